/* Spreads a component's nodes evenly, and packs the components side by side. */
#include "steps.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

/* How far each axis moves from the positions found to evenly spaced ones. Screens are coarse, so
 * a few far leaves must not take the room of a crowded core. */
#define EVENING 0.3
#define FAR 1.8     /* standard deviations, past which a node is pulled in */
#define MARGIN 0.12 /* of a box's shorter side */

/* The most of the picture that nodes without edges get, and components far below the largest. */
#define ISOLATED_SHARE 0.025
#define MINOR_SHARE 0.07

static void turn_long_axis_level(const acd_component *component) {
    const double mean_x = acd_spread_of(component->x, component->size).mean;
    const double mean_y = acd_spread_of(component->y, component->size).mean;
    double stretch = 0;
    double shear = 0;
    for (uint32_t i = 0; i < component->size; i++) {
        const double x = component->x[i] - mean_x;
        const double y = component->y[i] - mean_y;
        stretch += x * x - y * y;
        shear += 2 * x * y;
    }
    const double angle = atan2(shear, stretch) / 2;
    for (uint32_t i = 0; i < component->size; i++) {
        const double x = component->x[i];
        const double y = component->y[i];
        component->x[i] = x * cos(angle) + y * sin(angle);
        component->y[i] = y * cos(angle) - x * sin(angle);
    }
}

static void pull_in_far_nodes(double *values, uint32_t count) {
    const acd_spread spread = acd_spread_of(values, count);
    for (uint32_t i = 0; i < count && spread.sd > 0; i++) {
        const double away = (values[i] - spread.mean) / spread.sd;
        const double beyond = fabs(away) - FAR;
        values[i] = beyond > 0 ? copysign(FAR + log1p(4 * beyond) / 4, away) : away;
    }
}

static void even_out(double *values, uint32_t count) {
    pull_in_far_nodes(values, count);
    g_autofree uint32_t *order = acd_order_descending(values, count);
    const double least = values[order[count - 1]];
    const double span = values[order[0]] - least;
    for (uint32_t rank = 0; rank < count; rank++) {
        const double even = 1 - (double)rank / (count - 1);
        const double found = span > 0 ? (values[order[rank]] - least) / span : even;
        values[order[rank]] = EVENING * even + (1 - EVENING) * found;
    }
}

void acd_layout_spread(const acd_component *component) {
    turn_long_axis_level(component);
    even_out(component->x, component->size);
    even_out(component->y, component->size);
}

/* count + 1 running totals of the area that each component gets. */
static double *running_areas(const uint32_t *sizes, uint32_t count) {
    enum { MAJOR, MINOR, ISOLATED, CLASSES };
    g_autofree uint8_t *classes = ACD_NEW(uint8_t, count);
    double nodes[CLASSES] = {0};
    for (uint32_t i = 0; i < count; i++) {
        classes[i] = sizes[i] > sizes[0] / 4 ? MAJOR : MINOR;
        if (sizes[i] == 1 && sizes[0] > 1) {
            classes[i] = ISOLATED;
        }
        nodes[classes[i]] += sizes[i];
    }
    const double scale[CLASSES] = {
        1, fmin(1, MINOR_SHARE * nodes[MAJOR] / fmax(nodes[MINOR], 1)),
        fmin(1, ISOLATED_SHARE * nodes[MAJOR] / fmax(nodes[ISOLATED], 1))};
    double *totals = ACD_NEW(double, (size_t)count + 1);
    for (uint32_t i = 0; i < count; i++) {
        totals[i + 1] = totals[i] + sizes[i] * scale[classes[i]];
    }
    return totals;
}

/* Cuts `box` across its longer side, between two runs of components of about equal area. */
static void divide(const double *totals, uint32_t from, uint32_t to, acd_layout_box box,
                   acd_layout_box *boxes) {
    if (to - from == 1) {
        boxes[from] = box;
        return;
    }
    const double half = (totals[from] + totals[to]) / 2;
    uint32_t cut = from + 1;
    while (cut + 1 < to && (totals[cut] + totals[cut + 1]) / 2 < half) {
        cut++;
    }
    const double share = (totals[cut] - totals[from]) / (totals[to] - totals[from]);
    acd_layout_box rest = box;
    if (box.width * ACD_LAYOUT_ASPECT >= box.height) {
        box.width *= share;
        rest.left += box.width;
        rest.width -= box.width;
    } else {
        box.height *= share;
        rest.top += box.height;
        rest.height -= box.height;
    }
    divide(totals, from, cut, box, boxes);
    divide(totals, cut, to, rest, boxes);
}

acd_layout_box *acd_layout_pack(const uint32_t *sizes, uint32_t count) {
    g_autofree double *totals = running_areas(sizes, count);
    acd_layout_box *boxes = ACD_NEW(acd_layout_box, count);
    divide(totals, 0, count, (acd_layout_box){0, 0, 1, 1}, boxes);
    for (uint32_t i = 0; i < count && count > 1; i++) {
        acd_layout_box *box = &boxes[i];
        /* A small component keeps a shape of its own in a long strip. */
        const double side = fmin(box->width * ACD_LAYOUT_ASPECT, box->height);
        const double margin = side * fmin(2 * MARGIN, MARGIN * 4 / sqrt(sizes[i]));
        const double width =
            fmin(box->width, 2 * side / ACD_LAYOUT_ASPECT) - margin / ACD_LAYOUT_ASPECT;
        const double height = fmin(box->height, 2 * side) - margin;
        *box = (acd_layout_box){box->left + (box->width - width) / 2,
                                box->top + (box->height - height) / 2, width, height};
    }
    return boxes;
}
