/* One regression for each kind of decoy gives that kind's density over the links'. Strays are a
 * mixture of the kinds, in shares that the graph decides. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/threads.h"
#include "acd/scores/logistic.h"
#include "stages.h"

#include <math.h>
#include <string.h>

enum { SMALL_GRAPH = 3000, CAUSES = ACD_CAUSE_ATTRIBUTES + 1 };
static const double RIDGE = 4;
/* In log-likelihood per link. A richer picture that gains less than this has only added noise. */
static const double LEAST_GAIN = 0.03;
/* Shares of the links. Strays by degree keep the first even where uniform ones could fill the whole
 * tenth. Near misses are so few that they only order the links that nothing else suspects. */
static const double LEAST_BY_DEGREE = 0.02, NEAR_MISSES = 0.0003;

/* Sets of features, a bit for each. */
enum {
    DEGREES = 1 << ACD_FEATURE_LEAF | 1 << ACD_FEATURE_FEWER | 1 << ACD_FEATURE_MORE,
    OVERLAP = 1 << ACD_FEATURE_LEAF | 1 << ACD_FEATURE_JACCARD,
    RICH = (1 << (ACD_FEATURE_MEAN_LIFT + 1)) - 1,
    COARSEST = DEGREES | 1 << ACD_FEATURE_COARSEST_LIFT,
    FITTED = DEGREES | 1 << ACD_FEATURE_FITTED_LIFT,
};

typedef struct {
    const acd_place_sample *sample;
    acd_decoy_kind kind;
    unsigned features;
    acd_logistic model; /* over every feature, with a slope of 0 for those left out */
    acd_place_regression narrow;
} regression;

static size_t decoy_count(const acd_place_sample *sample, acd_decoy_kind kind) {
    return sample->first_decoy[kind + 1] - sample->first_decoy[kind];
}

/* The rows of one regression are the links, then its decoys. */
static const double *row_of(const regression *job, size_t row) {
    const acd_place_sample *sample = job->sample;
    const size_t skipped = row < sample->links ? 0 : sample->first_decoy[job->kind] - sample->links;
    return sample->features + (row + skipped) * ACD_FEATURE_COUNT;
}

static bool regress(void *context, size_t index, const acd_progress *progress, acd_error *error) {
    regression *job = (regression *)context + index;
    const size_t links = job->sample->links;
    const size_t rows = links + decoy_count(job->sample, job->kind);
    acd_feature *used = job->narrow.used;
    size_t columns = 0;
    for (size_t feature = 0; feature < ACD_FEATURE_COUNT; feature++) {
        const bool is_attribute = feature >= ACD_FEATURE_ATTRIBUTES &&
                                  feature < ACD_FEATURE_ATTRIBUTES + job->sample->attributes;
        if (job->features >> feature & 1 || (is_attribute && job->kind != ACD_DECOY_NEAR)) {
            used[columns++] = (acd_feature)feature;
        }
    }
    g_autofree double *features = ACD_NEW(double, rows *columns);
    g_autofree bool *is_decoy = ACD_NEW(bool, rows);
    g_autofree double *weights = ACD_NEW(double, rows);
    /* In a tiny graph the same few pairs are drawn again and again, which is no further evidence.
     */
    const double decoys = fmin((double)(rows - links), job->sample->free_pairs);
    for (size_t row = 0; row < rows; row++) {
        is_decoy[row] = row >= links;
        weights[row] = row < links ? 1 : decoys / (double)(rows - links);
        for (size_t column = 0; column < columns; column++) {
            features[row * columns + column] = row_of(job, row)[used[column]];
        }
    }
    const double offset = log(decoys / (double)links);
    const acd_logistic_problem problem = {rows,    columns, features, is_decoy,
                                          weights, RIDGE,   offset};
    acd_logistic narrow = {0};
    if (rows > links && !acd_logistic_fit(&problem, &narrow, progress, error)) {
        return false;
    }
    job->model =
        (acd_logistic){ACD_FEATURE_COUNT, narrow.intercept, .likelihood = narrow.likelihood};
    job->narrow.model = narrow;
    for (size_t column = 0; column < columns; column++) {
        job->model.slopes[used[column]] = narrow.slopes[column];
    }
    return true;
}

