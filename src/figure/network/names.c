/* Nodes' names on a drawn network, placed where they cover least. */
#include "map.h"

#include <math.h>

#define AREA_PER_NAME 18000.0
#define DIRECTIONS 16
#define DISTANCES 4
#define STEP_OUT 11.0
#define COVERED_NODE_COST 4.0
#define CROSSING_COST 1.8
#define MOST_CROSSING_COST 3.0
#define HIGHEST_COST 3.9

static double gap_between(acd_disc disc, acd_box box) {
    return hypot(disc.x - CLAMP(disc.x, box.x, box.x + box.width),
                 disc.y - CLAMP(disc.y, box.y, box.y + box.height)) -
           disc.radius;
}

/* A name may cover specks, but no node that is large enough to be read. */
static double covering_cost(const acd_network_map *map, uint32_t named, acd_box box,
                            bool has_leader) {
    const double own_gap = gap_between(map->discs[named], box);
    const acd_box near = {box.x - 30, box.y - 30, box.width + 60, box.height + 60};
    double cost = 0;
    for (uint32_t i = 0; i < map->node_count && cost <= HIGHEST_COST; i++) {
        const uint32_t node = map->nodes[i];
        const acd_disc disc = map->discs[node];
        if (node == named || !acd_box_holds(near, (acd_box){disc.x, disc.y, 0, 0})) {
            continue;
        }
        const double gap = gap_between(disc, box);
        if (gap < 0.5) {
            cost += COVERED_NODE_COST * fmin(1, pow(disc.radius / 5, 4));
        } else if (!has_leader && gap < own_gap + 6 && disc.radius > 3) {
            cost += 2; /* it could be taken for that node's name */
        }
    }
    return cost;
}

/* The box of that size that lies `reach` from the disc's centre, in a direction. */
static acd_box box_towards(acd_disc disc, double angle, double reach, acd_box size) {
    const double dx = cos(angle);
    const double dy = sin(angle);
    const double across = fabs(dx) < 0.1 ? 0.5 : dx > 0 ? 0 : 1;
    return (acd_box){disc.x + reach * dx - across * size.width,
                     disc.y + reach * dy - (0.5 - dy / 2) * size.height, size.width, size.height};
}

static bool crosses(acd_segment line, acd_box box) {
    const double dx = line.x1 - line.x0;
    const double dy = line.y1 - line.y0;
    const acd_box bounds = {fmin(line.x0, line.x1), fmin(line.y0, line.y1), fabs(dx), fabs(dy)};
    /* The centre's distance from the line against the box's reach that way, both times its length.
     */
    const double off =
        (box.x + box.width / 2 - line.x0) * dy - (box.y + box.height / 2 - line.y0) * dx;
    return acd_boxes_meet(bounds, box) &&
           2 * fabs(off) <= box.width * fabs(dy) + box.height * fabs(dx);
}

typedef struct {
    acd_box box;
    bool has_leader;
    acd_segment leader;
    double cost;
} place;

static bool leader_is_blocked(const acd_network_map *map, uint32_t named, acd_segment leader) {
    for (guint i = 0; i < map->pen->written->len; i++) {
        if (crosses(leader, g_array_index(map->pen->written, acd_written, i).box)) {
            return true;
        }
    }
    for (uint32_t i = 0; i < map->node_count; i++) {
        const uint32_t node = map->nodes[i];
        const acd_disc disc = map->discs[node];
        const double reach = 0.9 * disc.radius;
        if (node != named && disc.radius > 4 &&
            crosses(leader, (acd_box){disc.x - reach, disc.y - reach, 2 * reach, 2 * reach})) {
            return true;
        }
    }
    return false;
}

static double crossing_cost(const acd_network_map *map, acd_box box) {
    double cost = 0;
    for (guint i = 0; i < map->lines->len && cost < MOST_CROSSING_COST; i++) {
        cost += crosses(g_array_index(map->lines, acd_segment, i), box) ? CROSSING_COST : 0;
    }
    return fmin(cost, MOST_CROSSING_COST);
}

static void try_place(const acd_network_map *map, uint32_t node, acd_box size, int distance,
                      double angle, place *best) {
    const acd_disc disc = map->discs[node];
    const double reach = disc.radius + 3 + distance * STEP_OUT;
    place tried = {.box = box_towards(disc, angle, reach, size),
                   .has_leader = distance > 0,
                   .leader = {disc.x + disc.radius * cos(angle), disc.y + disc.radius * sin(angle),
                              disc.x + (reach - 1) * cos(angle), disc.y + (reach - 1) * sin(angle)},
                   .cost = 0.8 * distance + 0.2 * fabs(sin(angle))};
    if (tried.cost >= best->cost || !acd_box_holds(map->box, tried.box) ||
        !acd_pen_is_clear(map->pen, tried.box)) {
        return;
    }
    tried.cost +=
        covering_cost(map, node, tried.box, tried.has_leader) + crossing_cost(map, tried.box);
    if (tried.cost < best->cost &&
        !(tried.has_leader && leader_is_blocked(map, node, tried.leader))) {
        *best = tried;
    }
}

