/* The blend's odds for a link, as a signed bar for each cause. */
#include "acd/base/numbers.h"
#include "explain_reports.h"

enum { BAR_COLUMNS = 16 };
/* A full bar stands for at least this, so that small causes look small. */
static const double LEAST_FULL_BAR = 4;

static char *bar(double share) {
    const long length = lround(fabs(share) * BAR_COLUMNS);
    GString *text = g_string_new(NULL);
    for (long column = -BAR_COLUMNS; column <= (share > 0 ? length : 0); column++) {
        const bool filled = column > 0 || (share < 0 && column >= -length);
        g_string_append(text, column == 0 ? "│" : filled ? "█" : " ");
    }
    return g_string_free(text, FALSE);
}

void acd_report_causes(acd_result *result, const acd_workspace *workspace, uint32_t link) {
    double causes[ACD_CAUSE_COUNT];
    const double prior = workspace->ranking->prior_log_odds;
    /* At μ = 0 the prior is −∞, and only the evidence is left to show. */
    const double start = workspace->blend->typical + (isfinite(prior) ? prior : 0);
    double total = start;
    double full = LEAST_FULL_BAR;
    json_t *by_name = json_object();
    for (acd_cause cause = 0; cause < ACD_CAUSE_COUNT; cause++) {
        causes[cause] = acd_workspace_cause(workspace, link, cause);
        json_object_set_new(by_name, acd_cause_names[cause], acd_json_real(causes[cause]));
        full = fmax(full, fabs(causes[cause]));
        total += causes[cause];
    }
    acd_result_text(result, "cause", acd_cause_names[acd_workspace_main_cause(workspace, link)]);
    acd_result_json(result, "causes", by_name);
    acd_result_real(result, "typical_log_odds", workspace->blend->typical + prior);
    acd_result_real(result, "log_odds", acd_ranking_log_odds(workspace->ranking, link));

    acd_result_say(result, "  %-14s\t%+6.2f for a typical edge, to which this one adds",
                   isfinite(prior) ? "log-odds" : "evidence", start);
    for (acd_cause cause = 0; cause < ACD_CAUSE_COUNT; cause++) {
        if (acd_workspace_uses_cause(workspace, cause)) {
            g_autofree char *drawn = bar(causes[cause] / full);
            acd_result_say(result, "    %-12s\t%+6.2f %s", acd_cause_names[cause], causes[cause],
                           drawn);
        }
    }
    const acd_link *ends = &workspace->graph->links[link];
    const bool only =
        MIN(acd_degree(workspace->graph, ends->low), acd_degree(workspace->graph, ends->high)) == 1;
    acd_result_say(result, "  %-14s\t%+6.2f, so blend = %s%s", "in all", total,
                   acd_probability_text(acd_ranking_probability(workspace->ranking, link)).text,
                   only ? "; an only edge's place says nothing" : "");
}
