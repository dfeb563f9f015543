#include "acd/base/numbers.h"
#include "explain_reports.h"

enum { MOST_SHARES_SHOWN = 4 };
static const double LEAST_SHARE_SHOWN = 0.005;

const char *acd_score_title(acd_score score) {
    static const char *const titles[] = {
        [ACD_SCORE_LOO] = "q_loo", [ACD_SCORE_Q] = "Q", [ACD_SCORE_BLEND] = "the blend"};
    return titles[score];
}

static void append_shares(GString *text, const acd_study *study, const double *shares) {
    const acd_communities *communities = study->communities;
    g_autofree uint32_t *order = acd_order_descending(shares, communities->count);
    for (uint32_t i = 0; i < MIN(communities->count, MOST_SHARES_SHOWN); i++) {
        const uint32_t community = order[i];
        if (shares[community] < LEAST_SHARE_SHOWN) {
            break;
        }
        g_string_append_printf(text, "%s%.0f%% in %s%u", i == 0 ? "; " : ", ",
                               100 * shares[community], i == 0 ? "community " : "",
                               communities->number[community]);
    }
}

json_t *acd_introduce_node(acd_result *result, const acd_study *study, const char *label,
                           uint32_t node) {
    const acd_communities *communities = study->communities;
    const char *name = acd_node_name(study->graph->nodes, node);
    const char *group = acd_group_name_of(study->truth, node);
    const uint32_t degree = acd_degree(study->graph, node);
    const uint32_t number = acd_community_number(communities, node);
    g_autofree double *shares = ACD_NEW(double, communities->count);
    acd_shares(study->fit, communities, node, ACD_SIDE_BOTH, shares);
    g_autoptr(GString) text = g_string_new(acd_counted(degree, "link").text);
    append_shares(text, study, shares);
    if (acd_is_detached(communities, study->graph, node)) {
        g_string_append(text, "; detached, in a small component that reaches no community");
    }
    acd_result_say(result, "  %-14s\t%s%s%s%s", label, name, group ? " (known group " : "",
                   group ? group : "", group ? ")" : "");
    acd_result_say(result, "  %-14s\t%s", "", text->str);

    json_t *by_number = json_object();
    for (uint32_t community = 0; community < communities->count; community++) {
        g_autofree char *key = g_strdup_printf("%u", communities->number[community]);
        json_object_set_new(by_number, key, acd_json_real(shares[community]));
    }
    return json_pack("{so so so sI so}", "name", acd_json_text(name), "community",
                     number > 0 ? json_integer(number) : json_null(), "group", acd_json_text(group),
                     "degree", (json_int_t)degree, "shares", by_number);
}

static bool run(acd_call *call) {
    const acd_nodes *nodes = call->study->graph->nodes;
    const char *other = acd_text_argument(call->arguments, "OTHER", NULL);
    uint32_t a = 0;
    uint32_t b = 0;
    if (!acd_nodes_find(nodes, acd_text_argument(call->arguments, "NODE", ""), &a, call->error) ||
        (other && !acd_nodes_find(nodes, other, &b, call->error))) {
        return false;
    }
    if (other && a == b) {
        return acd_fail(call->error, "a pair is two different nodes; name this one once to have "
                                     "the node explained");
    }
    ACD_HELD const acd_explainer *explainer =
        acd_explainer_new(call->study, call->progress, call->error);
    if (!explainer) {
        return false;
    }
    if (other) {
        acd_report_pair(call->result, explainer, a, b);
    } else {
        acd_report_node(call->result, explainer, a);
    }
    call->result->view = ACD_VIEW_RESULT;
    return true;
}

const acd_command acd_command_explain = {
    .name = "explain",
    .section = ACD_SECTION_RESULTS,
    .summary = "say why a pair or a node is surprising, or is not",
    .details = "For a pair, linked or not: the main cause in a sentence, both memberships, the "
               "common neighbours, and the blend's log-odds split into their causes. Under `set "
               "score loo` or `q` it works out the paper's odds with the pair's own numbers "
               "instead. For one node: how it compares with others of its degree, and its "
               "most suspect links. Quote a name that has spaces.",
    .example = "explain \"Bush at War\" \"The Price of Loyalty\"",
    .parameters =
        (const acd_parameter[]){
            {"NODE", ACD_VALUE_NODE, NULL, "a node's name", .required = true},
            {"OTHER", ACD_VALUE_NODE, .help = "the other end of a pair"},
            {0},
        },
    .needs = ACD_NEEDS_FIT,
    .run = run,
};
