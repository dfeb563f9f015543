/* What `explain` says about a pair of nodes. */
#include "acd/base/numbers.h"
#include "acd/base/poisson.h"
#include "explain_reports.h"

#include <string.h>

enum { MOST_NEIGHBOURS_NAMED = 3, NEIGHBOUR_COLUMNS = 36 };

typedef struct {
    acd_result *result;
    const acd_explainer *explainer;
    const acd_workspace *workspace;
    uint32_t a, b;
    acd_pair_story story;
    bool linked;
    const char *mixing; /* or NULL */
} telling;

/* e^x to three digits, even where a double cannot hold it. */
static acd_short_text from_log(double x) {
    acd_short_text number;
    if (fabs(x) < 700 || isinf(x)) {
        g_snprintf(number.text, sizeof number.text, x > 6.9 && x < 13.8 ? "%.0f" : "%.3g", exp(x));
    } else {
        g_snprintf(number.text, sizeof number.text, "10^%.6g", round(x / M_LN10));
    }
    return number;
}

static const char *name_of(const telling *tell, uint32_t node) {
    return acd_node_name(tell->workspace->graph->nodes, node);
}

static double both_ways(const telling *tell, const double values[static 2]) {
    return values[0] + (tell->workspace->graph->directed ? values[1] : 0);
}

static void append_degree_cause(GString *text, const telling *tell) {
    const acd_graph *graph = tell->workspace->graph;
    const uint32_t degrees[2] = {acd_degree(graph, tell->a), acd_degree(graph, tell->b)};
    g_string_append_printf(text,
                           "the ends have few %sedges (%s and %s), so any edge between them "
                           "is unexpected",
                           graph->weighted ? "or light " : "", acd_count_text(degrees[0]).text,
                           acd_count_text(degrees[1]).text);
    const acd_communities *communities = tell->workspace->communities;
    g_string_append(text, communities->of_node[tell->a] == communities->of_node[tell->b]
                              ? "; they are in the same community"
                              : "; their different communities matter less");
}

/* The blend learns which degrees go together, so high ones can be the cause as well as low. */
static void append_learned_degree_cause(GString *text, const telling *tell) {
    const acd_graph *graph = tell->workspace->graph;
    g_string_append_printf(text,
                           "of the ends' degrees (%s and %s): such a pair is more like a random "
                           "one than like this graph's edges",
                           acd_count_text(acd_degree(graph, tell->a)).text,
                           acd_count_text(acd_degree(graph, tell->b)).text);
}

static void append_weight_cause(GString *text, const telling *tell) {
    const acd_pair_story *story = &tell->story;
    const bool counts = tell->workspace->fit->settings.weights == ACD_WEIGHTS_COUNTS;
    g_string_append_printf(
        text, "of its weight: %g%s%s is ", story->judged_weight,
        story->as_fitted && !counts ? " as fitted" : "",
        story->as_fitted && tell->workspace->graph->directed ? ", both ways together," : "");
    if (story->judged_weight == story->usual_weight) {
        g_string_append(text, "what stray edges here tend to weigh");
    } else {
        g_string_append_printf(text, "%s than the %.3g usual for such an edge",
                               story->judged_weight > story->usual_weight ? "heavier" : "lighter",
                               story->usual_weight);
    }
}

static const char *reciprocity_cause(const acd_pair_story *story) {
    return story->weights[0] > 0 && story->weights[1] > 0
               ? "the edge is returned, which regular edges in this graph seldom are"
               : "the edge runs one way only, where a regular one would more likely be returned or "
                 "run the other way";
}

static const char *neighbours_cause(const telling *tell) {
    const double jaccard = tell->story.overlap.jaccard;
    return jaccard > tell->explainer->jaccard ? "the ends' neighbours are tied to each other in "
                                                "another way than those of linked nodes here"
           : tell->explainer->jaccard > 0
               ? "the ends have fewer neighbours in common than linked nodes usually do here"
               : "the ends have no neighbours in common, and fewer short paths between them than "
                 "linked nodes usually do here";
}

static void append_cause(GString *text, const telling *tell) {
    const acd_pair_story *story = &tell->story;
    const uint32_t first = acd_community_number(tell->workspace->communities, tell->a);
    const uint32_t second = acd_community_number(tell->workspace->communities, tell->b);
    switch (story->reason) {
    case ACD_REASON_COMMUNITIES:
        g_string_append_printf(text, "the ends are in different communities (%u and %u)", first,
                               second);
        break;
    case ACD_REASON_DEGREE:
        (acd_workspace_has_causes(tell->workspace) ? append_learned_degree_cause
                                                   : append_degree_cause)(text, tell);
        break;
    case ACD_REASON_WEIGHT:
        append_weight_cause(text, tell);
        break;
    case ACD_REASON_ATTRIBUTES:
        g_string_append(text, tell->mixing
                                  ? tell->mixing
                                  : "an end lacks the attributes that tie linked nodes here");
        break;
    case ACD_REASON_VERDICTS:
        g_string_append(text,
                        acd_ranking_verdict(tell->workspace->ranking, story->link) == ACD_MARK_BAD
                            ? "you marked it bad"
                            : "it is like the edges that you marked bad");
        break;
    case ACD_REASON_RECIPROCITY:
        g_string_append(text, reciprocity_cause(story));
        break;
    case ACD_REASON_LOOSE_TIES:
        g_string_append_printf(text,
                               "the ends, though both in community %u, are tied only loosely "
                               "by their other edges",
                               first);
        break;
    case ACD_REASON_NEIGHBOURS:
        g_string_append(text, neighbours_cause(tell));
        break;
    default:
        g_string_append(text, "there is no edge where the model expects one");
    }
}

