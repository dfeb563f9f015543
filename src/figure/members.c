/* Each node's memberships as a stacked bar, in order of community. */
#include "page.h"

#include "acd/base/numbers.h"
#include "acd/base/text.h"

#define SLIMMEST_ROW 12.0
#define NARROWEST_COLUMN 205.0
#define MOST_UNNAMED 450 /* bars */
#define KNOWN_WIDTH 9.0

typedef struct {
    const acd_page *page;
    const acd_communities *communities;
    uint32_t *nodes; /* those of a community, from its purest member */
    uint32_t count;
    double *shares; /* scratch */
} roster;

static const double *shares_of(const roster *r, uint32_t node) {
    acd_shares(r->page->workspace->fit, r->communities, node, ACD_SIDE_BOTH, r->shares);
    return r->shares;
}

static uint32_t *order_members(roster *r) {
    const uint32_t count = r->communities->node_count;
    g_autofree double *keys = ACD_NEW(double, count);
    for (uint32_t node = 0; node < count; node++) {
        const int32_t own = r->communities->of_node[node];
        keys[node] = own == ACD_NO_COMMUNITY ? NAN : shares_of(r, node)[own] - 2.0 * own;
        r->count += own != ACD_NO_COMMUNITY;
    }
    return acd_order_descending(keys, count);
}

/* The node's own community comes first: at the left, or at the foot of an upright bar. */
static void draw_stack(const roster *r, uint32_t node, acd_box box, bool upright) {
    const acd_pen *pen = r->page->pen;
    const double *shares = shares_of(r, node);
    const uint32_t own = (uint32_t)r->communities->of_node[node];
    const double length = upright ? box.height : box.width;

    for (uint32_t c = r->communities->count; c-- > 0;) {
        if (c != own && shares[c] * length >= (upright ? 1.5 : 0.4)) {
            acd_pen_fill_box(pen, (upright ? acd_cut_top : acd_cut_right)(&box, shares[c] * length),
                             acd_pen_numbered_colour(pen, r->communities->number[c]));
        }
    }
    acd_pen_fill_box(pen, box, acd_pen_numbered_colour(pen, r->communities->number[own]));
}

/* 0 for none. */
static uint32_t known_number(const roster *r, uint32_t node) {
    const acd_groups *truth = r->page->workspace->truth;
    return truth ? (uint32_t)(truth->of_node[node] + 1) : 0;
}

static void draw_named_column(const roster *r, acd_box box, uint32_t first, uint32_t end,
                              double pitch) {
    acd_pen *pen = r->page->pen;
    const acd_nodes *names = r->page->workspace->graph->nodes;
    const acd_text_look look = {
        .size = fmin(0.8 * pitch, 13), .align = ACD_ALIGN_END, .room = 0.58 * box.width};
    double widest = 0;
    for (uint32_t i = 0; i < r->count; i++) {
        widest = fmax(widest, acd_pen_measure(pen, acd_node_name(names, r->nodes[i]), look));
    }
    acd_cut_left(&box, widest + 6);
    const acd_box known = acd_cut_right(&box, r->page->workspace->truth ? KNOWN_WIDTH + 6 : 0);
    for (uint32_t i = first; i < end; i++) {
        const uint32_t node = r->nodes[i];
        const double y = box.y + (i - first + 0.5) * pitch;
        acd_pen_write(pen, box.x - 6, y, acd_node_name(names, node), look);
        draw_stack(r, node, (acd_box){box.x, y - 0.4 * pitch, box.width, 0.8 * pitch}, false);
        acd_pen_marker(pen, box.x + 0.45 * pitch, y, 0.17 * pitch,
                       acd_community_marker(acd_community_number(r->communities, node) - 1),
                       pen->paper);
        if (known_number(r, node) > 0) {
            acd_pen_marker(pen, known.x + known.width - KNOWN_WIDTH / 2, y, fmin(0.28 * pitch, 4.5),
                           acd_community_marker(known_number(r, node) - 1),
                           acd_pen_numbered_colour(pen, known_number(r, node)));
        }
    }
}

static void draw_named(const roster *r, acd_box box, uint32_t most_columns) {
    const uint32_t columns = CLAMP((uint32_t)ceil(r->count * 22 / box.height), 1, most_columns);
    const uint32_t rows = (r->count + columns - 1) / columns;
    for (uint32_t column = 0; column < columns; column++) {
        draw_named_column(r, acd_box_part(box, column, columns, 16, true), column * rows,
                          MIN((column + 1) * rows, r->count), fmin(box.height / rows, 34));
    }
}

