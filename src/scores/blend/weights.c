/* An anomaly is a stray link, or a link in a regular place with a wild weight. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/poisson.h"
#include "acd/scores/weight_law.h"
#include "stages.h"

#include <string.h>

/* Of anomalies, those that are so by their weight alone. */
static const double WILD_SHARE = 0.1;

/* A stray's weight is a single event, or Poisson with mean π, or like others in such a place, or
 * like others anywhere, or wild. Which is learned from the links in stray places, on top of so many
 * imagined ones. */
enum { SINGLE, POISSON, ORDINARY, ANYWHERE, WILD, STRAY_KINDS };
static const double IMAGINED_STRAYS[STRAY_KINDS] = {16, 1, 3, 3, 1};
enum { MOST_SAMPLED_LINKS = 10000, ROUNDS = 30 };

/* One account of a graph's weights. */
typedef struct {
    const acd_weight_law *law;
    const acd_fit *fit;
    bool by_rates; /* regular counts are Poisson at the fit's rates, in place of the law */
    double shares[STRAY_KINDS];
    double likelihood;
} weight_account;

/* The log of the chance of a link's weights, given which ways it runs. */
typedef struct {
    double regular;
    double stray[STRAY_KINDS]; /* less `regular` */
} weight_chances;

static bool fits_counts(const weight_account *account) {
    return account->fit->settings.weights == ACD_WEIGHTS_COUNTS && account->law->unit == 1;
}

/* A wild weight follows what the wide law has beyond the usual one, so no usual weight is wild. */
static double wildness(acd_weight_verdict verdict) {
    return verdict.outlier > 0 ? verdict.outlier + log(-expm1(-verdict.outlier)) : -INFINITY;
}

static weight_chances chances_of(const weight_account *account, uint32_t link) {
    const acd_graph *graph = account->law->graph;
    const acd_weight_verdict verdict = acd_weight_verdict_of(account->law, link);
    const double weights[2] = {graph->links[link].forward,
                               graph->directed ? graph->links[link].backward : 0};
    double rates[2] = {0};
    if (account->by_rates) {
        acd_fit_rates_loo(account->fit, graph, link, rates);
    }
    double regular = account->by_rates ? 0 : verdict.log_chance;
    double poisson = fits_counts(account) ? 0 : -INFINITY;
    for (int way = 0; way < 2 && fits_counts(account); way++) {
        if (weights[way] > 0) {
            const double rate = rates[way] + acd_least_telling_rate(graph) / 2;
            regular += account->by_rates ? acd_log_poisson_given_edge(weights[way], rate) : 0;
            poisson += acd_log_poisson_given_edge(weights[way], account->fit->params.pi);
        }
    }
    const bool single = fmax(weights[0], weights[1]) <= 1.5 * account->law->unit;
    return (weight_chances){regular,
                            {[SINGLE] = single ? -regular : -INFINITY,
                             [POISSON] = poisson - regular,
                             [ANYWHERE] = verdict.log_chance_anywhere - verdict.log_chance,
                             [WILD] = wildness(verdict)}};
}

/* Fills in each kind's log-odds against a regular weight, and returns those of all together. */
static double stray_evidence(const weight_account *account, const weight_chances *chances,
                             double of_kind[static STRAY_KINDS]) {
    double all = -INFINITY;
    for (int kind = STRAY_KINDS; kind-- > 0;) {
        of_kind[kind] = log(account->shares[kind]) + chances->stray[kind];
        all = acd_log_sum(of_kind[kind], all);
    }
    return all;
}

static void set_shares(weight_account *account, double seen[static STRAY_KINDS]) {
    seen[SINGLE] *= account->law->unit > 0;
    seen[POISSON] *= fits_counts(account);
    double all = 0;
    for (int kind = 0; kind < STRAY_KINDS; kind++) {
        all += seen[kind];
    }
    for (int kind = 0; kind < STRAY_KINDS; kind++) {
        account->shares[kind] = seen[kind] / all;
    }
}

