#include "map.h"

#include "acd/base/numbers.h"
#include "acd/base/text.h"

#define MOST_PLAIN_LINKS 20000
#define MOST_MARKED_LINKS 600
#define MOST_SINGLE_LINKS 2000
#define LINES_PER_PATH 16
#define MOST_ARROWS 250
#define MOST_SEPARATED 600 /* nodes; pushing them apart costs their square */
#define LARGEST_NODE 13.0
#define STAR_NODE 5.0 /* round a selection, where a node has one line of text */
#define LONGEST_NAME 150.0
#define MOST_STRETCH 2.0
#define LEAST_STRETCH 0.8

static void keep_inside(acd_disc *disc, acd_box box) {
    const double margin = disc->radius + 4;
    disc->x = fmax(box.x + margin, fmin(disc->x, box.x + box.width - margin));
    disc->y = fmax(box.y + margin, fmin(disc->y, box.y + box.height - margin));
}

static bool push_apart(acd_disc *a, acd_disc *b, double tie_angle) {
    const double wanted = 1.15 * (a->radius + b->radius) + 1;
    const double dx = b->x - a->x;
    const double dy = b->y - a->y;
    if (dx * dx + dy * dy >= wanted * wanted) {
        return false;
    }
    const double distance = hypot(dx, dy);
    const double angle = distance > 0 ? atan2(dy, dx) : tie_angle;
    const double push = 0.55 * (wanted - distance);
    a->x -= push * cos(angle);
    a->y -= push * sin(angle);
    b->x += push * cos(angle);
    b->y += push * sin(angle);
    return true;
}

static void separate(const acd_network_map *map) {
    bool moved = true;
    for (int round = 0; round < 40 && moved; round++) {
        moved = false;
        for (uint32_t a = 0; a < map->node_count; a++) {
            for (uint32_t b = a + 1; b < map->node_count; b++) {
                moved |= push_apart(&map->discs[map->nodes[a]], &map->discs[map->nodes[b]], b);
            }
            keep_inside(&map->discs[map->nodes[a]], map->box);
        }
    }
}

static double typical_radius(const acd_network_map *map, uint32_t count) {
    const double spacing = sqrt(map->box.width * map->box.height / MAX(count, 1));
    return CLAMP(0.135 * spacing, 0.8, map->largest_node);
}

void acd_network_map_place(acd_network_map *map, const acd_point *centres) {
    const acd_graph *graph = map->graph;
    map->discs = ACD_NEW(acd_disc, graph->node_count);
    map->nodes = ACD_NEW(uint32_t, graph->node_count);
    map->lines = g_array_new(FALSE, FALSE, sizeof(acd_segment));
    for (uint32_t node = 0; node < graph->node_count; node++) {
        map->discs[node] = (acd_disc){centres[node].x, centres[node].y, 0};
        if (acd_network_map_holds(map, node)) {
            map->nodes[map->node_count++] = node;
        }
    }
    const bool is_star = map->excerpt && map->excerpt->is_star;
    const double typical = typical_radius(map, map->node_count);
    const double mean_degree = fmax(2.0 * graph->link_count / graph->node_count, 1);
    for (uint32_t i = 0; i < map->node_count; i++) {
        const double weight = 0.6 + 0.4 * sqrt(acd_degree(graph, map->nodes[i]) / mean_degree);
        map->discs[map->nodes[i]].radius = is_star
                                               ? STAR_NODE * fmin(weight + 0.2, 1.4)
                                               : typical * fmin(weight, typical > 5 ? 1.6 : 2.5);
    }
    if (map->node_count <= MOST_SEPARATED && !is_star) {
        separate(map);
    }
}

