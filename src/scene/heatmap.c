#include "acd/scene/heatmap.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "heat_unlinked.h"

#define LOWEST_FLOOR 1e-12

const char *const acd_heat_scale_names[] = {"linear", "log", "threshold", NULL};

static void clear_heatmap(void *object) {
    free(((acd_heatmap *)object)->cells);
}

static acd_heat_cell *new_cells(acd_heatmap_request request) {
    return ACD_NEW(acd_heat_cell, (size_t)request.rows.cells * request.columns.cells);
}

/* Until the last step a cell's value is in log-odds, which do not saturate. */
static void weigh_unlinked(acd_heat_cell *cells, size_t count, const acd_params *params) {
    const double prior = acd_logit(params->mu);
    for (acd_heat_cell *cell = cells; cell < cells + count; cell++) {
        cell->link = ACD_NO_LINK;
        cell->value =
            cell->row_node == cell->column_node
                ? NAN
                : prior + acd_pair_evidence(params, cell->row_node, cell->column_node, 0, 0);
    }
}

static bool outranks(const acd_heat_cell *link, const acd_heat_cell *held, bool paper_q) {
    if (!paper_q && link->flagged != held->flagged) {
        return link->flagged;
    }
    return !(link->value < held->value);
}

static void weigh_links(const acd_heatmap *heatmap, const acd_workspace *workspace,
                        const acd_node_order *order, uint32_t row) {
    const acd_graph *graph = workspace->graph;
    const acd_heatmap_request *request = &heatmap->request;
    const double *evidence =
        request->paper_q ? workspace->fit->evidence : workspace->ranking->evidence;
    const double prior = request->paper_q ? acd_logit(workspace->fit->params.mu)
                                          : workspace->ranking->prior_log_odds;
    acd_heat_cell *cells = heatmap->cells + (size_t)row * request->columns.cells;
    const uint32_t end = acd_strip_end(request->rows, row);
    for (uint32_t at = acd_strip_start(request->rows, row); at < end; at++) {
        const uint32_t node = order->node[at];
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const uint32_t position = order->position[graph->neighbour[slot]];
            if (position - request->columns.first >= request->columns.count) {
                continue;
            }
            const uint32_t link = graph->slot_link[slot];
            const acd_heat_cell linked = {prior + evidence[link], node, graph->neighbour[slot],
                                          link, acd_ranking_flags(workspace->ranking, link)};
            acd_heat_cell *cell = &cells[acd_strip_cell(request->columns, position)];
            if (outranks(&linked, cell, request->paper_q)) {
                *cell = linked;
            }
        }
    }
}

static uint32_t source_cell(acd_strip wanted, acd_strip computed, uint32_t cell) {
    return acd_strip_cell(computed, acd_strip_start(wanted, cell));
}

/* Repeats cells where they outnumber the nodes. */
static void enlarge(acd_heatmap *heatmap, acd_heatmap_request wanted) {
    const acd_heatmap_request computed = heatmap->request;
    if (computed.rows.cells == wanted.rows.cells &&
        computed.columns.cells == wanted.columns.cells) {
        return;
    }
    g_autofree uint32_t *columns = ACD_NEW(uint32_t, wanted.columns.cells);
    for (uint32_t column = 0; column < wanted.columns.cells; column++) {
        columns[column] = source_cell(wanted.columns, computed.columns, column);
    }
    acd_heat_cell *cells = new_cells(wanted);
    for (uint32_t row = 0; row < wanted.rows.cells; row++) {
        const acd_heat_cell *source =
            acd_heatmap_cell(heatmap, source_cell(wanted.rows, computed.rows, row), 0);
        for (uint32_t column = 0; column < wanted.columns.cells; column++) {
            cells[(size_t)row * wanted.columns.cells + column] = source[columns[column]];
        }
    }
    free(heatmap->cells);
    heatmap->cells = cells;
    heatmap->request = wanted;
}

/* Just below the Q of a pair with no rate at all, which is the background of the picture. */
static double log_floor(const acd_params *params) {
    const double background = acd_posterior(params, acd_evidence(params, 0, 0, 0, 0));
    const double power = pow(10, floor(log10(fmax(background, LOWEST_FLOOR))));
    return power * (background >= 5 * power ? 5 : background >= 2 * power ? 2 : 1);
}

acd_heatmap *acd_heatmap_new(const acd_workspace *workspace, const acd_node_order *order,
                             acd_heatmap_request request, const acd_progress *progress,
                             acd_error *error) {
    acd_heatmap_request distinct = request;
    distinct.rows.cells = MIN(request.rows.cells, request.rows.count);
    distinct.columns.cells = MIN(request.columns.cells, request.columns.count);
    const size_t count = (size_t)distinct.rows.cells * distinct.columns.cells;

    ACD_HELD acd_heatmap *heatmap = ACD_SHARED(acd_heatmap, clear_heatmap);
    heatmap->request = distinct;
    heatmap->cells = new_cells(distinct);
    heatmap->pooled = count < (size_t)request.rows.count * request.columns.count;
    heatmap->cut = workspace->ranking->cut;
    heatmap->floor = fmin(log_floor(&workspace->fit->params), 0.1);
    const bool only_q = request.paper_q || workspace->score == ACD_SCORE_Q;
    g_snprintf(heatmap->legend, sizeof heatmap->legend, only_q ? "Q" : "Q (edges: %s)",
               acd_scores[workspace->score]->title);
    if (!acd_heat_pick_unlinked(heatmap, workspace, order, progress, error)) {
        return NULL;
    }
    weigh_unlinked(heatmap->cells, count, &workspace->fit->params);
    for (uint32_t row = 0; row < distinct.rows.cells; row++) {
        if (acd_progress_cancelled(progress)) {
            acd_fail_cancelled(error);
            return NULL;
        }
        weigh_links(heatmap, workspace, order, row);
    }
    for (size_t at = 0; at < count; at++) {
        acd_heat_cell *cell = &heatmap->cells[at];
        if (isnan(cell->value)) {
            const uint32_t row = (uint32_t)(at / distinct.columns.cells);
            cell->row_node = cell->column_node = order->node[acd_strip_start(distinct.rows, row)];
        }
        cell->value = acd_sigmoid(cell->value);
    }
    enlarge(heatmap, request);
    return acd_retain(heatmap);
}

double acd_heat_level(const acd_heatmap *heatmap, const acd_heat_cell *cell, acd_heat_scale scale) {
    if (isnan(cell->value)) {
        return 0;
    }
    if (scale == ACD_HEAT_LINEAR) {
        return cell->value;
    }
    if (scale == ACD_HEAT_LOG) {
        return 1 - log(fmax(cell->value, heatmap->floor)) / log(heatmap->floor);
    }
    const bool over_cut = cell->value > heatmap->cut;
    if (cell->link == ACD_NO_LINK) {
        return over_cut ? ACD_HEAT_UNLINKED_OVER_CUT : 0;
    }
    return (heatmap->request.paper_q ? over_cut : cell->flagged) ? ACD_HEAT_LINKED_OVER_CUT : 0;
}
