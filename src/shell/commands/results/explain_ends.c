/* How `explain` introduces a node: its name, neighbours and shares. */
#include "acd/base/numbers.h"
#include "explain_reports.h"

enum { MOST_SHARES_SHOWN = 4 };
static const double LEAST_SHARE_SHOWN = 0.005;

static void append_shares(GString *text, const acd_workspace *workspace, const double *shares) {
    const acd_communities *communities = workspace->communities;
    g_autofree uint32_t *order = acd_order_descending(shares, communities->count);
    for (uint32_t i = 0; i < MIN(communities->count, MOST_SHARES_SHOWN); i++) {
        const uint32_t community = order[i];
        if (shares[community] < LEAST_SHARE_SHOWN) {
            break;
        }
        g_string_append_printf(text, "%s%.0f%% in %s%u", i == 0 ? "; " : ", ",
                               100 * shares[community], i == 0 ? "community " : "",
                               communities->number[community]);
        if (i == 0 && (workspace->community_names || !workspace->truth)) {
            g_string_append_printf(text, " (%s)", acd_community_title(workspace, community));
        }
    }
}

json_t *acd_introduce_node(acd_result *result, const acd_workspace *workspace, const char *label,
                           uint32_t node) {
    const acd_communities *communities = workspace->communities;
    const char *name = acd_node_name(workspace->graph->nodes, node);
    const char *group = acd_group_name_of(workspace->truth, node);
    const uint32_t degree = acd_degree(workspace->graph, node);
    const uint32_t number = acd_community_number(communities, node);
    g_autofree double *shares = ACD_NEW(double, communities->count);
    acd_shares(workspace->fit, communities, node, ACD_SIDE_BOTH, shares);
    g_autoptr(GString) text = g_string_new(acd_counted(degree, "neighbour").text);
    append_shares(text, workspace, shares);
    if (acd_is_detached(communities, workspace->graph, node)) {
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
