/* Whether an edge is returned, and if not, which way it runs. In most real graphs regular edges
 * often are and strays are not; in the model's own graphs it is the other way round. So both rates
 * are learned. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/scores/logistic.h"
#include "stages.h"

enum { MOST_SAMPLED_LINKS = 20000, ROUNDS = 30 };
/* A graph is reciprocal if its regular links are returned this many times as often as by chance. */
static const double RECIPROCAL = 2;
/* No rate is taken to be nearer than this to never or always. */
static const double MARGIN = 0.02;

typedef struct {
    bool returned;
    double chance; /* of that, if the two ways were independent at the fit's rates */
    double place;  /* the evidence so far */
} observation;

static bool is_returned(const acd_graph *graph, uint32_t link) {
    return graph->links[link].forward > 0 && graph->links[link].backward > 0;
}

static double return_chance(const acd_graph *graph, const acd_fit *fit, uint32_t link) {
    double rates[2];
    acd_fit_rates_loo(fit, graph, link, rates);
    const double least = acd_least_telling_rate(graph) / 2;
    const double chance = expm1(-rates[0] - least) * expm1(-rates[1] - least) /
                          -expm1(-rates[0] - rates[1] - 2 * least);
    return fmin(chance, 1 - MARGIN);
}

static double evidence_of(bool returned, double if_stray, double if_regular) {
    return returned ? log(if_stray / if_regular) : log1p(-if_stray) - log1p(-if_regular);
}

typedef struct {
    double excess; /* regular links are returned so many times as often as by chance */
    double stray;  /* the share of strays that is returned */
} against_chance;

static against_chance learn_against_chance(const observation *seen, size_t count) {
    against_chance rates = {1, 0.1};
    for (int round = 0; round < ROUNDS; round++) {
        /* One imagined link of each sort keeps the rates off 0. */
        double strays[2] = {1, 0.1};
        double returned = 1;
        double expected = 1;
        for (const observation *link = seen; link < seen + count; link++) {
            const double regular = fmin(rates.excess * link->chance, 1 - MARGIN);
            const double stray = acd_sigmoid(acd_logit(ACD_STRAY_SHARE) + link->place +
                                             evidence_of(link->returned, rates.stray, regular));
            strays[link->returned] += stray;
            returned += (1 - stray) * link->returned;
            expected += (1 - stray) * link->chance;
        }
        rates = (against_chance){returned / expected, strays[1] / (strays[0] + strays[1])};
    }
    return rates;
}

/* The most suspect tenth of the links mixes strays with regular links, and those are returned no
 * more often than the rest. That bounds the strays' rate from below, and the bound is taken, less
 * two standard errors: a stray is one-way unless the graph shows otherwise. */
static double least_stray_rate(const observation *seen, size_t count, double stray_share,
                               double *regular) {
    g_autofree double *places = ACD_NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        places[i] = seen[i].place;
    }
    g_autofree uint32_t *order = acd_order_descending(places, count);
    const size_t suspects = count / 10 + 1;
    double returned[2] = {0};
    double strays = 1e-9;
    for (size_t i = 0; i < count; i++) {
        returned[i < suspects] += seen[order[i]].returned;
        strays += i < suspects ? acd_sigmoid(acd_logit(stray_share) + places[order[i]]) : 0;
    }
    *regular = (returned[0] + 0.5) / (double)(count - suspects + 1);
    const double of_regular = ((double)suspects - strays) * *regular;
    const double error = sqrt((double)suspects * *regular * (1 - *regular));
    return (returned[1] - of_regular - 2 * error) / strays;
}

/* How often strays and regular links are returned. */
typedef struct {
    const acd_graph *graph;
    const acd_fit *fit; /* whose chance of a return stands for `regular`, or NULL */
    double stray, regular;
} return_rates;

static double weigh_return(const void *context, uint32_t link) {
    const return_rates *rates = context;
    return evidence_of(is_returned(rates->graph, link), rates->stray,
                       rates->fit ? return_chance(rates->graph, rates->fit, link) : rates->regular);
}