/* Learns the shares by EM; the first round sees the imagined strays alone. */
static weight_account learn_account(weight_account account, const double *place) {
    const size_t links = account.law->graph->link_count;
    const size_t count = MIN(links, MOST_SAMPLED_LINKS);
    g_autofree weight_chances *chances = ACD_NEW(weight_chances, count);
    for (size_t i = 0; i < count; i++) {
        chances[i] = chances_of(&account, (uint32_t)(i * links / count));
    }
    for (int round = 0; round < ROUNDS; round++) {
        double seen[STRAY_KINDS];
        memcpy(seen, IMAGINED_STRAYS, sizeof seen);
        account.likelihood = 0;
        for (size_t i = 0; round > 0 && i < count; i++) {
            double of_kind[STRAY_KINDS];
            const double evidence = stray_evidence(&account, &chances[i], of_kind);
            const double log_odds =
                acd_logit(ACD_STRAY_SHARE) + place[i * links / count] + evidence;
            for (int kind = 0; kind < STRAY_KINDS; kind++) {
                seen[kind] += acd_sigmoid(log_odds) * exp(of_kind[kind] - evidence);
            }
            account.likelihood += chances[i].regular + acd_softplus(log_odds);
        }
        set_shares(&account, seen);
    }
    return account;
}

/* Real counts mostly vary more than Poisson ones. Where they do not, the fit knows them best. */
static weight_account likelier_account(weight_account account, const double *place) {
    const weight_account by_law = learn_account(account, place);
    if (!fits_counts(&account)) {
        return by_law;
    }
    account.by_rates = true;
    const weight_account by_rates = learn_account(account, place);
    /* The law was fitted to these very counts, so it pays for its terms, as in the BIC. */
    const double price =
        (double)(account.law->exceeds.columns + 1) * log(account.law->graph->link_count) / 2;
    return by_rates.likelihood > by_law.likelihood - price ? by_rates : by_law;
}

static double with_weight(const weight_account *account, uint32_t link, double place) {
    const weight_chances chances = chances_of(account, link);
    double of_kind[STRAY_KINDS];
    const double stray = place + stray_evidence(account, &chances, of_kind);
    return acd_log_sum(log1p(-WILD_SHARE) + stray, log(WILD_SHARE) + chances.stray[WILD]);
}

typedef struct {
    const weight_account *account;
    const double *place; /* the evidence so far */
} weighing;

static double weigh_weight(const void *context, uint32_t link) {
    const weighing *job = context;
    return with_weight(job->account, link, job->place[link]) - job->place[link];
}

bool acd_blend_add_weights(acd_blend *blend, const acd_graph *graph, const acd_fit *fit,
                           const acd_progress *progress, acd_error *error) {
    if (!graph->weighted) {
        return true;
    }
    /* The law is that of regular links. The first pass knows them by their places alone. */
    const size_t count = MIN(graph->link_count, ACD_WEIGHT_LAW_SAMPLE);
    g_autofree double *regular = ACD_NEW(double, count);
    ACD_HELD const acd_weight_law *law = NULL;
    weight_account account = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t link = (uint32_t)(i * graph->link_count / count);
            const double evidence = blend->evidence[link];
            regular[i] = acd_sigmoid(-acd_logit(ACD_STRAY_SHARE) -
                                     (law ? with_weight(&account, link, evidence) : evidence));
        }
        ACD_REPLACE(law, acd_weight_law_fit(graph, regular, progress, error));
        if (!law) {
            return false;
        }
        account = likelier_account((weight_account){.law = law, .fit = fit}, blend->evidence);
    }
    return acd_blend_add_cause(blend, graph, account.by_rates ? fit : NULL, ACD_CAUSE_WEIGHTS,
                               weigh_weight, &(weighing){&account, blend->evidence}, progress,
                               error);
}
