#include "acd/scores/weight_law.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/graph/common_neighbours.h"
#include "acd/model/weights.h"

#include <string.h>

enum { LIGHTER_END, HEAVIER_END, COMMON, FEWER, MORE, LEVEL, FEATURES };
enum { LEVELS = 9 };
static const double OUTLIER_WIDTH = 8;
/* The levels span at least this much in log-odds, even if no weight falls between them. */
static const double LEAST_SPAN = 2;
static const double LEAST_TAIL = 0.15;

static void clear_law(void *object) {
    acd_weight_law *law = object;
    acd_release(law->graph);
    free(law->node_log_weights);
}

static double weight_of(const acd_graph *graph, uint32_t link) {
    const acd_link *pair = &graph->links[link];
    /* Of a link that runs both ways, the law learns from one, taken by turns. */
    return pair->backward == 0 || (pair->forward > 0 && link % 2) ? pair->forward : pair->backward;
}

static double tamed_log_weight(const acd_weight_law *law, uint32_t link) {
    return CLAMP(log(weight_of(law->graph, link)), law->lightest, law->heaviest);
}

/* The mean over the node's other links, and one more that is average. */
static double usual_at(const acd_weight_law *law, uint32_t node, double own) {
    return (law->node_log_weights[node] - own + law->mean_log_weight) /
           acd_degree(law->graph, node);
}

static void describe(const acd_weight_law *law, uint32_t link, double features[static FEATURES]) {
    const acd_link *pair = &law->graph->links[link];
    const double own = tamed_log_weight(law, link);
    const double ends[2] = {usual_at(law, pair->low, own), usual_at(law, pair->high, own)};
    const acd_common_neighbours overlap =
        acd_common_neighbours_of(law->graph, pair->low, pair->high, ACD_SOME_NEIGHBOURS);
    features[LIGHTER_END] = fmin(ends[0], ends[1]);
    features[HEAVIER_END] = fmax(ends[0], ends[1]);
    features[COMMON] = log1p(overlap.common);
    features[FEWER] = log1p(overlap.fewer);
    features[MORE] = log1p(overlap.more);
    features[LEVEL] = law->middle;
}

/* Falling: quantiles of the sampled log-weights, and a level beyond them at either end in case they
 * are all equal. Nothing is below a count of 1. */
static void choose_levels(acd_weight_law *law, const double *weights, size_t count,
                          double levels[static LEVELS]) {
    static const double heavier[LEVELS] = {0.03, 0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97, 0.97};
    g_autofree uint32_t *order = acd_order_descending(weights, count);
    for (size_t i = 0; i < LEVELS; i++) {
        const double beyond = i == 0 ? 2 : i == LEVELS - 1 ? 0.5 : 1;
        const double weight = beyond * weights[order[(size_t)(heavier[i] * (double)count)]];
        levels[i] = log(
            law->unit > 0 ? (fmax(floor(weight / law->unit + 1e-6), 1) + 0.5) * law->unit : weight);
    }
    law->heaviest = levels[1];
    law->tail = fmax((levels[1] - levels[2]) / log(heavier[2] / heavier[1]), LEAST_TAIL);
    law->tail_links = fmax(heavier[1] * law->graph->link_count, 1);
    law->lightest = log(weights[order[count - 1 - count / 50]]);
    law->middle = levels[LEVELS / 2];
    law->least_steepness = LEAST_SPAN / (levels[0] - levels[LEVELS - 1]);
}

static void sum_by_node(acd_weight_law *law) {
    const acd_graph *graph = law->graph;
    law->node_log_weights = ACD_NEW(double, graph->node_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const double own = tamed_log_weight(law, link);
        law->mean_log_weight += own / graph->link_count;
        law->node_log_weights[graph->links[link].low] += own;
        law->node_log_weights[graph->links[link].high] += own;
    }
}

