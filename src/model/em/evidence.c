#include "evidence.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/model/weights.h"
#include "floors.h"
#include "problem.h"

/* Without a prior to hold it up, a membership keeps this much of itself. */
#define LEAST_KEPT 1e-6

/* Takes one edge's share out of a row. `coupled` is w times the row of the edge's other end. */
static void leave_out(const acd_fit *fit, const double *row, const double *exposure, double share,
                      double *coupled) {
    const acd_settings *settings = &fit->settings;
    const size_t count = fit->params.communities;
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        const double inverse = 1 / MAX(settings->prior_rate + exposure[k], ACD_LEAST_AFFINITY);
        const double least =
            settings->prior_shape > 1 ? (settings->prior_shape - 1) * inverse : LEAST_KEPT * row[k];
        const double left = row[k] - share * row[k] * coupled[k] * inverse;
        coupled[k] = MAX(left, least);
    }
    double total = 0;
    for (size_t k = 0; settings->simplex && k < count; k++) {
        total += coupled[k];
    }
    for (size_t k = 0; total > 0 && k < count; k++) {
        coupled[k] /= total;
    }
}

/* `share` is R A / M of the edge. `scratch` holds 2K values. */
static double rate_without(const acd_fit *fit, size_t source, size_t target, double share,
                           double *scratch) {
    const acd_params *params = &fit->params;
    const size_t count = params->communities;
    const double *u = params->u + source * count;
    const double *v = params->v + target * count;
    double *out = scratch;
    double *in = scratch + count;
    for (size_t k = 0; k < count; k++) {
        out[k] = params->w[k * count + k] * v[k];
        in[k] = params->w[k * count + k] * u[k];
        for (size_t h = 0; !params->diagonal && h < count; h++) {
            out[k] += h == k ? 0 : params->w[k * count + h] * v[h];
            in[k] += h == k ? 0 : params->w[h * count + k] * u[h];
        }
    }
    leave_out(fit, u, fit->exposure_u + source * count, share, out);
    leave_out(fit, v, fit->exposure_v + target * count, share, in);
    return acd_rate_of_rows(params, out, in);
}

static acd_link as_fitted(const acd_fit *fit, acd_link link) {
    link.forward = acd_fitted_weight(&fit->settings, link.forward);
    link.backward = acd_fitted_weight(&fit->settings, link.backward);
    return link;
}

/* Returns the evidence as fitted, and gives the rates with the link left out. */
static double judge_link(const acd_fit *fit, const acd_link *link, double prior_odds,
                         double *scratch, double rates[static 2]) {
    const acd_params *params = &fit->params;
    rates[0] = acd_rate(params, link->low, link->high);
    rates[1] = params->directed ? acd_rate(params, link->high, link->low) : rates[0];
    const double evidence = acd_evidence(params, link->forward, link->backward, rates[0], rates[1]);
    const double regular = acd_sigmoid(-(prior_odds + evidence));
    if (link->forward > 0) {
        const double share = regular * link->forward / MAX(rates[0], ACD_LEAST_RATE);
        rates[0] = rate_without(fit, link->low, link->high, share, scratch);
    }
    if (!params->directed) {
        rates[1] = rates[0];
    } else if (link->backward > 0) {
        const double share = regular * link->backward / MAX(rates[1], ACD_LEAST_RATE);
        rates[1] = rate_without(fit, link->high, link->low, share, scratch);
    }
    return evidence;
}

void acd_fit_rates_loo(const acd_fit *fit, const acd_graph *graph, uint32_t link,
                       double rates[static 2]) {
    enum { ON_STACK = 128 };
    const size_t needed = 2 * (size_t)fit->params.communities;
    double small[ON_STACK];
    g_autofree double *large = needed > ON_STACK ? ACD_NEW(double, needed) : NULL;
    const acd_link fitted = as_fitted(fit, graph->links[link]);
    judge_link(fit, &fitted, acd_logit(fit->params.mu), large ? large : small, rates);
}

void acd_fit_fetch_node(const acd_fit *fit, uint32_t node) {
    enum { PER_CACHE_LINE = 8 };
    const size_t count = fit->params.communities;
    const double *tables[] = {fit->params.u, fit->exposure_u, fit->params.v, fit->exposure_v};
    for (size_t table = 0; table < (fit->params.directed ? 4U : 2U); table++) {
        const double *row = tables[table] + node * count;
        for (size_t k = 0; k < count; k += PER_CACHE_LINE) {
            __builtin_prefetch(row + k);
        }
        __builtin_prefetch(row + count - 1);
    }
    __asm__ volatile(""); /* or GCC sees no effect, and drops the calls in this file */
}

typedef struct {
    acd_fit *fit;
    const acd_graph *graph;
} evidence_job;

static void judge_links(void *context, acd_part part) {
    const evidence_job *job = context;
    acd_fit *fit = job->fit;
    const size_t count = fit->params.communities;
    const double prior_odds = acd_logit(fit->params.mu);
    g_autofree double *scratch = ACD_NEW(double, 2 * count);
    for (uint32_t index = part.begin; index < part.end; index++) {
        acd_fit_fetch_node(fit, job->graph->links[MIN(index + 8, part.end - 1)].high);
        const acd_link link = as_fitted(fit, job->graph->links[index]);
        double rates[2];
        fit->evidence[index] = judge_link(fit, &link, prior_odds, scratch, rates);
        fit->evidence_loo[index] =
            acd_evidence(&fit->params, link.forward, link.backward, rates[0], rates[1]);
    }
}

static void judge_links_as_fitted(void *context, acd_part part) {
    const evidence_job *job = context;
    acd_fit *fit = job->fit;
    for (uint32_t index = part.begin; index < part.end; index++) {
        acd_fit_fetch_node(fit, job->graph->links[MIN(index + 8, part.end - 1)].high);
        const acd_link link = as_fitted(fit, job->graph->links[index]);
        fit->evidence[index] =
            acd_pair_evidence(&fit->params, link.low, link.high, link.forward, link.backward);
    }
}

bool acd_fit_add_evidence(acd_fit *fit, const acd_fit_request *request,
                          const acd_progress *progress) {
    const acd_graph *graph = request->graph;
    const double count = fit->params.communities;
    fit->link_count = graph->link_count;
    fit->evidence = ACD_NEW(double, graph->link_count);
    fit->evidence_loo =
        request->skips_leave_one_out ? fit->evidence : ACD_NEW(double, graph->link_count);
    const double cost = 200 + 20 * count * (fit->params.diagonal ? 1 : count / 4);
    const acd_parts parts = acd_parts_even(graph->link_count, cost, 4096);
    evidence_job job = {fit, graph};
    const bool finished = acd_parts_run(
        &parts, request->skips_leave_one_out ? judge_links_as_fitted : judge_links, &job, progress);
    free(parts.bounds);
    return finished;
}
