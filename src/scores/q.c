/* The paper's Q, as fitted and with each link's own pull on its ends left out. */
#include "acd/base/numbers.h"
#include "acd/scores/score.h"

static acd_ranking *rank_by(acd_score_inputs from, const double *evidence,
                            acd_threshold threshold) {
    const acd_fit *fit = from.fit;
    return acd_ranking_after(from.context, evidence, fit->link_count, fit,
                             acd_logit(fit->params.mu), threshold);
}

static acd_ranking *rank_by_q(acd_score_inputs from, acd_threshold threshold) {
    return rank_by(from, from.fit->evidence, threshold);
}

static acd_ranking *rank_by_loo(acd_score_inputs from, acd_threshold threshold) {
    return rank_by(from, from.fit->evidence_loo, threshold);
}

const acd_scorer acd_score_q = {"q", "Q", "Q", .rank = rank_by_q};
const acd_scorer acd_score_loo = {"q_loo", "Q loo", "Q loo", .rank = rank_by_loo};