static char *verdict(const telling *tell) {
    const acd_pair_story *story = &tell->story;
    if (story->reason == ACD_REASON_PRIOR) {
        return g_strdup("Not surprising in itself: nothing about the pair stands out, and only the "
                        "prior (μ and π) and the threshold flag it.");
    }
    if (story->reason == ACD_REASON_NONE && !tell->linked) {
        return g_strdup_printf("Not surprising: there is no edge, and the model gave one a chance "
                               "of %.2g%%.",
                               -100 * expm1(-both_ways(tell, story->rates)));
    }
    if (story->reason == ACD_REASON_NONE) {
        return g_strdup("Not surprising: this edge does not stand out among the others.");
    }
    GString *text =
        g_string_new(story->flagged ? "Surprising because "
                     : story->wild  ? "Not flagged by this score, but surprising because "
                                    : "Not flagged, but somewhat surprising because ");
    append_cause(text, tell);
    g_string_append_c(text, '.');
    return g_string_free(text, FALSE);
}

static void say_weights(const telling *tell) {
    const acd_pair_story *story = &tell->story;
    const bool directed = tell->workspace->graph->directed;
    for (int way = 0; way < (directed ? 2 : 1); way++) {
        const char *label = !directed ? "weight" : way == 0 ? "weight there" : "weight back";
        g_autofree char *read_as = g_strdup_printf(", read as %.3g", story->fitted_weights[way]);
        g_autofree char *left_out =
            g_strdup_printf(", or M' = %.3g without it", story->rates_loo[way]);
        acd_result_say(tell->result, "  %-14s\t%g observed%s; expected M = %.3g%s", label,
                       story->weights[way],
                       story->fitted_weights[way] == story->weights[way] ? "" : read_as,
                       story->rates[way], tell->linked ? left_out : "");
    }
}

static void say_neighbours(const telling *tell) {
    const acd_graph *graph = tell->workspace->graph;
    const size_t common = (size_t)tell->story.overlap.common;
    g_autoptr(GString) names = g_string_new(NULL);
    size_t named = 0;
    for (uint32_t slot = graph->first_slot[tell->a];
         slot < graph->first_slot[tell->a + 1] && named < MIN(common, MOST_NEIGHBOURS_NAMED);
         slot++) {
        const char *name = name_of(tell, graph->neighbour[slot]);
        if (acd_graph_find(graph, tell->b, graph->neighbour[slot]) != ACD_NO_LINK &&
            names->len + strlen(name) <= NEIGHBOUR_COLUMNS) {
            g_string_append_printf(names, "%s%s", named++ == 0 ? ": " : ", ", name);
        }
    }
    acd_result_say(tell->result, "  %-14s\t%s%s%s", "in common",
                   common > 0 ? acd_counted(common, "neighbour").text : "no neighbours", names->str,
                   named > 0 && named < common ? ", ..." : "");
}

/* The chance of the weights under these means; as a formula, if `formula` is given. */
static double log_chance(const telling *tell, const double means[static 2], GString *formula) {
    double total = 0;
    for (int way = 0; way < (tell->workspace->fit->params.both_ways ? 2 : 1); way++) {
        total += acd_log_poisson(tell->story.fitted_weights[way], means[way]);
        g_string_append_printf(formula, "%sPois(%g; %.3g)", way == 0 ? "" : " × ",
                               tell->story.fitted_weights[way], means[way]);
    }
    return total;
}

static void say_odds(const telling *tell, const char *label, double prior, double evidence,
                     const char *score) {
    acd_result_say(tell->result, "  %-14s\t%s × %s = %s, so %s = %s", label, from_log(prior).text,
                   from_log(evidence).text, from_log(prior + evidence).text, score,
                   acd_probability_text(acd_sigmoid(prior + evidence)).text);
}

