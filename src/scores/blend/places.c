/* Describes a sample of links and decoys, trains a judge on them, and has it judge every link. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/threads.h"
#include "acd/graph/two_mode.h"
#include "stages.h"

#include <string.h>

enum { MOST_TRAINING_LINKS = 20000, MOST_DECOYS = 25000, DECOYS_PER_LINK = 10, BATCHES = 64 };
/* Near misses are told by two features, which need fewer decoys. */
enum { FEWER_NEAR_DECOYS = 5 };

/* Works through some of the pairs: first to describe a sample, then to judge every link. */
typedef struct {
    const acd_blend_pairs *pairs;
    const acd_fit *fit;
    const acd_unseen_rate *rates; /* NULL to go by the fit's own */
    const acd_node_sums *sums;
    const GPtrArray *mixings;
    size_t count;
    const uint32_t *chosen; /* the sample, as indices of pairs */
    double *features;       /* of the sample */
    const acd_place_judge *judge;
    acd_blend *blend;
} survey;

static double fitted_rate(const survey *job, size_t index, acd_edge pair) {
    if (index >= job->pairs->graph->link_count) {
        return acd_rate(&job->fit->params, pair.source, pair.target) +
               acd_rate(&job->fit->params, pair.target, pair.source);
    }
    double rates[2];
    acd_fit_rates_loo(job->fit, job->pairs->graph, (uint32_t)index, rates);
    return rates[0] + rates[1];
}

static void describe(const survey *job, size_t index, acd_ties ties,
                     double features[static ACD_FEATURE_COUNT]) {
    const acd_edge pair = acd_blend_pair(job->pairs, index);
    const acd_graph *graph = job->pairs->graph;
    const bool linked = index < graph->link_count;
    acd_blend_structure(graph, job->sums, pair, linked, ties, features);
    const double least = acd_least_telling_rate(graph);
    const double degrees = features[ACD_FEATURE_FEWER] + features[ACD_FEATURE_MORE];
    const double fitted = features[ACD_FEATURE_FITTED_LIFT] =
        log(fitted_rate(job, index, pair) + least) - degrees;
    features[ACD_FEATURE_MEAN_LIFT] =
        job->rates ? log(job->rates[index].mean + least) - degrees : fitted;
    features[ACD_FEATURE_COARSEST_LIFT] =
        job->rates ? log(job->rates[index].coarsest + least) - degrees : fitted;
    for (guint i = 0; i < job->mixings->len; i++) {
        features[ACD_FEATURE_ATTRIBUTES + i] =
            acd_mixing_between(job->mixings->pdata[i], pair.source, pair.target, linked).log_lift;
    }
}

static void judge_link(const survey *job, uint32_t link) {
    double features[ACD_FEATURE_COUNT] = {0};
    describe(job, link, *acd_link_ties(job->blend, link), features);
    float *causes = memset(acd_blend_causes(job->blend, link), 0, ACD_BLEND_CAUSES * sizeof(float));
    acd_place_causes(job->judge, features, causes);
    double evidence = job->blend->typical;
    for (acd_cause cause = 0; cause < ACD_BLEND_CAUSES; cause++) {
        evidence += causes[cause];
    }
    job->blend->evidence[link] = evidence;
}

static bool judge_batch(void *context, size_t batch, const acd_progress *progress,
                        acd_error *error) {
    enum { LEAD = 6 };
    const survey *job = context;
    const acd_graph *graph = job->pairs->graph;
    const size_t end = (batch + 1) * graph->link_count / BATCHES;
    for (size_t link = batch * graph->link_count / BATCHES; link < end; link++) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
        const uint32_t coming = graph->links[MIN(link + LEAD, end - 1)].high;
        acd_fit_fetch_node(job->fit, coming);
        __builtin_prefetch(&job->sums[coming].common);
        __builtin_prefetch(&job->sums[coming].log_degree);
        judge_link(job, (uint32_t)link);
    }
    return true;
}

static bool survey_batch(void *context, size_t batch, const acd_progress *progress,
                         acd_error *error) {
    const survey *job = context;
    g_auto(acd_tie_probe) probe = acd_probe_new(job->pairs->graph);
    for (size_t i = batch * job->count / BATCHES; i < (batch + 1) * job->count / BATCHES; i++) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
        const size_t index = job->chosen[i];
        const acd_edge pair = acd_blend_pair(job->pairs, index);
        const bool linked = index < probe.graph->link_count;
        describe(job, index, acd_ties_between(&probe, pair.source, pair.target, linked),
                 job->features + i * ACD_FEATURE_COUNT);
    }
    return true;
}