/* If a share s of the links were drawn like the decoys, then any region with a share q of the
 * decoys would hold s × q of the links. The regions most like the decoys bound s best (Blanchard,
 * Lee and Scott 2010). Each count of links is raised by a standard error. */
static double most_of_kind(const regression *job) {
    static const double regions[] = {0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9};
    const size_t links = job->sample->links;
    const size_t decoys = decoy_count(job->sample, job->kind);
    g_autofree double *scores = ACD_NEW(double, links + decoys);
    for (size_t row = 0; row < links + decoys; row++) {
        scores[row] = acd_logistic_log_odds(&job->model, row_of(job, row));
    }
    g_autofree uint32_t *order = acd_order_descending(scores + links, decoys);
    double most = decoys > 0;
    for (size_t i = 0; decoys > 0 && i < G_N_ELEMENTS(regions); i++) {
        const double least = scores[links + order[(size_t)(regions[i] * (double)decoys)]];
        double inside[2] = {0};
        for (size_t row = 0; row < links + decoys; row++) {
            inside[row >= links] += scores[row] >= least;
        }
        const double linked = (inside[0] + sqrt(inside[0] + 1) + 0.5) / (double)links;
        most = fmin(most, linked * (double)decoys / inside[1]);
    }
    return most;
}

/* The mean of the links that are not a leaf's. */
static void find_typical(const acd_place_sample *sample, double typical[static ACD_FEATURE_COUNT]) {
    double count = 0;
    for (size_t link = 0; link < sample->links; link++) {
        const double *row = sample->features + link * ACD_FEATURE_COUNT;
        if (row[ACD_FEATURE_LEAF] == 0) {
            count++;
            for (size_t feature = 0; feature < ACD_FEATURE_COUNT; feature++) {
                typical[feature] += (row[feature] - typical[feature]) / count;
            }
        }
    }
    if (count == 0) {
        memcpy(typical, sample->features, ACD_FEATURE_COUNT * sizeof *typical);
    }
}

/* Ends in different communities share few neighbours for that very reason, so the communities get
 * the credit for as much of the triangles as they predict. */
static void find_mediation(const acd_place_sample *sample, acd_place_judge *judge) {
    double variance = 1e-9;
    for (size_t link = 0; link < sample->links; link++) {
        const double *row = sample->features + link * ACD_FEATURE_COUNT;
        const double lift =
            row[ACD_FEATURE_COARSEST_LIFT] - judge->typical[ACD_FEATURE_COARSEST_LIFT];
        if (row[ACD_FEATURE_LEAF] == 0) {
            variance += lift * lift;
            for (size_t feature = 0; feature < ACD_FEATURE_LEAF; feature++) {
                judge->by_lift[feature] += lift * (row[feature] - judge->typical[feature]);
            }
        }
    }
    for (size_t feature = 0; feature < ACD_FEATURE_LEAF; feature++) {
        judge->by_lift[feature] /= variance;
    }
}

/* Bounded, so that the square of a product of five of them is still a number. */
static double factor_of(double log_factor) {
    const double most = 70;
    return exp(CLAMP(log_factor, -most, most));
}

/* The paper's uniform strays come first, as far as the graph has room for them. */
static void mix(const regression kinds[static ACD_DECOY_KINDS], acd_place_judge *judge) {
    for (acd_decoy_kind kind = 0; kind < ACD_DECOY_KINDS; kind++) {
        judge->most[kind] = most_of_kind(&kinds[kind]);
    }
    const double uniform = fmin(judge->most[ACD_DECOY_UNIFORM], ACD_STRAY_SHARE);
    const double shares[ACD_DECOY_KINDS] = {
        uniform,
        fmin(judge->most[ACD_DECOY_BY_DEGREE], fmax(ACD_STRAY_SHARE - uniform, LEAST_BY_DEGREE)),
        fmin(judge->most[ACD_DECOY_NEAR], NEAR_MISSES)};
    for (acd_decoy_kind kind = 0; kind < ACD_DECOY_KINDS; kind++) {
        judge->at_typical[kind] =
            factor_of(log(fmax(shares[kind], 1e-30) / (shares[0] + shares[1] + shares[2])) +
                      acd_logistic_log_odds(&kinds[kind].model, judge->typical));
        memcpy(judge->slopes[kind], kinds[kind].model.slopes, sizeof judge->slopes[kind]);
        judge->regressions[kind] = kinds[kind].narrow;
    }
}

