#include "acd/metrics/evaluate.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/metrics/matching.h"

/* Found communities by known groups, summed over the nodes that count. */
typedef struct {
    uint32_t found, known;
    double nodes;
    double *counts;
    double *cosines; /* what each pairing would add to the sum of cosines */
} overlap;

static void free_overlap(overlap *table) {
    free(table->counts);
    free(table->cosines);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(overlap, free_overlap)

static void add_cosines(overlap *table, const acd_groups *truth, uint32_t node, uint32_t found,
                        double unit_share) {
    double *row = table->cosines + (size_t)found * table->known;
    if (!truth->shares) {
        row[truth->of_node[node]] += unit_share;
        return;
    }
    const double *shares = truth->shares + (size_t)node * table->known;
    const double length = sqrt(acd_dot(shares, shares, table->known));
    for (uint32_t group = 0; group < table->known && length > 0; group++) {
        row[group] += unit_share * shares[group] / length;
    }
}

/* Without `params`, each node is wholly in its part. */
static overlap overlap_of(const acd_graph *graph, const acd_groups *truth,
                          const int32_t *part_of_node, uint32_t found, const acd_params *params) {
    const size_t cells = (size_t)found * truth->count;
    overlap table = {found, truth->count, 0, ACD_NEW(double, cells), ACD_NEW(double, cells)};
    g_autofree double *shares = ACD_NEW(double, found);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const int32_t part = part_of_node[node];
        if (part < 0 || truth->of_node[node] == ACD_NO_GROUP || acd_degree(graph, node) == 0) {
            continue;
        }
        table.nodes++;
        table.counts[(size_t)part * table.known + truth->of_node[node]]++;
        if (!params) {
            add_cosines(&table, truth, node, part, 1);
            continue;
        }
        /* The paper's cosine is that of the memberships themselves. */
        for (size_t k = 0; k < found; k++) {
            shares[k] = params->u[node * (size_t)found + k] + params->v[node * (size_t)found + k];
        }
        const double length = sqrt(acd_dot(shares, shares, found));
        for (uint32_t k = 0; k < found && length > 0; k++) {
            add_cosines(&table, truth, node, k, shares[k] / length);
        }
    }
    return table;
}

static double matched_mean(const overlap *table, const double *gain) {
    g_autofree int32_t *match = acd_best_matching(gain, table->found, table->known);
    double sum = 0;
    for (size_t k = 0; k < table->found; k++) {
        sum += match[k] == ACD_UNMATCHED ? 0 : gain[k * table->known + match[k]];
    }
    return fmin(sum / table->nodes, 1);
}

/* One side of the table: its entropy, and the mean best F1 of its parts that hold a node. */
typedef struct {
    double size, best_f1;
} margin;

static double entropy(const margin *parts, uint32_t count, double nodes) {
    double sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        sum -= parts[i].size > 0 ? parts[i].size / nodes * log(parts[i].size / nodes) : 0;
    }
    return sum;
}

static double mean_best_f1(const margin *parts, uint32_t count) {
    double sum = 0;
    double filled = 0;
    for (uint32_t i = 0; i < count; i++) {
        sum += parts[i].best_f1;
        filled += parts[i].size > 0;
    }
    return sum / filled;
}

static acd_group_scores scores_of(const overlap *table) {
    if (table->nodes == 0) {
        return (acd_group_scores){NAN, NAN, NAN, NAN};
    }
    g_autofree margin *found = ACD_NEW(margin, table->found);
    g_autofree margin *known = ACD_NEW(margin, table->known);
    const size_t cells = (size_t)table->found * table->known;
    for (size_t cell = 0; cell < cells; cell++) {
        found[cell / table->known].size += table->counts[cell];
        known[cell % table->known].size += table->counts[cell];
    }
    double information = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        const double count = table->counts[cell];
        margin *row = &found[cell / table->known];
        margin *column = &known[cell % table->known];
        if (count > 0) {
            const double f1 = 2 * count / (row->size + column->size);
            row->best_f1 = fmax(row->best_f1, f1);
            column->best_f1 = fmax(column->best_f1, f1);
            information += count * log(count * table->nodes / (row->size * column->size));
        }
    }
    const double entropies =
        entropy(found, table->found, table->nodes) + entropy(known, table->known, table->nodes);
    return (acd_group_scores){
        .cosine = matched_mean(table, table->cosines),
        .accuracy = matched_mean(table, table->counts),
        .nmi = entropies > 0 ? CLAMP(2 * information / table->nodes / entropies, 0, 1) : 1,
        .group_f1 = (mean_best_f1(found, table->found) + mean_best_f1(known, table->known)) / 2};
}

acd_group_scores acd_score_partition(const acd_graph *graph, const acd_groups *truth,
                                     const int32_t *part_of_node, uint32_t part_count) {
    /* A fit's table is no larger than its memberships, but nothing bounds this one. */
    const double most_cells = 5e7;
    if ((double)part_count * truth->count > most_cells) {
        return (acd_group_scores){NAN, NAN, NAN, NAN};
    }
    g_auto(overlap) table = overlap_of(graph, truth, part_of_node, part_count, NULL);
    return scores_of(&table);
}

acd_scored acd_scored_links(const acd_graph *graph, const acd_ranking *ranking) {
    return (acd_scored){ranking->unmarked_count, ranking->evidence, graph->planted,
                        ranking->unmarked};
}

static acd_anomaly_scores score_anomalies(const acd_graph *graph, const acd_ranking *ranking) {
    size_t planted = 0;
    size_t hits = 0;
    size_t flagged = 0;
    for (uint32_t rank = 0; rank < ranking->unmarked_count; rank++) {
        const uint32_t link = ranking->unmarked[rank];
        planted += graph->planted[link];
        flagged += acd_ranking_flags(ranking, link);
        hits += graph->planted[link] && acd_ranking_flags(ranking, link);
    }
    const acd_separation separation = acd_separation_of(acd_scored_links(graph, ranking));
    return (acd_anomaly_scores){.hits = hits,
                                .false_alarms = flagged - hits,
                                .misses = planted - hits,
                                .passed = ranking->unmarked_count - planted - (flagged - hits),
                                .precision = (double)hits / (double)MAX(flagged, 1),
                                .recall = (double)hits / (double)MAX(planted, 1),
                                .f1 = 2 * (double)hits / (double)MAX(flagged + planted, 1),
                                .auc = separation.auc,
                                .average_precision = separation.average_precision};
}

static void clear_evaluation(void *object) {
    acd_evaluation *evaluation = object;
    free(evaluation->confusion);
}

acd_evaluation *acd_evaluate(const acd_graph *graph, const acd_groups *truth, const acd_fit *fit,
                             const acd_communities *communities, const acd_ranking *ranking) {
    acd_evaluation *evaluation = ACD_SHARED(acd_evaluation, clear_evaluation);
    evaluation->found_count = communities->count;
    if (truth) {
        g_auto(overlap) table =
            overlap_of(graph, truth, communities->of_node, communities->count, &fit->params);
        const size_t cells = (size_t)table.found * table.known;
        evaluation->has_groups = table.nodes > 0;
        evaluation->groups = scores_of(&table);
        evaluation->known_count = table.known;
        evaluation->confusion = ACD_NEW(uint32_t, cells);
        for (size_t cell = 0; cell < cells; cell++) {
            evaluation->confusion[cell] = (uint32_t)table.counts[cell];
        }
    }
    if (ranking && graph->planted) {
        evaluation->has_anomalies = true;
        evaluation->anomalies = score_anomalies(graph, ranking);
    }
    return evaluation;
}
