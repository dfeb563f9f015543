#include "acd/model/params.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "em/floors.h"

void acd_params_init(acd_params *params, uint32_t node_count, uint32_t communities, bool directed) {
    const size_t cells = (size_t)node_count * communities;
    *params = (acd_params){.node_count = node_count,
                           .communities = communities,
                           .directed = directed,
                           .both_ways = directed,
                           .diagonal = true,
                           .u = ACD_NEW(double, cells),
                           .w = ACD_NEW(double, (size_t)communities *communities)};
    params->v = directed ? ACD_NEW(double, cells) : params->u;
}

void acd_params_copy(acd_params *copy, const acd_params *params) {
    const size_t k = params->communities;
    *copy = *params;
    copy->u = ACD_COPY(double, params->u, k * params->node_count);
    copy->v =
        params->v == params->u ? copy->u : ACD_COPY(double, params->v, k * params->node_count);
    copy->w = ACD_COPY(double, params->w, k *k);
}

void acd_params_destroy(acd_params *params) {
    if (params->v != params->u) {
        free(params->v);
    }
    free(params->u);
    free(params->w);
    *params = (acd_params){0};
}

double acd_rate_of_rows(const acd_params *params, const double *out, const double *in) {
    const size_t count = params->communities;
    double rate = 0;
    if (params->diagonal) {
        for (size_t k = 0; k < count; k++) {
            rate += params->w[k * count + k] * (out[k] * in[k]);
        }
        return rate;
    }
    for (size_t k = 0; k < count; k++) {
        rate += out[k] * acd_dot(params->w + k * count, in, count);
    }
    return rate;
}

double acd_rate(const acd_params *params, uint32_t source, uint32_t target) {
    /* One order of summation, so that an undirected rate is symmetric to the last bit. */
    const size_t from = params->directed ? source : MIN(source, target);
    const size_t to = params->directed ? target : MAX(source, target);
    return acd_rate_of_rows(params, params->u + from * params->communities,
                            params->v + to * params->communities);
}

static double one_way_evidence(double pi, double weight, double rate) {
    return rate - pi + (weight > 0 ? weight * (log(pi) - log(MAX(rate, ACD_LEAST_RATE))) : 0);
}

static double evidence_at(double pi, bool both_ways, const double weights[2],
                          const double rates[2]) {
    return one_way_evidence(pi, weights[0], rates[0]) +
           (both_ways ? one_way_evidence(pi, weights[1], rates[1]) : 0);
}

double acd_evidence(const acd_params *params, double weight, double weight_back, double rate,
                    double rate_back) {
    const double weights[] = {weight, weight_back};
    const double rates[] = {rate, rate_back};
    if (params->pi > 0 || weight + weight_back == 0) {
        return evidence_at(params->pi, params->both_ways, weights, rates);
    }
    /* At π = 0 no edge can be anomalous. Keep the edges in order, but all at Q = 0. */
    return -1000 + asinh(evidence_at(1, params->both_ways, weights, rates));
}

double acd_pair_evidence(const acd_params *params, uint32_t a, uint32_t b, double weight,
                         double weight_back) {
    const double rate = acd_rate(params, a, b);
    return acd_evidence(params, weight, weight_back, rate,
                        params->directed ? acd_rate(params, b, a) : rate);
}

double acd_posterior(const acd_params *params, double evidence) {
    return params->mu > 0 ? acd_sigmoid(acd_logit(params->mu) + evidence) : 0;
}
