/* The Q heatmap, with its communities along the sides and its colour scale. */
#include "chart.h"
#include "page.h"

#include "acd/base/text.h"
#include "acd/scene/axis.h"

#include <math.h>

#define MOST_CELLS 300  /* a side */
#define IMAGE_SIDE 1500 /* viewers blur what they enlarge, so the cells are enlarged here */
#define MOST_RINGS 200
#define SMALLEST_NAMED_CELL 8.5
#define SCALE_ROOM 74.0
#define SCALE_STEPS 96

typedef struct {
    const acd_page *page;
    const acd_node_order *order;
    const acd_heatmap *heatmap;
    acd_box square;
} picture;

void acd_draw_heat_cells(const acd_pen *pen, acd_box box, const acd_heatmap *heatmap,
                         const acd_rgb *colours, int repeat) {
    const int columns = (int)heatmap->request.columns.cells;
    const int width = columns * repeat;
    const int height = (int)heatmap->request.rows.cells * repeat;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    uint32_t *pixel = (uint32_t *)cairo_image_surface_get_data(image);
    for (int y = 0; pixel && y < height; y++) {
        for (int x = 0; x < width; x++) {
            const acd_rgb colour = colours[y / repeat * columns + x / repeat];
            *pixel++ = (uint32_t)(colour.red << 16 | colour.green << 8 | colour.blue);
        }
    }
    cairo_surface_mark_dirty(image);
    cairo_save(pen->cairo);
    cairo_translate(pen->cairo, box.x, box.y);
    cairo_scale(pen->cairo, box.width / width, box.height / height);
    cairo_set_source_surface(pen->cairo, image, 0, 0);
    if (repeat == 1) {
        cairo_pattern_set_filter(cairo_get_source(pen->cairo), CAIRO_FILTER_NEAREST);
    }
    cairo_paint(pen->cairo);
    cairo_restore(pen->cairo);
    cairo_surface_destroy(image);
}

static void draw_cells(const picture *p) {
    const acd_pen *pen = p->page->pen;
    const size_t cells = p->heatmap->request.rows.cells;
    g_autofree acd_rgb *colours = ACD_NEW(acd_rgb, (cells * cells));
    for (size_t at = 0; at < cells * cells; at++) {
        const acd_heat_cell *cell = &p->heatmap->cells[at];
        const double level = acd_heat_level(p->heatmap, cell, p->page->request->heat_scale);
        colours[at] = isnan(cell->value) ? pen->paper : acd_heat_colour(level, pen->background);
    }
    acd_draw_heat_cells(pen, p->square, p->heatmap, colours, IMAGE_SIDE / (int)cells);
}

static acd_stroke ring_stroke(const acd_pen *pen) {
    return (acd_stroke){.colour = pen->anomaly, .width = 1.1};
}

void acd_ring_flagged_cells(const acd_pen *pen, acd_box box, const acd_heatmap *heatmap) {
    const uint32_t rows = heatmap->request.rows.cells;
    const uint32_t columns = heatmap->request.columns.cells;
    const double pitch = box.width / columns;
    for (uint32_t at = 0; at < rows * columns; at++) {
        const uint32_t row = at / columns;
        if (heatmap->cells[at].flagged) {
            acd_pen_ring(pen, box.x + (at % columns + 0.5) * pitch,
                         box.y + (row + 0.5) * box.height / rows, 0.72 * pitch + 2,
                         ring_stroke(pen));
        }
    }
}

/* A band in each community's colour above and to the left, and a line where it ends. */
static void draw_communities(const picture *p, double band) {
    acd_pen *pen = p->page->pen;
    const acd_workspace *workspace = p->page->workspace;
    const acd_strip strip = p->heatmap->request.rows;
    const acd_box square = p->square;
    const double pitch = square.width / strip.cells;
    const acd_stroke border = {pen->ink, 0.6, ACD_SOLID, 0.55};
    const uint32_t count = p->order->community_count;
    /* The nodes of no community come last. */
    for (uint32_t c = 0; c <= count; c++) {
        const double from = pitch * acd_strip_cell(strip, p->order->start[c]);
        const double to =
            pitch * acd_strip_cell(strip, c < count ? p->order->start[c + 1] : strip.count);
        if (to <= from) {
            continue;
        }
        const acd_rgb colour =
            acd_pen_numbered_colour(pen, c < count ? workspace->communities->number[c] : 0);
        const acd_rgb ink = acd_ink_on(colour);
        acd_pen_fill_box(pen, (acd_box){square.x + from, square.y - band - 2, to - from, band},
                         colour);
        acd_pen_fill_box(pen, (acd_box){square.x - band - 2, square.y + from, band, to - from},
                         colour);
        acd_pen_line(pen, square.x + to, square.y, square.x + to, square.y + square.height, border);
        acd_pen_line(pen, square.x, square.y + to, square.x + square.width, square.y + to, border);

        acd_text_look look = {.size = 11, .align = ACD_ALIGN_MIDDLE, .colour = &ink, .bold = true};
        for (int attempt = 0; attempt < 2 && band >= 14; attempt++) {
            g_autofree char *label =
                c == count
                    ? g_strdup(acd_no_community_title(workspace->communities, workspace->graph))
                : attempt == 0 ? acd_community_caption(workspace, c)
                               : g_strdup_printf("%u", workspace->communities->number[c]);
            if (acd_pen_measure(pen, label, look) + 4 <= to - from) {
                acd_pen_write(pen, square.x + (from + to) / 2, square.y - 2 - band / 2, label,
                              look);
                look.turned = true;
                acd_pen_write(pen, square.x - 2 - band / 2, square.y + (from + to) / 2, label,
                              look);
                break;
            }
        }
    }
    acd_pen_frame_box(pen, square, border);
}

