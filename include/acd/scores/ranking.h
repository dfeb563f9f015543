/* The links from most to least suspect, and which of them are flagged. */
#pragma once

#include "acd/base/text.h"
#include "acd/model/fit.h"
#include "acd/scores/marks.h"

typedef struct {
    double value;
    bool of_max; /* a share of the highest probability, not a probability itself */
} acd_threshold;

#define ACD_DEFAULT_THRESHOLD ((acd_threshold){.value = 0.5})

/* As users type it: "0.5", "0.7max". */
acd_short_text acd_threshold_text(acd_threshold threshold);

/* Shared. */
typedef struct acd_ranking {
    uint32_t link_count;
    const double *evidence;           /* per link; orders them even when μ is 0 */
    double prior_log_odds;            /* −infinity when μ is 0 */
    uint32_t *order;                  /* links, most suspect first */
    uint32_t flagged_count;           /* the first so many of `order` */
    double cut;                       /* links with a higher probability are flagged */
    const void *owner;                /* the shared object that holds `evidence` */
    const struct acd_ranking *sorter; /* the ranking that holds `order`, if it is not this one */
    /* Per link, as an acd_verdict; NULL without marks. `unmarked` is `order` without those. */
    uint8_t *verdicts;
    uint32_t *unmarked;
    uint32_t unmarked_count;
} acd_ranking;

/* Retains `owner`. O(links). */
acd_ranking *acd_ranking_new(const double *evidence, uint32_t link_count, const void *owner,
                             double prior_log_odds, acd_threshold threshold);

/* What can spare a ranking its sort, or cut it short. All zero is neither. */
typedef struct {
    const acd_ranking *earlier;   /* lends its order, if it ranks the same evidence */
    const acd_progress *progress; /* after a cancellation, the ranking means nothing */
} acd_rank_context;

acd_ranking *acd_ranking_after(acd_rank_context context, const double *evidence,
                               uint32_t link_count, const void *owner, double prior_log_odds,
                               acd_threshold threshold);

/* Notes which links have a verdict. Only before the ranking is shared. */
void acd_ranking_take_marks(acd_ranking *ranking, const acd_marks *marks, const acd_graph *graph);

static inline acd_verdict acd_ranking_verdict(const acd_ranking *ranking, uint32_t link) {
    return ranking->verdicts ? ranking->verdicts[link] : ACD_MARK_CLEAR;
}

double acd_ranking_log_odds(const acd_ranking *ranking, uint32_t link);
double acd_ranking_probability(const acd_ranking *ranking, uint32_t link);

static inline bool acd_ranking_flags(const acd_ranking *ranking, uint32_t link) {
    const uint32_t flagged = ranking->flagged_count;
    return flagged > 0 && ranking->evidence[link] >= ranking->evidence[ranking->order[flagged - 1]];
}
