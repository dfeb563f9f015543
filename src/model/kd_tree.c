#include "kd_tree.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#define SMALL_BOX 16
/* From here on boxes are halved by node number, which bounds the depth of a search. */
#define DEEP 200

static double value_of(const acd_kd_tree *boxes, size_t node, size_t column) {
    const acd_params *params = boxes->params;
    const size_t count = params->communities;
    return column < count ? params->u[node * count + column]
                          : params->v[node * count + column - count];
}

static acd_kd_box box_of(const acd_kd_tree *boxes, uint32_t begin, uint32_t end, uint32_t depth) {
    acd_kd_box box = {.begin = begin,
                      .end = end,
                      .first_node = UINT32_MAX,
                      .highest = ACD_NEW(double, boxes->columns),
                      .widest = SIZE_MAX,
                      .depth = depth};
    g_autofree double *lowest = ACD_NEW(double, boxes->columns);
    for (uint32_t at = begin; at < end; at++) {
        const uint32_t node = boxes->nodes[at];
        box.first_node = MIN(box.first_node, node);
        box.last_node = MAX(box.last_node, node);
        for (size_t column = 0; column < boxes->columns; column++) {
            const double value = value_of(boxes, node, column);
            box.highest[column] = MAX(box.highest[column], value);
            lowest[column] = at == begin ? value : MIN(lowest[column], value);
        }
    }
    box.middle = (box.first_node + (double)box.last_node) / 2;
    double greatest_spread = 0;
    for (size_t column = 0; depth < DEEP && column < boxes->columns; column++) {
        const double spread = (box.highest[column] - lowest[column]) * boxes->importance[column];
        const double middle = (box.highest[column] + lowest[column]) / 2;
        if (spread > greatest_spread && middle < box.highest[column]) {
            greatest_spread = spread;
            box.widest = column;
            box.middle = middle;
        }
    }
    return box;
}

acd_kd_tree acd_kd_tree_new(const acd_params *params) {
    const size_t count = params->communities;
    acd_kd_tree boxes = {.params = params,
                         .columns = params->directed ? 2 * count : count,
                         .nodes = acd_sequence(params->node_count)};
    boxes.importance = ACD_NEW(double, boxes.columns);
    for (size_t column = 0; column < boxes.columns; column++) {
        double total = 0;
        for (size_t other = 0; other < count; other++) {
            total +=
                params->w[column < count ? column * count + other : other * count + column - count];
        }
        boxes.importance[column] = sqrt(total);
    }
    boxes.root = box_of(&boxes, 0, params->node_count, 0);
    return boxes;
}

static void destroy_box(acd_kd_box *box) {
    if (box->halves) {
        destroy_box(&box->halves[0]);
        destroy_box(&box->halves[1]);
    }
    free(box->halves);
    free(box->highest);
}

void acd_kd_tree_destroy(acd_kd_tree *boxes) {
    destroy_box(&boxes->root);
    free(boxes->importance);
    free(boxes->nodes);
}

bool acd_kd_box_split(acd_kd_tree *boxes, acd_kd_box *box) {
    if (box->halves || box->end - box->begin <= SMALL_BOX) {
        return box->halves != NULL;
    }
    uint32_t border = box->begin;
    for (uint32_t at = box->begin; at < box->end; at++) {
        const uint32_t node = boxes->nodes[at];
        if ((box->widest == SIZE_MAX ? node : value_of(boxes, node, box->widest)) <= box->middle) {
            boxes->nodes[at] = boxes->nodes[border];
            boxes->nodes[border++] = node;
        }
    }
    box->halves = ACD_NEW(acd_kd_box, 2);
    box->halves[0] = box_of(boxes, box->begin, border, box->depth + 1);
    box->halves[1] = box_of(boxes, border, box->end, box->depth + 1);
    return true;
}