static bool place_name(const acd_network_map *map, uint32_t node, const char *name,
                       acd_text_look look, double highest_cost) {
    const acd_box size = acd_pen_text_box(map->pen, 0, 0, name, look);
    place best = {.cost = highest_cost};
    for (int distance = 0; distance < DISTANCES; distance++) {
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            try_place(map, node, size, distance, 2 * G_PI * direction / DIRECTIONS, &best);
        }
    }
    if (best.cost >= highest_cost) {
        return false;
    }
    if (best.has_leader) {
        acd_pen_line(map->pen, best.leader.x0, best.leader.y0, best.leader.x1, best.leader.y1,
                     (acd_stroke){.colour = map->pen->ink, .width = 0.7});
        g_array_append_val(map->lines, best.leader);
    }
    return acd_pen_write(map->pen, best.box.x, best.box.y + best.box.height / 2, name, look);
}

static bool is_lit(const acd_network_map *map, uint32_t node) {
    return map->lit_count > 0 && (map->lit[0] == node || map->lit[map->lit_count - 1] == node);
}

/* Round a selection, each neighbour has a row of its own and its name points outwards. */
static void name_in_row(const acd_network_map *map, uint32_t node, const char *name,
                        acd_text_look look) {
    const acd_disc disc = map->discs[node];
    const bool leftwards = disc.x < map->box.x + 0.4 * map->box.width;
    const double x = disc.x + (leftwards ? -1 : 1) * (disc.radius + 4);
    look.align = leftwards ? ACD_ALIGN_END : ACD_ALIGN_START;
    look.room = fmax(leftwards ? x - map->box.x : map->box.x + map->box.width - x, 10);
    look.optional = true;
    acd_pen_write(map->pen, x, disc.y, name, look);
}

/* A pair's names run along its edge, one above and one below, where no neighbour stands. */
static void name_end(const acd_network_map *map, size_t end, const char *name, acd_text_look look) {
    const acd_disc disc = map->discs[map->lit[end]];
    const double side = end ? 1 : -1;
    const bool is_pair = map->lit_count == 2;
    look.align = !is_pair ? ACD_ALIGN_MIDDLE : end ? ACD_ALIGN_END : ACD_ALIGN_START;
    look.room = 0.36 * map->box.width;
    acd_pen_write(map->pen, disc.x + is_pair * side * 2 * disc.radius,
                  disc.y + side * (disc.radius + 8), name, look);
}

void acd_network_map_draw_names(const acd_network_map *map, const acd_nodes *nodes,
                                const uint32_t *candidates, size_t count, size_t most) {
    const bool roomy = map->box.width * map->box.height > 6000.0 * map->node_count;
    const bool is_star = map->excerpt && map->excerpt->is_star;
    acd_text_look look = {.size = roomy ? 12 : 10.5,
                          .room = fmin(map->longest_name, 0.8 * map->box.width),
                          .bold = true,
                          .backed = true};
    for (size_t i = 0; i < map->lit_count; i++) {
        const char *name = acd_node_name(nodes, map->lit[i]);
        if (is_star) {
            name_end(map, i, name, look);
        } else if (acd_network_map_holds(map, map->lit[i])) {
            place_name(map, map->lit[i], name, look, INFINITY);
        }
    }
    look.bold = false;
    /* A page holds a few hundred names at most, so there is no use in trying them all. */
    size_t tries = is_star && most > 0 ? count : MIN(2 * most, 1000);
    for (size_t i = 0, placed = 0; i < count && tries > 0 && placed < most; i++) {
        const uint32_t node = candidates[i];
        if (!acd_network_map_holds(map, node) || is_lit(map, node)) {
            continue;
        }
        tries--;
        if (is_star) {
            name_in_row(map, node, acd_node_name(nodes, node), look);
        } else {
            placed += place_name(map, node, acd_node_name(nodes, node), look, HIGHEST_COST);
        }
    }
}

size_t acd_network_map_usual_names(const acd_network_map *map) {
    double letters = 0;
    for (uint32_t i = 0; i < map->node_count; i++) {
        letters +=
            2 + (double)MIN(g_utf8_strlen(acd_node_name(map->graph->nodes, map->nodes[i]), -1), 25);
    }
    const double area = map->box.width * map->box.height;
    return letters * 400 < area ? map->node_count : (size_t)ceil(area / AREA_PER_NAME);
}