bool acd_network_map_init(acd_network_map *map, const acd_page *page, acd_box box) {
    const acd_graph *graph = page->workspace->graph;
    *map = (acd_network_map){.pen = page->pen,
                             .box = box,
                             .graph = graph,
                             .most_links = MOST_PLAIN_LINKS,
                             .largest_node = LARGEST_NODE,
                             .longest_name = LONGEST_NAME};
    const acd_point *points =
        acd_layout_points(page->workspace->layout, page->progress, page->error);
    if (!points) {
        return false;
    }
    const double margin = 1.6 * typical_radius(map, graph->node_count) + 4;
    const double width = fmin(box.width, MOST_STRETCH * box.height) - 2 * margin;
    const double height = fmin(box.height, box.width / LEAST_STRETCH) - 2 * margin;
    g_autofree acd_point *centres = ACD_NEW(acd_point, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        centres[node] =
            (acd_point){(float)(box.x + box.width / 2 + (points[node].x - 0.5) * width),
                        (float)(box.y + box.height / 2 + (points[node].y - 0.5) * height)};
    }
    acd_network_map_place(map, centres);
    return true;
}

bool acd_network_map_shows(const acd_network_map *map, uint32_t a, uint32_t b) {
    return !isnan(map->discs[a].x + map->discs[b].x) && acd_excerpt_has_edge(map->excerpt, a, b) &&
           (acd_network_map_holds(map, a) || acd_network_map_holds(map, b));
}

void acd_network_map_destroy(acd_network_map *map) {
    free(map->discs);
    free(map->nodes);
    g_clear_pointer(&map->lines, g_array_unref);
}

static uint32_t plain_limit(uint32_t count) {
    return MIN(count, MOST_PLAIN_LINKS);
}

size_t acd_network_map_marked_limit(size_t count) {
    return MIN(count, MOST_MARKED_LINKS);
}

void acd_network_map_note_sampling(acd_pen *pen, acd_box *box, const acd_graph *graph,
                                   size_t marked) {
    const uint32_t links = graph->link_count;
    g_autoptr(GString) note = g_string_new(NULL);
    if (plain_limit(links) < links) {
        g_string_append_printf(note, "The thin lines are an even sample of %s of the %s. ",
                               acd_count_text(plain_limit(links)).text,
                               acd_counted(links, acd_link_noun(graph)).text);
    }
    if (acd_network_map_marked_limit(marked) < marked) {
        g_string_append_printf(note, "Of the %s edges to mark, the %s most suspect are marked.",
                               acd_count_text(marked).text,
                               acd_count_text(acd_network_map_marked_limit(marked)).text);
    }
    if (note->len > 0) {
        acd_draw_note(pen, box, "%s", note->str);
    }
}

static void trace_edge(const acd_network_map *map, acd_edge edge) {
    cairo_move_to(map->pen->cairo, map->discs[edge.source].x, map->discs[edge.source].y);
    cairo_line_to(map->pen->cairo, map->discs[edge.target].x, map->discs[edge.target].y);
}

static void draw_arrowhead(cairo_t *cairo, acd_disc from, acd_disc to, double length) {
    cairo_save(cairo);
    cairo_translate(cairo, to.x, to.y);
    cairo_rotate(cairo, atan2(from.y - to.y, from.x - to.x));
    cairo_move_to(cairo, to.radius, 0);
    cairo_line_to(cairo, to.radius + length, 0.4 * length);
    cairo_line_to(cairo, to.radius + length, -0.4 * length);
    cairo_fill(cairo);
    cairo_restore(cairo);
}

static void draw_edge(const acd_network_map *map, acd_edge edge, size_t arrowheads,
                      acd_stroke stroke) {
    trace_edge(map, edge);
    acd_pen_stroke(map->pen, stroke);
    const acd_disc ends[] = {map->discs[edge.source], map->discs[edge.target]};
    for (size_t i = 0; i < MIN(arrowheads, 2); i++) {
        draw_arrowhead(map->pen->cairo, ends[i], ends[1 - i], 5 + 2 * stroke.width);
    }
}

