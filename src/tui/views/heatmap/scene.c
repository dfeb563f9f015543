#include "scene.h"

#include <math.h>

enum { ROW_FIRST, COLUMN_FIRST, NODE_COUNT, ROW_CELLS, COLUMN_CELLS, PAPER_Q };

static int cell_in(acd_strip strip, uint32_t position) {
    return position < strip.first || position - strip.first >= strip.count
               ? -1
               : (int)acd_strip_cell(strip, position);
}

acd_heat_cursor acd_heat_cursor_of(const acd_heat_scene *scene, acd_selection selection) {
    if (selection.kind == ACD_SELECTED_NOTHING) {
        return (acd_heat_cursor){-1, -1};
    }
    const acd_heatmap_request *request = &scene->map->request;
    return (acd_heat_cursor){cell_in(request->rows, scene->order->position[selection.node]),
                             cell_in(request->columns, scene->order->position[selection.other])};
}

static size_t index_of(const acd_heat_scene *scene, acd_heat_cursor cell) {
    return (size_t)cell.row * scene->map->request.columns.cells + (size_t)cell.column;
}

static void count_flagged(acd_heat_scene *scene) {
    const acd_ranking *ranking = scene->workspace->ranking;
    const size_t cells = (size_t)scene->map->request.rows.cells * scene->map->request.columns.cells;
    scene->flagged_counts = ACD_NEW(uint32_t, cells);
    size_t filled = 0;
    for (uint32_t rank = 0; rank < ranking->flagged_count; rank++) {
        const acd_link link = scene->workspace->graph->links[ranking->order[rank]];
        const acd_heat_cursor ways[] = {
            acd_heat_cursor_of(scene, acd_pair_subject(link.low, link.high)),
            acd_heat_cursor_of(scene, acd_pair_subject(link.high, link.low))};
        const bool one_cell = ways[0].row == ways[1].row && ways[0].column == ways[1].column;
        for (int way = one_cell; way < 2; way++) {
            if (ways[way].row >= 0 && ways[way].column >= 0) {
                const uint32_t count = ++scene->flagged_counts[index_of(scene, ways[way])];
                filled += count == 1;
                scene->most_flagged = MAX(scene->most_flagged, count);
            }
        }
    }
    scene->saturated = scene->most_flagged > 1 && filled > cells / 2;
}

double acd_heat_scene_level(const acd_heat_scene *scene, acd_heat_cursor cell, acd_heat_look look) {
    if (look != ACD_LOOK_COUNTS) {
        return acd_heat_level(scene->map, acd_heatmap_cell(scene->map, cell.row, cell.column),
                              (acd_heat_scale)look);
    }
    const uint32_t count = scene->flagged_counts[index_of(scene, cell)];
    if (count == 0 || count == scene->most_flagged) {
        return count > 0;
    }
    return ACD_LEVEL_OF_ONE +
           (1 - ACD_LEVEL_OF_ONE) * sqrt((count - 1.0) / (scene->most_flagged - 1));
}

static void clear_scene(void *object) {
    acd_heat_scene *scene = object;
    acd_release(scene->workspace);
    acd_release(scene->order);
    acd_release(scene->map);
    free(scene->flagged_counts);
}

static const void *make_scene(const acd_job_input *input, const acd_progress *progress,
                              acd_error *error) {
    const acd_workspace *workspace = input->objects[0];
    const double *numbers = input->numbers;
    const uint32_t count = (uint32_t)numbers[NODE_COUNT];
    const acd_heatmap_request request = {
        {(uint32_t)numbers[ROW_FIRST], count, (uint32_t)numbers[ROW_CELLS]},
        {(uint32_t)numbers[COLUMN_FIRST], count, (uint32_t)numbers[COLUMN_CELLS]},
        numbers[PAPER_Q] != 0};
    ACD_HELD acd_heat_scene *scene = ACD_SHARED(acd_heat_scene, clear_scene);
    scene->workspace = acd_retain(workspace);
    scene->order = acd_node_order_new(workspace->graph, workspace->communities);
    scene->map = acd_heatmap_new(workspace, scene->order, request, progress, error);
    if (!scene->map) {
        return NULL;
    }
    count_flagged(scene);
    return acd_retain(scene);
}

acd_job *acd_heat_job_new(void) {
    return acd_job_new(make_scene);
}

acd_job_answer acd_heat_job_ask(acd_job *job, const acd_view_context *context,
                                acd_heatmap_request request) {
    const acd_job_input input = {.numbers = {[ROW_FIRST] = request.rows.first,
                                             [COLUMN_FIRST] = request.columns.first,
                                             [NODE_COUNT] = request.rows.count,
                                             [ROW_CELLS] = request.rows.cells,
                                             [COLUMN_CELLS] = request.columns.cells,
                                             [PAPER_Q] = request.paper_q}};
    return acd_ask_about_workspace(job, context, input);
}
