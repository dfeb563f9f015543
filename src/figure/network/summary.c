/* A network too large to draw node by node, with a disc for each community. */
#include "map.h"

#include "acd/base/text.h"

#include <math.h>
#include <string.h>

#define WIDEST_LINK 14.0

static acd_summary_disc disc_of(const acd_summary *summary, uint32_t community, acd_box box) {
    acd_summary_disc disc = acd_summary_disc_in(summary, community, box.width, box.height);
    disc.x += box.x;
    disc.y += box.y;
    disc.radius = fmax(disc.radius, 1);
    return disc;
}

/* Each is a grey band, as wide as its links are many, around a red one for those flagged. */
static void draw_links(const acd_pen *pen, const acd_summary *summary, acd_box box, int32_t lit) {
    const uint32_t shown = acd_summary_bands_shown(summary);
    const double side = fmin(box.width, box.height);
    const double widest = CLAMP(WIDEST_LINK * side / 450 * sqrt(10.0 / (shown + 1)), 1, 20);
    for (int layer = 0; layer < 2; layer++) {
        for (uint32_t i = 0; i < summary->link_count; i++) {
            const acd_summary_link link = summary->links[i];
            const bool is_lit = (int32_t)link.from == lit || (int32_t)link.to == lit;
            const double share =
                (double)(layer ? link.flagged : link.links) / summary->links->links;
            const acd_summary_disc a = disc_of(summary, link.from, box);
            const acd_summary_disc b = disc_of(summary, link.to, box);
            if (share > 0 && (i < shown || is_lit)) {
                acd_pen_line(pen, a.x, a.y, b.x, b.y,
                             (acd_stroke){layer ? pen->anomaly : pen->muted,
                                          fmax(widest * share, 0.4), ACD_SOLID,
                                          layer    ? 0.15
                                          : is_lit ? 0.4
                                                   : 0.72});
            }
        }
    }
}

static void draw_disc(acd_pen *pen, const acd_summary_node *node, acd_summary_disc disc) {
    const acd_rgb fill = acd_pen_numbered_colour(pen, node->number);
    const acd_rgb ink = acd_ink_on(fill);
    acd_pen_marker(pen, disc.x, disc.y, disc.radius, ACD_MARKER_CIRCLE, fill);
    const acd_short_text size = acd_counted(node->size, "node");
    const acd_text_look small = {.size = 10.5, .align = ACD_ALIGN_MIDDLE, .colour = &ink};
    const bool sized = acd_pen_measure(pen, size.text, small) < 1.65 * disc.radius;
    if (sized) {
        acd_pen_write(pen, disc.x, disc.y + 9, size.text, small);
    }
    if (disc.radius >= 7) {
        acd_pen_write(pen, disc.x, disc.y - (sized ? 8 : 0), acd_count_text(node->number).text,
                      (acd_text_look){.size = CLAMP(disc.radius, 9, 17),
                                      .align = ACD_ALIGN_MIDDLE,
                                      .colour = &ink,
                                      .bold = true});
    }
}

void acd_draw_summary(acd_pen *pen, acd_box box, const acd_summary *summary,
                      const acd_workspace *titled, int32_t lit) {
    draw_links(pen, summary, box, lit);
    for (uint32_t c = 0; c < summary->node_count; c++) {
        const acd_summary_disc disc = disc_of(summary, c, box);
        draw_disc(pen, &summary->nodes[c], disc);
        if ((int32_t)c == lit) {
            acd_pen_ring(pen, disc.x, disc.y, disc.radius + 2,
                         (acd_stroke){.colour = pen->ink, .width = 2});
        }
    }
    for (uint32_t c = 0; titled && c < summary->node_count; c++) {
        const acd_summary_disc disc = disc_of(summary, c, box);
        const double below = disc.y + disc.radius + 9;
        g_autofree char *caption = acd_community_caption(titled, c);
        if (disc.radius >= 7 && !strchr(caption, ' ')) {
            continue; /* it is only the number, which the disc shows */
        }
        acd_pen_write(pen, disc.x,
                      below + 6 < box.y + box.height ? below : disc.y - disc.radius - 9,
                      disc.radius >= 7 ? acd_community_title(titled, c) : caption,
                      (acd_text_look){.size = ACD_TEXT_SMALL,
                                      .align = ACD_ALIGN_MIDDLE,
                                      .room = disc.title_room - 4,
                                      .backed = true,
                                      .optional = true});
    }
}