bool acd_place_judge_train(const acd_place_sample *sample, acd_place_judge *judge,
                           const acd_progress *progress, acd_error *error) {
    enum { ONLY_COARSEST = ACD_DECOY_KINDS, ONLY_FITTED, REGRESSIONS };
    regression jobs[REGRESSIONS] = {
        [ACD_DECOY_UNIFORM] = {sample, ACD_DECOY_UNIFORM, .features = RICH},
        [ACD_DECOY_BY_DEGREE] = {sample, ACD_DECOY_BY_DEGREE, .features = RICH},
        [ACD_DECOY_NEAR] = {sample, ACD_DECOY_NEAR, .features = OVERLAP},
        [ONLY_COARSEST] = {sample, ACD_DECOY_UNIFORM, .features = COARSEST},
        [ONLY_FITTED] = {sample, ACD_DECOY_UNIFORM, .features = FITTED},
    };
    if (!acd_run_samples(REGRESSIONS, regress, jobs, "blending", progress, error)) {
        return false;
    }
    /* Where communities are the whole story, the fit knows them best: it saw every other link. */
    const double plain = jobs[ONLY_COARSEST].model.likelihood;
    if (jobs[ACD_DECOY_UNIFORM].model.likelihood < plain + LEAST_GAIN * (double)sample->links &&
        jobs[ONLY_FITTED].model.likelihood >= plain) {
        jobs[ACD_DECOY_UNIFORM] = jobs[ONLY_FITTED];
        jobs[ACD_DECOY_BY_DEGREE].features = FITTED;
        if (!regress(jobs, ACD_DECOY_BY_DEGREE, progress, error)) {
            return false;
        }
    }
    *judge = (acd_place_judge){.has_attributes = sample->attributes > 0,
                               .leaves_out = sample->links <= SMALL_GRAPH};
    find_typical(sample, judge->typical);
    find_mediation(sample, judge);
    mix(jobs, judge);
    return true;
}

/* The mixture gives r, strays against all links, of which a share s is itself stray. Against the
 * others it is (1 − s) r / (1 − s r); two terms of that series keep it finite. */
static double evidence_of(const double ratios[static ACD_DECOY_KINDS]) {
    /* Where triangles are rare, each would otherwise pass for a near miss, and top the list. */
    const double most_near = 1;
    const double ratio = ratios[ACD_DECOY_UNIFORM] + ratios[ACD_DECOY_BY_DEGREE] +
                         MIN(ratios[ACD_DECOY_NEAR], most_near);
    return log((1 - ACD_STRAY_SHARE) * ratio * (1 + ACD_STRAY_SHARE * ratio));
}

double acd_place_typical_evidence(const acd_place_judge *judge) {
    return evidence_of(judge->at_typical);
}

/* Changes the slopes to what they would be without this link, and returns what that adds to its
 * log-odds beyond the slopes' own part. */
static double leave_out(const acd_place_judge *judge, acd_decoy_kind kind, const double *features,
                        double *slopes) {
    const acd_place_regression *fitted = &judge->regressions[kind];
    const size_t columns = fitted->model.columns;
    double own[ACD_FEATURE_COUNT] = {0};
    double changes[ACD_FEATURE_COUNT] = {0};
    for (size_t column = 0; column < columns; column++) {
        own[column] = features[fitted->used[column]];
    }
    double rest = columns > 0 ? acd_logistic_without(&fitted->model, own, changes) : 0;
    for (size_t column = 0; column < columns; column++) {
        slopes[fitted->used[column]] += changes[column];
        rest -= changes[column] * (own[column] - judge->typical[fitted->used[column]]);
    }
    return rest;
}

