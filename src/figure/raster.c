#include "acd/figure/raster.h"

#include "acd/scene/axis.h"
#include "chart.h"
#include "network/map.h"

#include <math.h>

/* A panel is drawn again at each key, so it draws fewer edges than a figure. */
#define MOST_LINKS 5000
#define LONGEST_NAME 300.0
#define LARGEST_NODE 9.0
#define AREA_PER_RING 200.0
#define MOST_RINGS 400

typedef struct {
    acd_raster *raster;
    acd_pen pen;
    acd_box box; /* all of it, in the pen's units */
} drawing;

static void clear_raster(void *object) {
    free(((acd_raster *)object)->pixels);
}

static drawing begin(acd_raster_spec spec) {
    acd_raster *raster = ACD_SHARED(acd_raster, clear_raster);
    *raster = (acd_raster){spec.width, spec.height,
                           ACD_NEW(uint32_t, ((size_t)spec.width * (size_t)spec.height))};
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)raster->pixels, CAIRO_FORMAT_RGB24,
                                            spec.width, spec.height, 4 * spec.width);
    const drawing begun = {raster,
                           acd_pen_for_screen(surface, spec.scale, spec.background, spec.paper),
                           {0, 0, spec.width / spec.scale, spec.height / spec.scale}};
    cairo_surface_destroy(surface);
    return begun;
}

static acd_raster *finish(drawing *drawn) {
    cairo_surface_flush(cairo_get_target(drawn->pen.cairo));
    acd_pen_destroy(&drawn->pen);
    return drawn->raster;
}

static void scale_points(acd_point *points, uint32_t count, double factor) {
    for (uint32_t node = 0; node < count; node++) {
        points[node] =
            (acd_point){(float)(points[node].x * factor), (float)(points[node].y * factor)};
    }
}

acd_raster *acd_raster_of_network(acd_raster_spec spec, const acd_network_look *look,
                                  acd_point *centres, bool *sampled) {
    drawing drawn = begin(spec);
    const acd_workspace *workspace = look->workspace;
    const acd_graph *graph = workspace->graph;
    acd_network_map map = {.pen = &drawn.pen,
                           .box = drawn.box,
                           .graph = graph,
                           .excerpt = look->excerpt,
                           .most_links = look->marked_only ? 0 : MOST_LINKS,
                           .largest_node = LARGEST_NODE,
                           .longest_name = LONGEST_NAME,
                           .lit = look->selected,
                           .lit_count = look->selected_count};
    scale_points(centres, graph->node_count, 1 / spec.scale);
    acd_network_map_place(&map, centres);
    for (uint32_t i = 0; i < map.node_count; i++) {
        const acd_disc disc = map.discs[map.nodes[i]];
        centres[map.nodes[i]] = (acd_point){(float)disc.x, (float)disc.y};
    }
    scale_points(centres, graph->node_count, spec.scale);

    const size_t names = (size_t)(look->naming * (double)acd_network_map_usual_names(&map));
    if (look->changes) {
        acd_draw_stage_on(&map, workspace, look->colouring, names);
    } else {
        ACD_HELD const acd_communities *known =
            look->colouring == ACD_BY_KNOWN ? acd_groups_as_communities(workspace->truth) : NULL;
        acd_draw_network_on(&map, workspace, known ? known : workspace->communities, names);
    }
    *sampled = map.is_sampled;
    acd_network_map_destroy(&map);
    return finish(&drawn);
}

acd_raster *acd_raster_of_summary(acd_raster_spec spec, const acd_workspace *workspace,
                                  const acd_summary *summary, int32_t lit) {
    drawing drawn = begin(spec);
    acd_draw_summary(&drawn.pen, drawn.box, summary, workspace, lit);
    return finish(&drawn);
}

static void draw_borders(const acd_pen *pen, acd_box box, const acd_heat_painting *look) {
    const acd_heatmap_request *request = &look->heatmap->request;
    const acd_stroke border = {pen->ink, 0.6, ACD_SOLID, 0.65};
    for (uint32_t c = 1; c <= look->order->community_count; c++) {
        const double x = box.width * acd_strip_cell(request->columns, look->order->start[c]) /
                         request->columns.cells;
        const double y =
            box.height * acd_strip_cell(request->rows, look->order->start[c]) / request->rows.cells;
        acd_pen_line(pen, x, 0, x, box.height, border);
        acd_pen_line(pen, 0, y, box.width, y, border);
    }
}

static void draw_cursor(const acd_pen *pen, acd_box box, const acd_heat_painting *look) {
    const double width = box.width / look->heatmap->request.columns.cells;
    const double height = box.height / look->heatmap->request.rows.cells;
    const acd_box cell = {look->cursor_column * width - 2, look->cursor_row * height - 2, width + 4,
                          height + 4};
    const acd_stroke guide = {pen->ink, 0.8, ACD_SOLID, 0.3};
    acd_pen_line(pen, 0, cell.y + cell.height / 2, cell.x, cell.y + cell.height / 2, guide);
    acd_pen_line(pen, cell.x + cell.width / 2, 0, cell.x + cell.width / 2, cell.y, guide);
    acd_pen_frame_box(pen, cell, (acd_stroke){.colour = pen->paper, .width = 3.5});
    acd_pen_frame_box(pen, cell, (acd_stroke){.colour = pen->ink, .width = 1.5});
}

acd_raster *acd_raster_of_heatmap(acd_raster_spec spec, const acd_heat_painting *look) {
    drawing drawn = begin(spec);
    const acd_pen *pen = &drawn.pen;
    const acd_heatmap *heatmap = look->heatmap;
    const acd_box box = {0, 0, look->width / spec.scale, drawn.box.height};
    acd_draw_heat_cells(pen, box, heatmap, look->colours, 1);
    draw_borders(pen, box, look);
    size_t flagged = 0;
    for (size_t at = 0; at < (size_t)heatmap->request.rows.cells * heatmap->request.columns.cells;
         at++) {
        flagged += heatmap->cells[at].flagged;
    }
    if ((double)flagged <= fmin(box.width * box.height / AREA_PER_RING, MOST_RINGS) &&
        !heatmap->request.paper_q) {
        acd_ring_flagged_cells(pen, box, heatmap);
    }
    if (look->cursor_row >= 0 && look->cursor_column >= 0) {
        draw_cursor(pen, box, look);
    }
    const double width = look->scale_width / spec.scale;
    acd_draw_heat_bar(
        pen, (acd_box){drawn.box.width - width, 0, width, look->scale_height / spec.scale});
    return finish(&drawn);
}

acd_raster *acd_raster_of_plot(acd_raster_spec spec, const acd_plot *plot, double reading,
                               double span[static 2]) {
    drawing drawn = begin(spec);
    acd_cut_left(&drawn.box, 6);
    acd_cut_top(&drawn.box, 3);
    const acd_box curves = acd_draw_plot(&drawn.pen, drawn.box, plot);
    if (isfinite(reading)) {
        const acd_axis axis = acd_plot_x_axis(plot, 2);
        const double x = curves.x + acd_axis_fraction(&axis, reading) * curves.width;
        acd_pen_line(&drawn.pen, x, curves.y, x, curves.y + curves.height,
                     (acd_stroke){drawn.pen.ink, 1.2, ACD_DASHED, 0});
    }
    span[0] = curves.x * spec.scale;
    span[1] = (curves.x + curves.width) * spec.scale;
    return finish(&drawn);
}
