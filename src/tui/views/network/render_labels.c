/* Places nodes' names in the free cells of a picture. */
#include "render_steps.h"

/* The share of the cells that labels may take. */
static const double label_cover[ACD_LABEL_MODES] = {
    [ACD_SOME_LABELS] = 0.06, [ACD_MANY_LABELS] = 0.5, [ACD_NO_LABELS] = 0};
enum { SHORTEST_LIMIT = 10, LONGEST_LIMIT = 24, SHORTENING = 3, MOST_TRIED = 1000 };
enum { TOO_COSTLY = 22, IMPOSSIBLE = 1 << 20 };

typedef struct {
    int x, y, width;
} label_place;

/* What a label there would hide. It needs a free cell at an end that does not touch its node, or
 * it would seem to belong to a neighbour. */
static int cost_of(const acd_render_state *scene, label_place place, uint32_t node, int node_x,
                   int node_y) {
    const acd_canvas canvas = scene->canvas;
    if (place.y < 0 || place.y >= canvas.height || place.x < 0 ||
        place.x + place.width > canvas.width) {
        return IMPOSSIBLE;
    }
    static const int hidden[] = {[ACD_LAYER_NODE] = 4,
                                 [ACD_LAYER_MARKED] = 12,
                                 [ACD_LAYER_SELECTED] = 6,
                                 [ACD_LAYER_SELECTED_FLAGGED] = 12};
    int cost = place.y == node_y ? 0 : 3;
    for (int x = MAX(place.x - 2, 0); x < MIN(place.x + place.width + 2, canvas.width); x++) {
        const bool own = place.y == node_y && scene->taken[node_y * canvas.width + x] &&
                         scene->picture->node_at[node_y * canvas.width + x] == node;
        const bool behind_own = place.y == node_y && (x < node_x) != (place.x < node_x);
        if (scene->taken[place.y * canvas.width + x] && !own && !behind_own) {
            const bool near = x < place.x - 1 || x > place.x + place.width;
            cost += near ? 5 : IMPOSSIBLE / 256;
        }
        if (x >= place.x && x < place.x + place.width) {
            cost += hidden[acd_dots_layer(&scene->dots, x, place.y)];
            /* Above or below a row of markers, it could be any of them. */
            cost +=
                place.y != node_y && x != node_x && scene->taken[node_y * canvas.width + x] ? 6 : 0;
        }
    }
    return cost;
}

/* Round a selection, each neighbour has a row of its own and its name points outwards. */
static label_place place_in_row(acd_canvas canvas, int x, int y, int width) {
    const bool leftwards = 5 * x < 2 * canvas.width;
    const bool in_middle = !leftwards && 5 * x < 3 * canvas.width;
    width = MIN(width, leftwards ? x : in_middle ? canvas.width / 5 : canvas.width - x - 1);
    return (label_place){leftwards ? x - width : x + 1, y, width};
}

/* Returns the cells used. A label that is `needed` may cover whatever it must. */
static int label_node(acd_render_state *scene, uint32_t node, bool needed) {
    const acd_canvas canvas = scene->canvas;
    const acd_spot spot = acd_render_state_spot(scene, node);
    if (!acd_dots_hold(&scene->dots, spot)) {
        return 0;
    }
    const int x = (int)spot.x / ACD_DOTS_ACROSS;
    const int y = (int)spot.y / ACD_DOTS_DOWN;
    if (!needed && !(scene->taken[y * canvas.width + x] &&
                     scene->picture->node_at[y * canvas.width + x] == node)) {
        return 0;
    }
    const char *name = acd_node_name(scene->graph->nodes, node);
    const int limit = acd_within(canvas.width / (needed ? 3 : 6), SHORTEST_LIMIT, LONGEST_LIMIT);
    const int full = acd_measure(canvas, name);
    const int aside = acd_render_state_switched(scene, node);
    const int longest = MIN(full, limit);
    const int shortest = MIN(longest, SHORTEST_LIMIT);
    label_place best = {0};
    int least = needed ? IMPOSSIBLE : TOO_COSTLY;
    for (int width = longest; width >= shortest; width -= SHORTENING) {
        const int centred = acd_within(x - width / 2, 0, canvas.width - width);
        const label_place places[] = {{x + 1 + aside, y, width},
                                      {x - width - aside, y, width},
                                      {centred, y - 1, width},
                                      {centred, y + 1, width}};
        for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
            const int cost = cost_of(scene, places[i], node, x, y) +
                             (longest - width) * (needed ? IMPOSSIBLE / 128 : 1);
            if (cost < least) {
                least = cost;
                best = places[i];
            }
        }
    }
    if (!needed && acd_picture_is_star(scene->request)) {
        best = place_in_row(canvas, x, y, full);
    }
    const uint32_t number =
        acd_colouring_number(scene->workspace, scene->request->options.colouring, node);
    const acd_style style = needed ? ACD_STYLE(.ink = acd_community_ink(number), .reverse = true)
                                   : ACD_STYLE(.ink = acd_community_ink(number));
    acd_draw_fill(canvas, (acd_rect){best.x, best.y, best.width, 1}, ' ', style);
    acd_draw_field(canvas, best.x, best.y, best.width, ACD_ALIGN_LEFT, style, name);
    for (int i = 0; i < best.width; i++) {
        scene->taken[best.y * canvas.width + best.x + i] = true;
        scene->picture->node_at[best.y * canvas.width + best.x + i] = node;
    }
    return best.width;
}

void acd_render_state_label(acd_render_state *scene, const uint32_t *order, size_t count) {
    const acd_selection selection = scene->request->selection;
    if (selection.kind != ACD_SELECTED_NOTHING) {
        label_node(scene, selection.node, true);
    }
    if (selection.kind == ACD_SELECTED_PAIR) {
        label_node(scene, selection.other, true);
    }
    /* Zooming in is asking for detail. */
    const acd_picture_options *options = &scene->request->options;
    const bool wants_all = acd_picture_is_star(scene->request) && options->labels != ACD_NO_LABELS;
    double left = label_cover[wants_all ? ACD_MANY_LABELS : options->labels] *
                  MIN(options->camera.zoom, 4) * scene->canvas.width * scene->canvas.height;
    size_t tried = 0;
    for (size_t i = 0; i < count && left > 0 && tried < MOST_TRIED; i++) {
        if (acd_dots_hold(&scene->dots, acd_render_state_spot(scene, order[i])) &&
            !acd_selection_holds(selection, order[i])) {
            left -= label_node(scene, order[i], false);
            tried++;
        }
    }
}