static bool add_returns(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                        const acd_progress *progress, acd_error *error) {
    const size_t count = MIN(graph->link_count, MOST_SAMPLED_LINKS);
    g_autofree observation *seen = ACD_NEW(observation, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t link = (uint32_t)(i * graph->link_count / count);
        seen[i] = (observation){is_returned(graph, link), return_chance(graph, fit, link),
                                blend->evidence[link]};
    }
    const against_chance learned = learn_against_chance(seen, count);
    const double share = fmin(blend->most_uniform + blend->most_by_degree, ACD_STRAY_SHARE);
    double regular = 0;
    const double least = least_stray_rate(seen, count, share, &regular);
    const bool strays_return = learned.excess < RECIPROCAL && learned.stray > regular;
    /* A stray is returned at least by chance, which in a dense graph is often. */
    const double density = (double)graph->edge_count / 2 / (double)acd_pair_count(graph);
    const double stray =
        fmin(fmax(least, fmax(density / (2 - density), fmin(MARGIN, regular))), 1 - MARGIN);
    const return_rates rates = {graph, strays_return ? fit : NULL,
                                strays_return ? learned.stray : stray, regular};
    return acd_blend_add_cause(blend, graph, rates.fit, ACD_CAUSE_RECIPROCITY, weigh_return, &rates,
                               progress, error);
}

/* How much the ends' other edges favour the way that a one-way link runs. `sent` counts, per node,
 * the edges that leave it and those that reach it. */
static double lean_of(const acd_graph *graph, const double (*sent)[2], uint32_t link) {
    acd_edge edges[2];
    acd_link_edges(graph, link, edges);
    const double *source = sent[edges[0].source];
    const double *target = sent[edges[0].target];
    return log((source[0] - 0.5) * (target[1] - 0.5) / (source[1] + 0.5) / (target[0] + 0.5));
}

typedef struct {
    const acd_graph *graph;
    const double (*sent)[2];
    double slope;   /* of the log-odds of a regular link's way, against its lean */
    double uniform; /* the share of strays that run either way */
} direction_law;

static double weigh_direction(const void *context, uint32_t link) {
    const direction_law *law = context;
    if (is_returned(law->graph, link)) {
        return 0;
    }
    const double regular = acd_sigmoid(law->slope * lean_of(law->graph, law->sent, link));
    return log1p(law->uniform * (0.5 / fmax(regular, MARGIN) - 1));
}

/* Regular edges run from senders to receivers, as far as the graph has such. So do strays that
 * follow the degrees, but uniform ones run either way. */
static bool add_directions(acd_blend *blend, const acd_graph *graph, const acd_progress *progress,
                           acd_error *error) {
    g_autofree double *counts = ACD_NEW(double, 2 * (size_t)graph->node_count);
    double(*sent)[2] = (double(*)[2])counts;
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        sent[link->low][0] += link->forward > 0;
        sent[link->high][1] += link->forward > 0;
        sent[link->high][0] += link->backward > 0;
        sent[link->low][1] += link->backward > 0;
    }
    const size_t count = MIN(graph->link_count, MOST_SAMPLED_LINKS);
    g_autofree double *leans = ACD_NEW(double, 2 * count);
    g_autofree bool *runs_so = ACD_NEW(bool, 2 * count);
    size_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t link = (uint32_t)(i * graph->link_count / count);
        if (!is_returned(graph, link)) {
            leans[rows] = lean_of(graph, sent, link);
            leans[rows + 1] = -leans[rows];
            runs_so[rows] = true;
            rows += 2;
        }
    }
    acd_logistic model;
    if (!acd_logistic_fit(&(acd_logistic_problem){rows, 1, leans, runs_so, .ridge = 4}, &model,
                          progress, error)) {
        return false;
    }
    const direction_law law = {graph, sent, fmax(model.slopes[0], 0),
                               fmin(blend->most_uniform / ACD_STRAY_SHARE, 1)};
    return acd_blend_add_cause(blend, graph, NULL, ACD_CAUSE_RECIPROCITY, weigh_direction, &law,
                               progress, error);
}

bool acd_blend_add_reciprocity(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                               const acd_progress *progress, acd_error *error) {
    const size_t returned = graph->edge_count - graph->link_count;
    if (!graph->directed || returned == graph->link_count) {
        return true;
    }
    return (returned == 0 || add_returns(blend, graph, fit, progress, error)) &&
           add_directions(blend, graph, progress, error);
}