static void label_blocks(const roster *r, acd_box bars, double y) {
    acd_pen *pen = r->page->pen;
    double x = bars.x;
    for (uint32_t c = 0; c < r->communities->count; c++) {
        const double width = bars.width * r->communities->size[c] / r->count;
        g_autofree char *label = width > 70 ? acd_community_caption(r->page->workspace, c)
                                            : g_strdup_printf("%u", r->communities->number[c]);
        if (width > 8) {
            acd_pen_line(pen, x + 2, y - 11, x + width - 2, y - 11,
                         (acd_stroke){.colour = pen->muted, .width = 1});
            acd_pen_write(pen, x + width / 2, y, label,
                          (acd_text_look){.size = 12,
                                          .align = ACD_ALIGN_MIDDLE,
                                          .room = fmax(width - 4, 30),
                                          .optional = true});
        }
        x += width;
    }
}

static void draw_unnamed(const roster *r, acd_box box) {
    acd_pen *pen = r->page->pen;
    const bool has_truth = r->page->workspace->truth;
    acd_cut_left(&box, 52);
    acd_cut_top(&box, 6);
    const acd_box labels = acd_cut_bottom(&box, 26);
    acd_box known = acd_cut_bottom(&box, has_truth ? 22 : 0);
    acd_cut_top(&known, 6);
    const uint32_t shown = MIN(r->count, MOST_UNNAMED);
    const double pitch = box.width / shown;
    for (uint32_t i = 0; i < shown; i++) {
        const uint32_t node = r->nodes[((uint64_t)2 * i + 1) * r->count / ((uint64_t)2 * shown)];
        /* Each bar reaches under the next, so that no seam shows between them. */
        const double width = i + 1 < shown ? 2 * pitch : pitch;
        draw_stack(r, node, (acd_box){box.x + i * pitch, box.y, width, box.height}, true);
        if (has_truth) {
            acd_pen_fill_box(pen, (acd_box){box.x + i * pitch, known.y, width, known.height},
                             acd_pen_numbered_colour(pen, known_number(r, node)));
        }
    }
    const acd_text_look tick = {.size = 11.5, .align = ACD_ALIGN_END, .colour = &pen->muted};
    static const char *const ticks[] = {"1", "0.5", "0"};
    for (int i = 0; i < 3; i++) {
        acd_pen_write(pen, box.x - 7, box.y + i * box.height / 2, ticks[i], tick);
    }
    if (has_truth) {
        acd_pen_write(pen, box.x - 7, known.y + known.height / 2, "known", tick);
    }
    acd_pen_write(pen, box.x - 43, box.y + box.height / 2, "share of membership",
                  (acd_text_look){.align = ACD_ALIGN_MIDDLE, .turned = true});
    label_blocks(r, box, labels.y + 17);
}

static bool draw_members_page(const acd_page *page, acd_box box) {
    const acd_workspace *workspace = page->workspace;
    g_autofree double *shares = ACD_NEW(double, workspace->communities->count);
    roster r = {.page = page, .communities = workspace->communities, .shares = shares};
    g_autofree uint32_t *nodes = order_members(&r);
    r.nodes = nodes;

    const uint32_t columns = (uint32_t)(box.width / NARROWEST_COLUMN);
    const bool named = r.count <= columns * floor(0.78 * box.height / SLIMMEST_ROW);
    g_autoptr(GString) note = g_string_new("Each bar is a node");
    if (!named && r.count > MOST_UNNAMED) {
        g_string_append_printf(note, ", in an even sample of %d of the %s with an edge",
                               MOST_UNNAMED, acd_count_text(r.count).text);
    }
    acd_draw_note(page->pen, &box, "%s, split by its share in each community.%s", note->str,
                  named && workspace->truth ? " The mark beside it is its known group." : "");
    g_autoptr(GArray) legend = acd_legend_new();
    acd_legend_add_communities(legend, page->pen, named ? ACD_LEGEND_NODE : ACD_LEGEND_PATCH,
                               workspace);
    if (workspace->truth) {
        acd_legend_add_groups(legend, page->pen, workspace->truth, workspace->communities);
    }
    acd_draw_legend(page->pen, &box, legend);
    if (r.count > 0 && named) {
        draw_named(&r, box, columns);
    } else if (r.count > 0) {
        draw_unnamed(&r, box);
    }
    return true;
}

bool acd_members_figure(const acd_figure_request *request, acd_figure_plan *plan,
                        acd_error *error) {
    return acd_figure_has_fit(request, error) &&
           acd_plan_as(request, plan, "memberships", 1.6, draw_members_page);
}