void acd_draw_heat_bar(const acd_pen *pen, acd_box bar) {
    for (int step = 0; step < SCALE_STEPS; step++) {
        /* Each step reaches under the next, so that no seam shows. */
        const double height = bar.height * (SCALE_STEPS - step) / SCALE_STEPS;
        acd_pen_fill_box(pen, (acd_box){bar.x, bar.y, bar.width, height},
                         acd_heat_colour((step + 0.5) / SCALE_STEPS, pen->background));
    }
}

static void draw_scale(const picture *p, acd_box box) {
    acd_pen *pen = p->page->pen;
    const bool logarithmic = p->page->request->heat_scale == ACD_HEAT_LOG;
    const acd_box bar = acd_cut_left(&box, box.width > 50 ? 13 : 6);
    acd_draw_heat_bar(pen, bar);
    const acd_axis axis = acd_axis_over(logarithmic ? p->heatmap->floor : 0, 1,
                                        logarithmic ? ACD_AXIS_LOG : ACD_AXIS_LINEAR,
                                        (size_t)(bar.height / (box.width > 50 ? 40 : 18)));
    const acd_text_look look = {
        .size = box.width > 50 ? 11 : 9.5, .colour = &pen->muted, .optional = true};
    for (size_t i = 0; i < axis.tick_count; i++) {
        const double y = bar.y + (1 - acd_axis_fraction(&axis, axis.ticks[i])) * bar.height;
        acd_pen_line(pen, box.x, y, box.x + 3, y, (acd_stroke){.colour = pen->muted, .width = 0.8});
        acd_pen_write(pen, box.x + 5, y, axis.labels[i].text, look);
    }
    if (box.width > 50) {
        g_autofree char *title =
            g_strconcat(p->heatmap->legend, logarithmic ? ", log scale" : "", NULL);
        acd_pen_write(
            pen, box.x + box.width - 7, bar.y + bar.height / 2, title,
            (acd_text_look){
                .size = 12, .align = ACD_ALIGN_MIDDLE, .turned = true, .room = bar.height});
    }
}

static void draw_names(const picture *p, double band, acd_text_look look) {
    const acd_box square = p->square;
    const double pitch = square.width / p->order->node_count;
    look.size = fmin(look.size, 0.88 * pitch);
    for (uint32_t at = 0; at < 2 * p->order->node_count; at++) {
        const uint32_t position = at / 2;
        const char *name =
            acd_node_name(p->page->workspace->graph->nodes, p->order->node[position]);
        const double along = (position + 0.5) * pitch;
        look.turned = at % 2;
        acd_pen_write(p->page->pen, look.turned ? square.x + along : square.x - band - 7,
                      look.turned ? square.y + square.height + 5 : square.y + along, name, look);
    }
}

/* The room that the nodes' names take beside the square; 0 if the cells are too small for them. */
static double room_for_names(const acd_page *page, double side, acd_text_look look) {
    const acd_nodes *nodes = page->workspace->graph->nodes;
    double widest = 0;
    for (uint32_t node = 0; node < MIN(nodes->count, MOST_CELLS); node++) {
        widest = fmax(widest, acd_pen_measure(page->pen, acd_node_name(nodes, node), look));
    }
    return (side - widest - 6) / nodes->count >= SMALLEST_NAMED_CELL ? widest + 6 : 0;
}

