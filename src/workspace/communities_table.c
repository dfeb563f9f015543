/* What each community is like: its size, hubs, cohesion, flags and typical attribute values. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/scores/attribute_mixing.h"
#include "acd/workspace/tables.h"

enum { HUBS = 3, MOST_VALUES = 2, MOST_ATTRIBUTES = 20, MOST_CELLS = 10000000 };
/* A value is telling from this many standard deviations above chance. */
static const double LEAST_DEVIATIONS = 3;

typedef struct {
    double deviations;
    char *text;
} telling_value;

typedef struct {
    double links, inner;
    uint32_t flagged, hub_count;
    GString *hubs;
    telling_value values[MOST_VALUES]; /* the most telling first */
} portrait;

static void count_links(const acd_workspace *workspace, portrait *of) {
    const acd_graph *graph = workspace->graph;
    const int32_t *community = workspace->communities->of_node;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const int32_t ends[2] = {community[graph->links[link].low],
                                 community[graph->links[link].high]};
        for (int end = ends[0] == ends[1]; end < 2; end++) {
            if (ends[end] != ACD_NO_COMMUNITY) {
                of[ends[end]].links++;
                of[ends[end]].inner += ends[0] == ends[1];
                of[ends[end]].flagged += acd_ranking_flags(workspace->ranking, link);
            }
        }
    }
}

static void name_hubs(const acd_workspace *workspace, portrait *of) {
    const acd_graph *graph = workspace->graph;
    g_autofree double *degrees = ACD_NEW(double, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        degrees[node] = acd_degree(graph, node);
    }
    g_autofree uint32_t *order = acd_order_descending(degrees, graph->node_count);
    for (uint32_t at = 0; at < graph->node_count; at++) {
        const int32_t k = workspace->communities->of_node[order[at]];
        if (k != ACD_NO_COMMUNITY && of[k].hub_count < HUBS) {
            g_string_append_printf(of[k].hubs, "%s%s", of[k].hub_count++ ? ", " : "",
                                   acd_node_name(graph->nodes, order[at]));
        }
    }
}

static void offer(portrait *to, telling_value value) {
    for (size_t i = 0; i < MOST_VALUES; i++) {
        if (value.deviations > to->values[i].deviations) {
            const telling_value weaker = to->values[i];
            to->values[i] = value;
            value = weaker;
        }
    }
    free(value.text);
}

/* Each community is offered the value of this attribute that it has most beyond chance. */
static void weigh_attribute(const acd_workspace *workspace, const acd_attribute *attribute,
                            portrait *of) {
    const acd_communities *communities = workspace->communities;
    ACD_HELD const acd_mixing *mixing = acd_mixing_of(workspace->graph, attribute);
    const size_t levels = mixing->level_count;
    if (levels * communities->count > MOST_CELLS) {
        return;
    }
    g_autofree double *counts = ACD_NEW(double, levels * communities->count);
    g_autofree double *shares = ACD_NEW(double, levels);
    for (uint32_t node = 0; node < communities->node_count; node++) {
        const uint32_t level = mixing->level_of[node];
        if (level != ACD_NO_LEVEL && communities->of_node[node] != ACD_NO_COMMUNITY) {
            counts[communities->of_node[node] * levels + level]++;
            shares[level] += 1.0 / communities->node_count;
        }
    }
    for (uint32_t k = 0; k < communities->count; k++) {
        size_t best = 0;
        double most = 0;
        for (size_t level = 0; level < levels; level++) {
            const double expected = communities->size[k] * shares[level];
            const double deviations =
                (counts[k * levels + level] - expected) / sqrt(expected * (1 - shares[level]) + 1);
            best = deviations > most ? level : best;
            most = fmax(most, deviations);
        }
        if (most >= LEAST_DEVIATIONS) {
            offer(&of[k], (telling_value){
                              most, g_strdup_printf("%s %s (%.0f%%)", attribute->name,
                                                    (const char *)mixing->level_names->pdata[best],
                                                    100 * counts[k * levels + best] /
                                                        communities->size[k])});
        }
    }
}

acd_table *acd_communities_table(const acd_workspace *workspace) {
    static const acd_column columns[] = {{"community", "#", 0},
                                         {"name", "name", 0},
                                         {"size", "size", 0},
                                         {"inner_share", "inner", 2},
                                         {"flagged", "flagged", 0},
                                         {"hubs", "hubs", 0},
                                         {"attributes", "typical of it", 0}};
    const acd_communities *communities = workspace->communities;
    const GPtrArray *attributes = workspace->graph->nodes->attributes;
    g_autofree portrait *of = ACD_NEW(portrait, communities->count);
    for (uint32_t k = 0; k < communities->count; k++) {
        of[k].hubs = g_string_new(NULL);
    }
    count_links(workspace, of);
    name_hubs(workspace, of);
    for (guint i = 0; i < MIN(attributes->len, MOST_ATTRIBUTES); i++) {
        const acd_attribute *attribute = attributes->pdata[i];
        if (!g_str_equal(attribute->name, "id")) {
            weigh_attribute(workspace, attribute, of);
        }
    }
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (uint32_t k = 0; k < communities->count; k++) {
        g_autofree char *hubs = g_string_free(of[k].hubs, FALSE);
        g_autofree char *first = of[k].values[0].text;
        g_autofree char *second = of[k].values[1].text;
        g_autofree char *values = first ? g_strjoin(", ", first, second, NULL) : NULL;
        acd_table_append(
            table, (acd_cell[]){acd_integer_cell(communities->number[k]),
                                acd_text_cell(acd_community_title(workspace, k)),
                                acd_integer_cell(communities->size[k]),
                                acd_real_cell(of[k].links > 0 ? of[k].inner / of[k].links : NAN),
                                acd_integer_cell(of[k].flagged), acd_text_cell(hubs),
                                acd_text_cell(values)});
    }
    return table;
}
