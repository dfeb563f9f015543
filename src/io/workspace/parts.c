#include "parts.h"

#include "../read/bounds.h"
#include "acd/base/memory.h"

#include <float.h>

double *acd_get_reals(acd_record_reader *reader, acd_record_name name, size_t count, double least,
                      double most) {
    g_autofree double *values = acd_get_array(reader, name, ACD_PACKED(double, count));
    bool within = true;
    for (size_t i = 0; values && i < count; i++) {
        within &= values[i] >= least && values[i] <= most;
    }
    return acd_require(reader, name, within) ? g_steal_pointer(&values) : NULL;
}

static GPtrArray *get_names(acd_record_reader *reader, acd_record_name name) {
    GPtrArray *texts = acd_get_texts(reader, name);
    for (guint i = 0; i < texts->len; i++) {
        acd_require(reader, name, g_utf8_validate(texts->pdata[i], -1, NULL));
    }
    return texts;
}

/* From the parts PREFIX0, PREFIX1 and so on, each with `count` values. */
static void get_attributes(acd_record_reader *reader, const char *prefix, size_t count,
                           GPtrArray *attributes, GStringChunk *storage) {
    for (unsigned i = 0; i < 2 * ACD_MAX_ATTRIBUTES; i++) {
        g_autofree char *part = g_strdup_printf("%s%u", prefix, i);
        if (!acd_has_record(reader, ACD_RECORD(part, "name"))) {
            break;
        }
        g_autofree char *name = acd_get_text(reader, ACD_RECORD(part, "name"));
        g_autoptr(GPtrArray) values = get_names(reader, ACD_RECORD(part, "values"));
        acd_require(reader, ACD_RECORD(part, "name"), g_utf8_validate(name, -1, NULL));
        acd_require(reader, ACD_RECORD(part, "values"), values->len == count);
        acd_attribute *attribute = acd_attributes_ensure(attributes, storage, name);
        if (acd_has_record(reader, ACD_RECORD(part, "type"))) {
            attribute->kind =
                acd_get_choice(reader, ACD_RECORD(part, "type"), acd_attribute_type_names);
        }
        for (guint at = 0; at < values->len && !reader->failed; at++) {
            if (*(const char *)values->pdata[at]) {
                acd_attribute_set(attribute, at, g_string_chunk_insert(storage, values->pdata[at]));
            }
        }
    }
}

acd_nodes *acd_get_nodes(acd_record_reader *reader) {
    ACD_HELD acd_nodes *nodes = acd_nodes_new();
    g_autoptr(GPtrArray) names = get_names(reader, ACD_RECORD("nodes", "names"));
    acd_require(reader, ACD_RECORD("nodes", "names"), names->len <= ACD_MAX_NODES);
    for (guint node = 0; node < names->len; node++) {
        acd_nodes_add(nodes, names->pdata[node], strlen(names->pdata[node]));
    }
    get_attributes(reader, "attribute", nodes->count, nodes->attributes, nodes->storage);
    const acd_record_name side = {"nodes", "side"};
    if (acd_has_record(reader, side)) {
        nodes->side = acd_get_array(reader, side, ACD_PACKED(uint8_t, nodes->count));
        for (uint32_t node = 0; nodes->side && node < nodes->count; node++) {
            acd_require(reader, side, nodes->side[node] <= 1);
        }
    }
    return reader->failed ? NULL : acd_retain(nodes);
}

static bool is_weight(double value) {
    return value >= 0 && value <= ACD_MAX_WEIGHT;
}

static bool links_are_sound(const acd_link *links, size_t count, uint32_t node_count) {
    for (const acd_link *link = links; link < links + count; link++) {
        const bool in_order = link == links || link[-1].low < link->low ||
                              (link[-1].low == link->low && link[-1].high < link->high);
        if (!in_order || link->low >= link->high || link->high >= node_count ||
            !is_weight(link->forward) || !is_weight(link->backward) ||
            link->forward + link->backward == 0) {
            return false;
        }
    }
    return count > 0 && count <= ACD_MAX_EDGES;
}

static void get_edge_attributes(acd_record_reader *reader, const char *part, acd_graph *graph) {
    const uint32_t ways = graph->directed ? 2 : 1;
    g_autofree char *prefix = g_strconcat(part, "_attribute", NULL);
    ACD_HELD acd_edge_data *data = acd_edge_data_new();
    get_attributes(reader, prefix, (size_t)ways * graph->link_count, data->attributes,
                   data->storage);
    if (data->attributes->len == 0) {
        return;
    }
    graph->edge_data = acd_retain(data);
    graph->link_rows = ACD_NEW(acd_link_rows, graph->link_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        graph->link_rows[link] = (acd_link_rows){ways * link, ways * link + ways - 1};
    }
}

acd_graph *acd_get_graph(acd_record_reader *reader, const char *part, const acd_nodes *nodes) {
    const bool directed = acd_get_count(reader, ACD_RECORD(part, "directed"), 1);
    const size_t count = acd_get_length(reader, ACD_RECORD(part, "low"), sizeof(uint32_t));
    g_autofree acd_link *links = ACD_NEW(acd_link, count);
    acd_get_into(reader, ACD_RECORD(part, "low"), &links->low, ACD_MEMBERS(acd_link, low, count));
    acd_get_into(reader, ACD_RECORD(part, "high"), &links->high,
                 ACD_MEMBERS(acd_link, high, count));
    acd_get_into(reader, ACD_RECORD(part, "forward"), &links->forward,
                 ACD_MEMBERS(acd_link, forward, count));
    acd_get_into(reader, ACD_RECORD(part, directed ? "backward" : "forward"), &links->backward,
                 ACD_MEMBERS(acd_link, backward, count));
    if (!acd_require(reader, ACD_RECORD(part, "low"),
                     links_are_sound(links, count, nodes->count))) {
        return NULL;
    }
    ACD_HELD acd_graph *graph = acd_graph_unless_cancelled(
        nodes, g_steal_pointer(&links), (uint32_t)count, directed, reader->progress, reader->error);
    if (!graph) {
        reader->failed = true;
        return NULL;
    }
    if (acd_has_record(reader, ACD_RECORD(part, "planted"))) {
        g_autofree uint8_t *planted =
            acd_get_array(reader, ACD_RECORD(part, "planted"), ACD_PACKED(uint8_t, count));
        graph->planted = ACD_NEW(bool, count);
        for (size_t link = 0; planted && link < count; link++) {
            graph->planted[link] = planted[link] != 0;
        }
    }
    get_edge_attributes(reader, part, graph);
    return reader->failed ? NULL : acd_retain(graph);
}

