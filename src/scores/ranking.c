#include "acd/scores/ranking.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

acd_short_text acd_threshold_text(acd_threshold threshold) {
    acd_short_text out;
    g_snprintf(out.text, sizeof out.text, "%s%s", acd_real_text(threshold.value).text,
               threshold.of_max ? "max" : "");
    return out;
}

static void clear_ranking(void *object) {
    acd_ranking *ranking = object;
    if (ranking->verdicts) {
        free(ranking->unmarked);
    }
    free(ranking->verdicts);
    if (!ranking->sorter) {
        free(ranking->order);
    }
    acd_release(ranking->sorter);
    acd_release(ranking->owner);
}

double acd_ranking_log_odds(const acd_ranking *ranking, uint32_t link) {
    return ranking->prior_log_odds + ranking->evidence[link];
}

double acd_ranking_probability(const acd_ranking *ranking, uint32_t link) {
    return acd_sigmoid(acd_ranking_log_odds(ranking, link));
}

/* In logs, since a share of the highest still means something where every Q rounds to 0. */
static bool passes(const acd_ranking *ranking, uint32_t link, acd_threshold threshold) {
    const double log_odds = acd_ranking_log_odds(ranking, link);
    if (!threshold.of_max) {
        return log_odds > acd_logit(threshold.value);
    }
    const double highest = acd_ranking_log_odds(ranking, ranking->order[0]);
    return log_odds > -INFINITY &&
           acd_softplus(-highest) - acd_softplus(-log_odds) >= log(threshold.value);
}

acd_ranking *acd_ranking_new(const double *evidence, uint32_t link_count, const void *owner,
                             double prior_log_odds, acd_threshold threshold) {
    return acd_ranking_after((acd_rank_context){0}, evidence, link_count, owner, prior_log_odds,
                             threshold);
}

acd_ranking *acd_ranking_after(acd_rank_context context, const double *evidence,
                               uint32_t link_count, const void *owner, double prior_log_odds,
                               acd_threshold threshold) {
    const acd_ranking *earlier = context.earlier;
    const acd_ranking *sorter = !earlier || earlier->evidence != evidence ? NULL
                                : earlier->sorter                         ? earlier->sorter
                                                                          : earlier;
    acd_ranking *ranking = ACD_SHARED(acd_ranking, clear_ranking);
    *ranking = (acd_ranking){
        .link_count = link_count,
        .evidence = evidence,
        .prior_log_odds = prior_log_odds,
        .order = sorter ? sorter->order
                        : acd_order_unless_cancelled(evidence, link_count, context.progress),
        .sorter = acd_retain(sorter),
        .cut = threshold.value,
        .owner = acd_retain(owner)};
    ranking->unmarked = ranking->order;
    ranking->unmarked_count = link_count;
    if (threshold.of_max && link_count > 0) {
        ranking->cut *= acd_ranking_probability(ranking, ranking->order[0]);
    }
    for (uint32_t unflagged = link_count; ranking->flagged_count < unflagged;) {
        const uint32_t middle = ranking->flagged_count + (unflagged - ranking->flagged_count) / 2;
        if (passes(ranking, ranking->order[middle], threshold)) {
            ranking->flagged_count = middle + 1;
        } else {
            unflagged = middle;
        }
    }
    return ranking;
}

void acd_ranking_take_marks(acd_ranking *ranking, const acd_marks *marks, const acd_graph *graph) {
    if (!marks) {
        return;
    }
    ranking->verdicts = acd_link_verdicts(marks, graph);
    ranking->unmarked = ACD_NEW(uint32_t, ranking->link_count);
    ranking->unmarked_count = 0;
    for (uint32_t rank = 0; rank < ranking->link_count; rank++) {
        if (ranking->verdicts[ranking->order[rank]] == ACD_MARK_CLEAR) {
            ranking->unmarked[ranking->unmarked_count++] = ranking->order[rank];
        }
    }
}