/* Asking only whether a weight is above each level keeps wild weights from bending the law. */
static bool fit_levels(acd_weight_law *law, const double *regular, const acd_progress *progress,
                       acd_error *error) {
    const acd_graph *graph = law->graph;
    const size_t count = MIN(graph->link_count, ACD_WEIGHT_LAW_SAMPLE);
    g_autofree double *weights = ACD_NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        weights[i] = weight_of(graph, (uint32_t)(i * graph->link_count / count));
    }
    double levels[LEVELS];
    choose_levels(law, weights, count, levels);
    sum_by_node(law);
    const size_t rows = count * LEVELS;
    g_autofree double *features = ACD_NEW(double, rows *FEATURES);
    g_autofree double *row_levels = ACD_NEW(double, rows);
    g_autofree double *trust = ACD_NEW(double, rows);
    g_autofree bool *above = ACD_NEW(bool, rows);
    for (size_t i = 0; i < count; i++) {
        const uint32_t link = (uint32_t)(i * graph->link_count / count);
        double place[FEATURES];
        describe(law, link, place);
        for (size_t row = i * LEVELS; row < (i + 1) * LEVELS; row++) {
            row_levels[row] = place[LEVEL] = levels[row % LEVELS];
            memcpy(features + row * FEATURES, place, sizeof place);
            /* Half of the weights that tie with a level count as above it. */
            above[row] = i % 2 ? log(weights[i]) >= place[LEVEL] : log(weights[i]) > place[LEVEL];
            trust[row] = regular ? regular[i] : 1;
        }
    }
    const acd_logistic_problem problem = {rows, FEATURES, features, above, trust, .ridge = 1};
    const acd_logistic_problem anywhere = {rows, 1, row_levels, above, .ridge = 1};
    return acd_logistic_fit(&problem, &law->exceeds, progress, error) &&
           acd_logistic_fit(&anywhere, &law->exceeds_anywhere, progress, error);
}

acd_weight_law *acd_weight_law_fit(const acd_graph *graph, const double *regular,
                                   const acd_progress *progress, acd_error *error) {
    ACD_HELD acd_weight_law *law = ACD_SHARED(acd_weight_law, clear_law);
    law->graph = acd_retain(graph);
    law->unit = acd_weight_unit(graph);
    return fit_levels(law, regular, progress, error) ? acd_retain(law) : NULL;
}

typedef struct {
    double centre, steepness;
} curve;

/* The level is the regression's last feature, and is at the middle in `features`. */
static curve curve_of(const acd_weight_law *law, const acd_logistic *exceeds,
                      const double *features) {
    const double steepness = fmax(-exceeds->slopes[exceeds->columns - 1], law->least_steepness);
    return (curve){law->middle + acd_logistic_log_odds(exceeds, features) / steepness, steepness};
}

/* A count stands for the weights that round to it, and 1 for all that are lighter as well. */
static double log_chance(double weight, double unit, curve law) {
    const double centre = law.centre;
    const double steepness = law.steepness;
    if (unit == 0) {
        const double z = steepness * (log(weight) - centre);
        return log(steepness) - acd_softplus(z) - acd_softplus(-z);
    }
    const double count = round(weight / unit);
    const double top = steepness * (log((count + 0.5) * unit) - centre);
    if (count == 1) {
        return -acd_softplus(-top);
    }
    const double width = steepness * log1p(1 / (count - 0.5));
    return log(-expm1(-width)) - acd_softplus(-top) - acd_softplus(top - width);
}

acd_weight_verdict acd_weight_verdict_of(const acd_weight_law *law, uint32_t link) {
    double features[FEATURES];
    describe(law, link, features);
    const curve here = curve_of(law, &law->exceeds, features);
    const curve anywhere = curve_of(law, &law->exceeds_anywhere, &law->middle);
    const double unit = law->unit;
    const double usual =
        unit > 0 ? fmax(round(exp(here.centre) / unit), 1) * unit : exp(here.centre);
    acd_weight_verdict verdict = {.usual = usual, .outlier = -INFINITY};
    acd_edge edges[2];
    for (size_t way = acd_link_edges(law->graph, link, edges); way-- > 0;) {
        const double weight = edges[way].weight;
        const double narrow = log_chance(weight, unit, here);
        const double wide =
            log_chance(weight, unit, (curve){here.centre, here.steepness / OUTLIER_WIDTH});
        verdict.log_chance_anywhere += log_chance(weight, unit, anywhere);
        verdict.log_chance += narrow;
        /* Bounded weights, such as ratings, have a shorter tail than the law can have. */
        const double beyond_all = (log(weight) - law->heaviest) / law->tail - log(law->tail_links);
        const double outlier = fmax(wide - narrow, beyond_all);
        if (outlier > verdict.outlier) {
            verdict.weight = weight;
            verdict.outlier = outlier;
        }
    }
    return verdict;
}
