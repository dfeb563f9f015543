#include "acd/scene/confusion.h"

#include "acd/base/memory.h"

#include <stdio.h>

static void clear_confusion(void *object) {
    acd_confusion *confusion = object;
    g_strfreev(confusion->row_labels);
    g_strfreev(confusion->column_labels);
    free(confusion->counts);
    free(confusion->row_totals);
    free(confusion->agreeing);
}

static acd_confusion *new_grid(acd_confusion_kind kind, uint32_t rows, uint32_t columns) {
    acd_confusion *confusion = ACD_SHARED(acd_confusion, clear_confusion);
    confusion->kind = kind;
    confusion->rows = rows;
    confusion->columns = columns;
    confusion->row_labels = ACD_NEW(char *, rows + 1);
    confusion->column_labels = ACD_NEW(char *, columns + 1);
    confusion->counts = ACD_NEW(size_t, (size_t)rows * columns);
    confusion->row_totals = ACD_NEW(size_t, rows);
    confusion->agreeing = ACD_NEW(int32_t, rows);
    return confusion;
}

static void set_count(acd_confusion *confusion, uint32_t row, uint32_t column, size_t count) {
    confusion->counts[(size_t)row * confusion->columns + column] = count;
    confusion->row_totals[row] += count;
}

static acd_confusion *of_anomalies(const acd_anomaly_scores *scores) {
    acd_confusion *confusion = new_grid(ACD_CONFUSION_ANOMALIES, 2, 2);
    confusion->title = "Injected × flagged";
    confusion->row_title = "known";
    confusion->column_title = "found";
    const size_t counts[2][2] = {{scores->hits, scores->misses},
                                 {scores->false_alarms, scores->passed}};
    for (uint32_t i = 0; i < 2; i++) {
        confusion->row_labels[i] = g_strdup(i == 0 ? "injected" : "regular");
        confusion->column_labels[i] = g_strdup(i == 0 ? "flagged" : "not flagged");
        confusion->agreeing[i] = (int32_t)i;
        set_count(confusion, i, 0, counts[i][0]);
        set_count(confusion, i, 1, counts[i][1]);
    }
    snprintf(confusion->scores, sizeof confusion->scores, "precision %.2f · recall %.2f · F1 %.2f",
             scores->precision, scores->recall, scores->f1);
    return confusion;
}

static acd_confusion *of_groups(const acd_workspace *workspace) {
    const acd_evaluation *evaluation = workspace->evaluation;
    acd_confusion *confusion =
        new_grid(ACD_CONFUSION_GROUPS, evaluation->found_count, evaluation->known_count);
    confusion->title = "Found × known groups";
    confusion->row_title = "community";
    confusion->column_title = "known group";
    for (uint32_t column = 0; column < confusion->columns; column++) {
        confusion->column_labels[column] = g_strdup(workspace->truth->names[column]);
    }
    for (uint32_t row = 0; row < confusion->rows; row++) {
        confusion->row_labels[row] = g_strdup_printf("%u", workspace->communities->number[row]);
        confusion->agreeing[row] = workspace->communities->group[row];
        for (uint32_t column = 0; column < confusion->columns; column++) {
            set_count(confusion, row, column,
                      evaluation->confusion[(size_t)row * confusion->columns + column]);
        }
    }
    snprintf(confusion->scores, sizeof confusion->scores, "cosine %.2f · accuracy %.2f · NMI %.2f",
             evaluation->groups.cosine, evaluation->groups.accuracy, evaluation->groups.nmi);
    return confusion;
}

acd_confusion *acd_confusion_new(const acd_workspace *workspace, acd_confusion_kind kind) {
    const acd_evaluation *evaluation = workspace->evaluation;
    if (!evaluation) {
        return NULL;
    }
    if (kind == ACD_CONFUSION_ANOMALIES) {
        return evaluation->has_anomalies ? of_anomalies(&evaluation->anomalies) : NULL;
    }
    return evaluation->has_groups ? of_groups(workspace) : NULL;
}

static bool link_is_in(const acd_workspace *workspace, uint32_t link, uint32_t row,
                       uint32_t column) {
    return acd_ranking_verdict(workspace->ranking, link) == ACD_MARK_CLEAR &&
           workspace->graph->planted[link] == (row == 0) &&
           acd_ranking_flags(workspace->ranking, link) == (column == 0);
}

static bool node_is_in(const acd_workspace *workspace, uint32_t node, uint32_t row,
                       uint32_t column) {
    return workspace->communities->of_node[node] == (int32_t)row &&
           workspace->truth->of_node[node] == (int32_t)column;
}

uint32_t *acd_confusion_contents(const acd_confusion *confusion, const acd_workspace *workspace,
                                 uint32_t row, uint32_t column) {
    const bool of_links = confusion->kind == ACD_CONFUSION_ANOMALIES;
    const uint32_t candidates =
        of_links ? workspace->graph->link_count : workspace->graph->node_count;
    const size_t count = acd_confusion_count(confusion, row, column);
    uint32_t *items = ACD_NEW(uint32_t, count);
    size_t found = 0;
    for (uint32_t i = 0; i < candidates && found < count; i++) {
        const uint32_t item = of_links ? workspace->ranking->order[i] : i;
        if ((of_links ? link_is_in : node_is_in)(workspace, item, row, column)) {
            items[found++] = item;
        }
    }
    return items;
}