static void say_working(const telling *tell) {
    const acd_pair_story *story = &tell->story;
    const acd_params *params = &tell->workspace->fit->params;
    if (params->mu == 0 || (params->pi == 0 && tell->linked)) {
        acd_result_say(tell->result, "  %-14s\tnone to work out: at %s = 0 no %s is anomalous",
                       "odds", params->mu == 0 ? "μ" : "π", tell->linked ? "edge" : "pair");
        return;
    }
    g_autoptr(GString) anomalous = g_string_new(NULL);
    g_autoptr(GString) regular = g_string_new(NULL);
    const double p1 = log_chance(tell, (const double[]){params->pi, params->pi}, anomalous);
    const double p0 = log_chance(tell, story->rates, regular);
    const double prior = acd_logit(params->mu);
    acd_result_say(tell->result, "  %-14s\tP1 = %s = %s", "if anomalous", anomalous->str,
                   from_log(p1).text);
    acd_result_say(tell->result, "  %-14s\tP0 = %s = %s", "if regular", regular->str,
                   from_log(p0).text);
    acd_result_say(tell->result, "  %-14s\tμ / (1 - μ) = %s, to be multiplied by P1 / P0",
                   "prior odds", from_log(prior).text);
    say_odds(tell, "odds", prior, story->evidence, "Q");
    if (!tell->linked) {
        return;
    }
    say_odds(tell, "with M'", prior, story->evidence_loo, "Q loo");
    const acd_ranking *ranking = tell->workspace->ranking;
    if (acd_scores[tell->workspace->score]->needs_blend &&
        !acd_workspace_has_causes(tell->workspace)) {
        say_odds(tell, "blended", ranking->prior_log_odds, ranking->evidence[story->link], "blend");
    }
}

static void say_factors(const telling *tell) {
    /* The two ways share the factors, so with a direction they multiply to the sum. */
    acd_result_say(tell->result, "  %-14s\t%s = typical × %s (degrees) × %s (communities)",
                   "why so", tell->workspace->graph->directed ? "M' both ways" : "M'",
                   from_log(log(tell->story.degree_factor)).text,
                   from_log(log(tell->story.community_factor)).text);
}

static void say_standing(const telling *tell) {
    const acd_pair_story *story = &tell->story;
    const acd_workspace *workspace = tell->workspace;
    const bool planted = workspace->graph->planted && workspace->graph->planted[story->link];
    acd_result_say(
        tell->result, "  %-14s\t%s of %s by %s; %s %.2g%s", "rank",
        acd_count_text(story->rank).text, acd_count_text(workspace->graph->link_count).text,
        acd_scores[workspace->score]->phrase,
        story->flagged ? "flagged, above the threshold of" : "not above the threshold of",
        workspace->ranking->cut, planted ? "; injected" : "");
}

static void set_fields(const telling *tell) {
    const acd_pair_story *story = &tell->story;
    const acd_params *params = &tell->workspace->fit->params;
    acd_result *result = tell->result;
    acd_result_text(result, "reason", acd_reason_names[story->reason]);
    acd_result_flag(result, "linked", tell->linked);
    acd_result_real(result, "weight", story->weights[0]);
    acd_result_real(result, "expected", story->rates[0]);
    acd_result_real(result, "expected_loo", story->rates_loo[0]);
    if (params->directed) {
        acd_result_real(result, "weight_back", story->weights[1]);
        acd_result_real(result, "expected_back", story->rates[1]);
        acd_result_real(result, "expected_loo_back", story->rates_loo[1]);
    }
    acd_result_integer(result, "common_neighbours", (int64_t)story->overlap.common);
    acd_result_real(result, "mu", params->mu);
    acd_result_real(result, "pi", params->pi);
    acd_result_real(result, "q", acd_posterior(params, story->evidence));
    acd_result_real(result, "q_loo", acd_posterior(params, story->evidence_loo));
    acd_result_real(result, "probability", story->probability);
    acd_result_flag(result, "flagged", story->flagged);
    acd_result_json(result, "rank", tell->linked ? json_integer(story->rank) : json_null());
    acd_result_real(result, "degree_factor", story->degree_factor);
    acd_result_real(result, "community_factor", story->community_factor);
}

void acd_report_pair(acd_result *result, const acd_explainer *explainer, uint32_t a, uint32_t b) {
    const acd_workspace *workspace = explainer->workspace;
    const acd_pair_story story = acd_explain_pair(explainer, a, b);
    g_autofree char *mixing = acd_rarest_mixing(workspace, a, b);
    const telling tell = {result, explainer, workspace, a, b, story, story.link != ACD_NO_LINK,
                          mixing};
    g_autofree char *summary = verdict(&tell);
    acd_result_say(result, "%s", summary);
    acd_result_text(result, "summary", summary);
    const bool directed = workspace->graph->directed;
    acd_result_json(result, "source",
                    acd_introduce_node(result, workspace, directed ? "from" : "one end", a));
    acd_result_json(result, "target",
                    acd_introduce_node(result, workspace, directed ? "to" : "other end", b));
    set_fields(&tell);
    say_neighbours(&tell);
    if (mixing) {
        acd_result_say(result, "  %-14s\t%s", "attributes", mixing);
    }
    if (tell.linked) {
        acd_report_edge_values(result, workspace->graph, story.link);
    }
    say_weights(&tell);
    if (tell.linked && acd_workspace_has_causes(workspace)) {
        acd_report_causes(result, workspace, story.link);
        acd_result_say(
            result, "  %-14s\tQ = %s, Q loo = %s; `set score loo` shows the working", "the paper's",
            acd_probability_text(acd_posterior(&workspace->fit->params, story.evidence)).text,
            acd_probability_text(acd_posterior(&workspace->fit->params, story.evidence_loo)).text);
    } else {
        say_working(&tell);
        if (tell.linked) {
            say_factors(&tell);
        }
    }
    if (tell.linked) {
        say_standing(&tell);
    }
}