static double weighed(const double *slopes, const double *values, acd_feature from,
                      acd_feature to) {
    return acd_dot(slopes + from, values + from, to - from);
}

/* The factor by which each cause moves the ratio of each kind of decoy. */
static void find_factors(const acd_place_judge *judge,
                         const double features[static ACD_FEATURE_COUNT],
                         double factors[static CAUSES][ACD_DECOY_KINDS]) {
    double beyond[ACD_FEATURE_COUNT];
    for (size_t feature = 0; feature < ACD_FEATURE_COUNT; feature++) {
        beyond[feature] = features[feature] - judge->typical[feature];
    }
    for (acd_decoy_kind kind = 0; kind < ACD_DECOY_KINDS; kind++) {
        double slopes[ACD_FEATURE_COUNT];
        memcpy(slopes, judge->slopes[kind], sizeof slopes);
        const double rest =
            judge->leaves_out ? leave_out(judge, kind, features, slopes) / ACD_CAUSE_ATTRIBUTES : 0;
        const double predicted = beyond[ACD_FEATURE_COARSEST_LIFT] *
                                 weighed(slopes, judge->by_lift, 0, ACD_FEATURE_LEAF);
        factors[ACD_CAUSE_TRIANGLES][kind] =
            factor_of(rest + weighed(slopes, beyond, 0, ACD_FEATURE_LEAF) - predicted);
        factors[ACD_CAUSE_DEGREES][kind] =
            factor_of(rest + weighed(slopes, beyond, ACD_FEATURE_LEAF, ACD_FEATURE_MEAN_LIFT));
        factors[ACD_CAUSE_COMMUNITIES][kind] = factor_of(
            rest + weighed(slopes, beyond, ACD_FEATURE_MEAN_LIFT, ACD_FEATURE_ATTRIBUTES) +
            predicted);
        factors[ACD_CAUSE_ATTRIBUTES][kind] =
            judge->has_attributes
                ? factor_of(weighed(slopes, beyond, ACD_FEATURE_ATTRIBUTES, ACD_FEATURE_COUNT))
                : 1;
    }
}

/* A cause's part is its Shapley value: what it adds, averaged over the orders in which the causes
 * could be brought in. Those add up exactly. */
void acd_place_causes(const acd_place_judge *judge, const double features[static ACD_FEATURE_COUNT],
                      float causes[static ACD_BLEND_CAUSES]) {
    /* A node's only edge has no place to be out of, so it counts as a typical link. */
    if (features[ACD_FEATURE_LEAF] != 0) {
        return;
    }
    double factors[CAUSES][ACD_DECOY_KINDS];
    find_factors(judge, features, factors);
    /* By the number of other causes that are in already: the share of the orders that have it so.
     */
    static const double orders[2][CAUSES] = {{1.0 / 3, 1.0 / 6, 1.0 / 3},
                                             {1.0 / 4, 1.0 / 12, 1.0 / 12, 1.0 / 4}};
    const int count = judge->has_attributes ? CAUSES : CAUSES - 1;
    /* Per set of causes, a bit for each. */
    double ratios[1 << CAUSES][ACD_DECOY_KINDS];
    double with[1 << CAUSES];
    int members[1 << CAUSES];
    memcpy(ratios[0], judge->at_typical, sizeof ratios[0]);
    with[0] = evidence_of(ratios[0]);
    members[0] = 0;
    double parts[CAUSES] = {0};
    for (unsigned set = 1; set < 1U << count; set++) {
        const unsigned without_first = set & (set - 1);
        for (acd_decoy_kind kind = 0; kind < ACD_DECOY_KINDS; kind++) {
            ratios[set][kind] = ratios[without_first][kind] * factors[__builtin_ctz(set)][kind];
        }
        with[set] = evidence_of(ratios[set]);
        members[set] = members[without_first] + 1;
        for (int cause = 0; cause < count; cause++) {
            if (set >> cause & 1) {
                parts[cause] += orders[judge->has_attributes][members[without_first]] *
                                (with[set] - with[set ^ 1U << cause]);
            }
        }
    }
    for (int cause = 0; cause < count; cause++) {
        causes[cause] = (float)parts[cause];
    }
}
