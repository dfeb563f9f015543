/* A network too large to draw node by node, with a disc for each community. */
#include "network_map.h"

#include "acd/base/text.h"
#include "acd/scene/summary.h"

#include <math.h>

#define MOST_LINKS 400
#define WIDEST_LINK 14.0

static acd_disc disc_of(const acd_summary_node *node, acd_box square) {
    return (acd_disc){square.x + node->centre.x * square.width,
                      square.y + node->centre.y * square.height,
                      fmax(node->radius * square.width, 1)};
}

/* Each is a grey band, as wide as its links are many, around a red one for those flagged. */
static void draw_links(const acd_pen *pen, const acd_summary *summary, acd_box square) {
    const uint32_t shown = MIN(summary->link_count, MOST_LINKS);
    const double widest = CLAMP(WIDEST_LINK * square.width / 450 * sqrt(10.0 / (shown + 1)), 1, 20);
    for (int layer = 0; layer < 2; layer++) {
        for (uint32_t i = 0; i < shown; i++) {
            const acd_summary_link link = summary->links[i];
            const double share =
                (double)(layer ? link.flagged : link.links) / summary->links->links;
            const acd_disc a = disc_of(&summary->nodes[link.from], square);
            const acd_disc b = disc_of(&summary->nodes[link.to], square);
            if (share > 0) {
                acd_pen_line(pen, a.x, a.y, b.x, b.y,
                             (acd_stroke){layer ? pen->anomaly : pen->muted,
                                          fmax(widest * share, 0.4), ACD_SOLID,
                                          layer ? 0.15 : 0.72});
            }
        }
    }
}

void acd_draw_summary(acd_pen *pen, acd_box box, const acd_graph *graph,
                      const acd_communities *communities, const acd_ranking *ranking) {
    ACD_HELD const acd_summary *summary = acd_summary_new(graph, communities, ranking);
    const double side = fmin(box.width, box.height);
    const acd_box square = {box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side,
                            side};
    draw_links(pen, summary, square);
    for (uint32_t c = 0; c < summary->node_count; c++) {
        const acd_summary_node *node = &summary->nodes[c];
        const acd_disc disc = disc_of(node, square);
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
                          (acd_text_look){.size = fmin(disc.radius, 17),
                                          .align = ACD_ALIGN_MIDDLE,
                                          .colour = &ink,
                                          .bold = true});
        }
    }
}