void acd_network_map_mark_edge(const acd_network_map *map, acd_edge edge, size_t arrowheads,
                               acd_stroke stroke) {
    draw_edge(map, edge, arrowheads, stroke);
    const acd_disc from = map->discs[edge.source];
    const acd_disc to = map->discs[edge.target];
    g_array_append_vals(map->lines, &(acd_segment){from.x, from.y, to.x, to.y}, 1);
}

acd_stroke acd_network_map_marked_stroke(acd_rgb colour, acd_dash dash, size_t count) {
    const double crowding = sqrt((double)acd_network_map_marked_limit(count) / 25);
    return (acd_stroke){colour, CLAMP(2 / crowding, 0.45, 2), dash,
                        CLAMP(1 - 2.5 / crowding, 0, 0.5)};
}

static uint32_t shared_number(const acd_communities *communities, acd_link link) {
    const uint32_t number = communities ? acd_community_number(communities, link.low) : 0;
    return number > 0 && number == acd_community_number(communities, link.high) ? number : 0;
}

/* Several lines share a path, which keeps a file small. */
static void draw_crowd(const acd_network_map *map, const acd_graph *graph, const uint32_t *links,
                       uint32_t shown, const acd_communities *communities, acd_stroke stroke) {
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, shown);
    g_autofree double *keys = ACD_NEW(double, shown);
    for (uint32_t i = 0; i < shown; i++) {
        const acd_link link = graph->links[links[i]];
        edges[i] = (acd_edge){link.low, link.high, 1};
        keys[i] = -(double)shared_number(communities, link);
    }
    g_autofree uint32_t *order = acd_order_descending(keys, shown);
    for (uint32_t i = 1; i <= shown; i++) {
        const double key = keys[order[i - 1]];
        trace_edge(map, edges[order[i - 1]]);
        if (i % LINES_PER_PATH == 0 || i == shown || keys[order[i]] != key) {
            const acd_rgb colour = acd_pen_numbered_colour(map->pen, (uint32_t)-key);
            stroke.colour = acd_colour_mix(colour, map->pen->paper, key < 0 ? 0.35 : 0);
            acd_pen_stroke(map->pen, stroke);
        }
    }
}

/* An even sample of the links in the picture. Ends in free(). */
static uint32_t *links_to_draw(acd_network_map *map, const acd_graph *graph, uint32_t *shown) {
    uint32_t *links = ACD_NEW(uint32_t, graph->link_count);
    uint32_t count = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        links[count] = link;
        count += acd_network_map_shows(map, graph->links[link].low, graph->links[link].high);
    }
    *shown = MIN(count, map->most_links);
    for (uint32_t i = 0; i < *shown; i++) {
        links[i] = links[(uint64_t)i * count / *shown];
    }
    map->is_sampled = *shown < count;
    return links;
}

void acd_network_map_draw_links(acd_network_map *map, const acd_graph *graph,
                                const acd_communities *communities) {
    uint32_t shown = 0;
    g_autofree uint32_t *links = links_to_draw(map, graph, &shown);
    const double crowding = sqrt(shown * 4e5 / (map->box.width * map->box.height)) / 12;
    const acd_stroke plain = {map->pen->muted, CLAMP(1.3 / sqrt(crowding), 0.3, 1.3), ACD_SOLID,
                              CLAMP(1 - 0.5 / sqrt(crowding), 0.5, 0.82)};
    if (shown > MOST_SINGLE_LINKS) {
        draw_crowd(map, graph, links, shown, communities, plain);
        return;
    }
    const bool arrows = graph->directed && shown <= MOST_ARROWS;
    const double mean_weight = graph->total_weight / (double)graph->edge_count;
    for (uint32_t i = 0; i < shown; i++) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, links[i], edges);
        acd_stroke stroke = plain;
        stroke.width *= CLAMP(sqrt(edges[0].weight / mean_weight), 0.6, 3);
        draw_edge(map, edges[0], arrows ? count : 0, stroke);
    }
}