/* A cell much narrower than two pixels would fade into its neighbours. */
static uint32_t most_cells(const acd_page *page, acd_box box) {
    const double side = 0.75 * fmin(box.width, box.height);
    return (uint32_t)CLAMP(side * page->pen->pixels_per_unit / 2, 1, MOST_CELLS);
}

static void draw_key(const acd_page *page, acd_box *box, bool rings) {
    acd_pen *pen = page->pen;
    const acd_workspace *workspace = page->workspace;
    const bool pooled = workspace->graph->node_count > most_cells(page, *box);
    acd_draw_note(pen, box, "Nodes are ordered by community, then by degree.%s",
                  pooled ? " A cell holds several pairs and shows the highest." : "");
    g_autoptr(GArray) legend = acd_legend_new();
    if (page->request->heat_scale == ACD_HEAT_THRESHOLD) {
        const acd_score score = page->request->paper_q ? ACD_SCORE_Q : workspace->score;
        acd_legend_entry key = {.shape = ACD_LEGEND_PATCH};
        key.stroke.colour = acd_heat_colour(ACD_HEAT_LINKED_OVER_CUT, pen->background);
        acd_legend_add(legend, key, "edge with %s > %.3g", acd_scores[score]->title,
                       workspace->ranking->cut);
        key.stroke.colour = acd_heat_colour(ACD_HEAT_UNLINKED_OVER_CUT, pen->background);
        acd_legend_add(legend, key, "no edge, but Q > %.3g", workspace->ranking->cut);
    }
    if (rings) {
        acd_legend_add(legend,
                       (acd_legend_entry){.shape = ACD_LEGEND_RING, .stroke = ring_stroke(pen)},
                       "flagged edge (%u)", workspace->ranking->flagged_count);
    }
    acd_draw_legend(pen, box, legend);
    acd_cut_bottom(box, 6);
}

static bool draw(const acd_page *page, acd_box box, bool brief) {
    const acd_workspace *workspace = page->workspace;
    const uint32_t most = most_cells(page, box);
    const uint32_t flagged = workspace->ranking->flagged_count;
    const bool rings = !brief && flagged > 0 && flagged <= MOST_RINGS;
    if (!brief) {
        draw_key(page, &box, rings);
    }
    const bool has_scale = page->request->heat_scale != ACD_HEAT_THRESHOLD;
    const double band = brief ? 4 : 16;
    const double gap = brief ? 4 : 16;
    const double scale_room = !has_scale ? 0 : brief ? 38 : SCALE_ROOM;
    double side = fmin(box.width - scale_room - gap, box.height - 6) - band - 2;
    const acd_text_look name_look = {.size = 11, .align = ACD_ALIGN_END, .room = 0.2 * side};
    const double names = brief ? 0 : room_for_names(page, side, name_look);
    side -= names;
    const double spare = box.width - (names + band + 2 + side + gap + scale_room);

    const uint32_t count = workspace->graph->node_count;

    const acd_strip strip = {0, count, MIN(count, most)};
    ACD_HELD const acd_node_order *order =
        acd_node_order_new(workspace->graph, workspace->communities);
    ACD_HELD const acd_heatmap *heatmap = acd_heatmap_new(
        workspace, order, (acd_heatmap_request){strip, strip, page->request->paper_q},
        page->progress, page->error);
    if (!heatmap) {
        return false;
    }
    const picture p = {
        page,
        order,
        heatmap,
        {box.x + (brief ? 0 : spare / 2) + names + band + 2, box.y + band + 2, side, side}};
    draw_cells(&p);
    draw_communities(&p, band);
    if (rings) {
        acd_ring_flagged_cells(page->pen, p.square, heatmap);
    }
    if (names > 0) {
        draw_names(&p, band, name_look);
    }
    if (has_scale) {
        draw_scale(&p, (acd_box){p.square.x + side + gap, p.square.y, scale_room, side});
    }
    return true;
}

static bool draw_heatmap_page(const acd_page *page, acd_box box) {
    return draw(page, box, false);
}

bool acd_draw_brief_heatmap(const acd_page *page, acd_box box) {
    const acd_score score = page->request->paper_q ? ACD_SCORE_Q : page->workspace->score;
    g_autofree char *detail = g_strconcat("edges: ", acd_scores[score]->title, NULL);
    acd_draw_heading(page->pen, &box, "Q of every pair", score == ACD_SCORE_Q ? NULL : detail);
    return draw(page, box, true);
}

bool acd_heatmap_figure(const acd_figure_request *request, acd_figure_plan *plan,
                        acd_error *error) {
    return acd_figure_has_fit(request, error) &&
           acd_plan_as(request, plan, "the chance that a pair is anomalous", 1.05,
                       draw_heatmap_page);
}
