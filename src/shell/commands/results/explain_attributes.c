/* What `explain` says about the attributes of a pair's ends and of its edge. */
#include "acd/scores/attribute_mixing.h"
#include "explain_reports.h"

#include <math.h>

enum { MOST_EDGE_VALUES = 6 };

char *acd_rarest_mixing(const acd_workspace *workspace, uint32_t a, uint32_t b) {
    const bool linked = acd_graph_find(workspace->graph, a, b) != ACD_NO_LINK;
    g_autoptr(GPtrArray) mixings = acd_telling_mixings(workspace->graph, workspace->attributes);
    char *sentence = NULL;
    double lowest = INFINITY;
    for (guint i = 0; i < mixings->len; i++) {
        const acd_mixing *mixing = mixings->pdata[i];
        const acd_mixing_cell cell = acd_mixing_between(mixing, a, b, linked);
        if (cell.expected > 0 && cell.log_lift < lowest) {
            lowest = cell.log_lift;
            free(sentence);
            sentence = g_strdup_printf(
                "%s and %s (%s) are %s linked: %s, %.*f expected",
                (const char *)mixing->level_names->pdata[mixing->level_of[a]],
                (const char *)mixing->level_names->pdata[mixing->level_of[b]], mixing->name,
                lowest < -M_LN2 / 2  ? "rarely"
                : lowest > M_LN2 / 2 ? "often"
                                     : "ordinarily",
                acd_counted((size_t)cell.links, "edge").text, cell.expected < 10 ? 1 : 0,
                cell.expected);
        }
    }
    return sentence;
}

void acd_report_edge_values(acd_result *result, const acd_graph *graph, uint32_t link) {
    g_autoptr(GString) text = g_string_new(NULL);
    json_t *values = json_object();
    for (size_t i = 0; i < acd_edge_attribute_count(graph); i++) {
        const acd_attribute *attribute = acd_edge_attribute_at(graph, i);
        const char *value = acd_link_value(graph, attribute, link);
        if (value && json_object_size(values) < MOST_EDGE_VALUES) {
            g_string_append_printf(text, "%s%s %s", text->len ? ", " : "", attribute->name, value);
        }
        if (value) {
            json_object_set_new(values, attribute->name, acd_json_text(value));
        }
    }
    acd_result_json(result, "edge_attributes", values);
    if (text->len > 0) {
        acd_result_say(result, "  %-14s\t%s", "the edge has", text->str);
    }
}