static bool train(survey job, acd_place_sample sample, acd_random *random, acd_place_judge *judge,
                  const acd_progress *progress, acd_error *error) {
    const uint32_t link_count = job.pairs->graph->link_count;
    g_autofree uint32_t *chosen = acd_sequence(job.pairs->count);
    acd_random_choose(random, chosen, link_count, sample.links);
    job.count = sample.first_decoy[ACD_DECOY_KINDS];
    for (size_t row = sample.links; row < job.count; row++) {
        chosen[row] = (uint32_t)(link_count + row - sample.links);
    }
    g_autofree double *features = ACD_NEW(double, job.count *ACD_FEATURE_COUNT);
    job.chosen = chosen;
    sample.features = job.features = features;
    const acd_progress describing = acd_progress_part(progress, 0, 0.5);
    const acd_progress learning = acd_progress_part(progress, 0.5, 1);
    return acd_run_samples(BATCHES, survey_batch, &job, "blending", &describing, error) &&
           acd_place_judge_train(&sample, judge, &learning, error);
}

static acd_edge *draw_decoys(const acd_graph *graph, acd_random *random, acd_place_sample *sample) {
    const size_t most = MIN(DECOYS_PER_LINK * (size_t)graph->link_count, MOST_DECOYS);
    acd_edge *decoys = ACD_NEW(acd_edge, ACD_DECOY_KINDS * most);
    size_t count = 0;
    sample->first_decoy[0] = sample->links;
    for (acd_decoy_kind kind = 0; kind < ACD_DECOY_KINDS; kind++) {
        const size_t wanted = kind == ACD_DECOY_NEAR ? most / FEWER_NEAR_DECOYS : most;
        count += acd_blend_decoys(graph, kind, wanted, random, decoys + count);
        sample->first_decoy[kind + 1] = sample->links + count;
    }
    return decoys;
}

bool acd_blend_add_places(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                          const acd_names *attributes, const acd_progress *progress,
                          acd_error *error) {
    acd_random random = acd_random_seeded(fit->settings.seed, 0x626c656e64);
    g_autoptr(GPtrArray) mixings = acd_telling_mixings(graph, attributes);
    acd_place_sample sample = {.links = MIN(graph->link_count, MOST_TRAINING_LINKS),
                               .attributes = mixings->len,
                               .free_pairs = (double)acd_free_pair_count(graph)};
    g_autofree acd_edge *decoys = draw_decoys(graph, &random, &sample);
    const size_t decoy_count = sample.first_decoy[ACD_DECOY_KINDS] - sample.links;
    if (decoy_count == 0) {
        blend->most_uniform = blend->most_by_degree = NAN;
        return true;
    }
    const acd_blend_pairs pairs = {graph, decoys, graph->link_count + decoy_count};
    /* In a large graph one link bends the communities little, and further fits would take long. */
    const bool refits = graph->link_count <= ACD_LARGE_BLEND;
    const double fitted = refits ? 0.7 : 0;
    const acd_progress fitting = acd_progress_part(progress, 0, fitted);
    const acd_progress rest = acd_progress_part(progress, fitted, 1);
    const acd_progress summing = acd_progress_part(&rest, 0, 0.15);
    const acd_progress training = acd_progress_part(&rest, 0.15, 0.4);
    const acd_progress tracing = acd_progress_part(&rest, 0.4, 0.6);
    const acd_progress scoring = acd_progress_part(&rest, 0.6, 1);
    g_autofree acd_unseen_rate *rates =
        refits ? acd_blend_rates(&pairs, &fit->settings, &fitting, error) : NULL;
    g_autofree acd_node_sums *sums =
        (rates || !refits) &&
                acd_count_link_ties(graph, ACD_COMMON_NEIGHBOURS, blend, &summing, error)
            ? acd_blend_node_sums(graph, blend, &summing, error)
            : NULL;
    survey job = {&pairs, fit, rates, sums, mixings, .blend = blend};
    acd_place_judge judge;
    if (!sums || !train(job, sample, &random, &judge, &training, error)) {
        return false;
    }
    blend->typical = acd_place_typical_evidence(&judge);
    blend->most_uniform = judge.most[ACD_DECOY_UNIFORM];
    blend->most_by_degree = judge.most[ACD_DECOY_BY_DEGREE];
    job.judge = &judge;
    const bool uses_paths = judge.slopes[ACD_DECOY_UNIFORM][ACD_FEATURE_DAMPED_PATHS] != 0 ||
                            judge.slopes[ACD_DECOY_BY_DEGREE][ACD_FEATURE_DAMPED_PATHS] != 0;
    return (!uses_paths || acd_count_link_ties(graph, ACD_PATHS, blend, &tracing, error)) &&
           acd_run_samples(BATCHES, judge_batch, &job, "blending", &scoring, error);
}