acd_groups *acd_get_truth(acd_record_reader *reader, uint32_t node_count) {
    g_autofree char *source = acd_get_text(reader, ACD_RECORD("truth", "source"));
    g_autoptr(GPtrArray) names = get_names(reader, ACD_RECORD("truth", "names"));
    ACD_HELD acd_groups *truth = acd_groups_new(source, node_count, names->len);
    for (guint group = 0; group < names->len; group++) {
        free(truth->names[group]);
        truth->names[group] = g_strdup(names->pdata[group]);
    }
    const acd_record_name of_node = {"truth", "of_node"};
    acd_get_into(reader, of_node, truth->of_node, ACD_PACKED(int32_t, node_count));
    for (uint32_t node = 0; node < node_count; node++) {
        const int64_t group = truth->of_node[node];
        acd_require(reader, of_node, group >= ACD_NO_GROUP && group < truth->count);
    }
    if (acd_has_record(reader, ACD_RECORD("truth", "shares"))) {
        truth->shares = acd_get_reals(reader, ACD_RECORD("truth", "shares"),
                                      (size_t)node_count * truth->count, 0, 2);
    }
    return reader->failed ? NULL : acd_retain(truth);
}

acd_settings acd_get_settings(acd_record_reader *reader, const char *part) {
    acd_settings settings = acd_settings_default(1);
    settings.weights = ACD_WEIGHTS_COUNTS; /* the only reading in format 1 */
    acd_get_fields(reader, part, acd_settings_fields, &settings);
    acd_require(reader, ACD_RECORD(part, "median_weight"),
                settings.median_weight >= 0 && settings.median_weight <= DBL_MAX);
    return settings;
}

acd_fit *acd_get_fit(acd_record_reader *reader, const char *part, const acd_graph *graph) {
    ACD_HELD acd_fit *fit = acd_fit_new();
    acd_params *params = &fit->params;
    fit->settings = acd_get_settings(reader, part);
    fit->shares_by_membership = true; /* format 1 lacks the field */
    acd_require(reader, ACD_RECORD(part, "weights"),
                fit->settings.weights != ACD_WEIGHTS_LOG || fit->settings.median_weight > 0);
    acd_get_fields(reader, part, acd_fit_fields, fit);
    const size_t communities = params->communities = fit->settings.communities;
    params->node_count = graph->node_count;
    params->directed = graph->directed;
    fit->link_count = graph->link_count;
    acd_require(reader, ACD_RECORD(part, "k"),
                communities >= 1 && communities <= graph->node_count);
    acd_require(reader, ACD_RECORD(part, "mu"), params->mu >= 0 && params->mu <= 1);
    acd_require(reader, ACD_RECORD(part, "pi"), params->pi >= 0 && params->pi <= DBL_MAX);

    const size_t size = graph->node_count * communities;
    const double most = DBL_MAX;
    params->v = params->u = acd_get_reals(reader, ACD_RECORD(part, "u"), size, 0, most);
    fit->exposure_v = fit->exposure_u =
        acd_get_reals(reader, ACD_RECORD(part, "exposure_u"), size, -most, most);
    if (graph->directed) {
        params->v = acd_get_reals(reader, ACD_RECORD(part, "v"), size, 0, most);
        fit->exposure_v = acd_get_reals(reader, ACD_RECORD(part, "exposure_v"), size, -most, most);
    }
    params->w = acd_get_reals(reader, ACD_RECORD(part, "w"), communities * communities, 0, most);
    fit->evidence =
        acd_get_reals(reader, ACD_RECORD(part, "evidence"), graph->link_count, -most, most);
    fit->evidence_loo =
        acd_get_reals(reader, ACD_RECORD(part, "evidence_loo"), graph->link_count, -most, most);
    fit->trace = acd_get_array(reader, ACD_RECORD(part, "trace"),
                               ACD_PACKED(double, 3 * ((size_t)fit->iterations + 1)));
    return reader->failed ? NULL : acd_retain(fit);
}

acd_communities *acd_get_communities(acd_record_reader *reader, const char *part,
                                     const acd_fit *fit, const acd_graph *graph,
                                     const acd_groups *truth) {
    const acd_record_name name = {part, "numbers"};
    const uint32_t count = fit->params.communities;
    g_autofree uint32_t *numbers = acd_get_array(reader, name, ACD_PACKED(uint32_t, count));
    const uint64_t most = (uint64_t)graph->node_count + (truth ? truth->count : 0) + count;
    for (uint32_t k = 0; numbers && k < count; k++) {
        acd_require(reader, name, numbers[k] > (k ? numbers[k - 1] : 0) && numbers[k] <= 2 * most);
    }
    return reader->failed ? NULL : acd_communities_of(fit, graph, truth, numbers, reader->progress);
}
