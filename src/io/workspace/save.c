/* Saves a workspace in the newest format. */
#include "acd/io/workspace_file.h"

#include "acd/base/memory.h"
#include "acd/io/output.h"
#include "fields.h"
#include "review.h"

static void put_list(acd_record_writer *writer, acd_record_name name, const GPtrArray *texts) {
    acd_put_texts(writer, name, (char **)texts->pdata, texts->len, texts->len);
}

static void put_origin(acd_record_writer *writer, const acd_origin *origin) {
    acd_put_text(writer, ACD_RECORD("origin", "name"), origin->name);
    acd_put_text(writer, ACD_RECORD("origin", "path"), origin->path);
    acd_put_text(writer, ACD_RECORD("origin", "format"), origin->format);
    acd_put_fields(writer, "origin", acd_origin_fields, origin);
    put_list(writer, ACD_RECORD("origin", "notes"), origin->notes);
}

static void put_attribute(acd_record_writer *writer, const char *part,
                          const acd_attribute *attribute, char *const *values, size_t present,
                          size_t count) {
    acd_put_text(writer, ACD_RECORD(part, "name"), attribute->name);
    acd_put_texts(writer, ACD_RECORD(part, "values"), values, present, count);
    if (attribute->kind != ACD_CELL_EMPTY) {
        acd_put_text(writer, ACD_RECORD(part, "type"), acd_attribute_type_names[attribute->kind]);
    }
}

/* By link, so that the rows of edges that were removed are not saved. */
static void put_edge_attributes(acd_record_writer *writer, const char *owner,
                                const acd_graph *graph) {
    const size_t ways = graph->directed ? 2 : 1;
    const size_t count = ways * graph->link_count;
    for (size_t i = 0; i < acd_edge_attribute_count(graph); i++) {
        const acd_attribute *attribute = acd_edge_attribute_at(graph, i);
        g_autofree char *part = g_strdup_printf("%s_attribute%zu", owner, i);
        g_autofree char **values = ACD_NEW(char *, count);
        for (size_t at = 0; at < count; at++) {
            const acd_link_rows rows = graph->link_rows[at / ways];
            const uint32_t row = at % ways ? rows.backward : rows.forward;
            values[at] = row < attribute->values->len ? attribute->values->pdata[row] : NULL;
        }
        put_attribute(writer, part, attribute, values, count, count);
    }
}

static void put_nodes(acd_record_writer *writer, const acd_nodes *nodes) {
    put_list(writer, ACD_RECORD("nodes", "names"), nodes->names);
    for (guint i = 0; i < nodes->attributes->len; i++) {
        const acd_attribute *attribute = nodes->attributes->pdata[i];
        g_autofree char *part = g_strdup_printf("attribute%u", i);
        put_attribute(writer, part, attribute, (char **)attribute->values->pdata,
                      attribute->values->len, nodes->count);
    }
    if (nodes->side) {
        acd_put_array(writer, ACD_RECORD("nodes", "side"), nodes->side,
                      ACD_PACKED(uint8_t, nodes->count));
    }
}

static void put_graph(acd_record_writer *writer, const char *part, const acd_graph *graph) {
    const acd_link *links = graph->links;
    const size_t count = graph->link_count;
    acd_put_count(writer, ACD_RECORD(part, "directed"), graph->directed);
    acd_put_array(writer, ACD_RECORD(part, "low"), &links->low, ACD_MEMBERS(acd_link, low, count));
    acd_put_array(writer, ACD_RECORD(part, "high"), &links->high,
                  ACD_MEMBERS(acd_link, high, count));
    acd_put_array(writer, ACD_RECORD(part, "forward"), &links->forward,
                  ACD_MEMBERS(acd_link, forward, count));
    if (graph->directed) {
        acd_put_array(writer, ACD_RECORD(part, "backward"), &links->backward,
                      ACD_MEMBERS(acd_link, backward, count));
    }
    if (graph->planted) {
        acd_put_array(writer, ACD_RECORD(part, "planted"), graph->planted, ACD_PACKED(bool, count));
    }
    put_edge_attributes(writer, part, graph);
}

static void put_truth(acd_record_writer *writer, const acd_groups *truth) {
    acd_put_text(writer, ACD_RECORD("truth", "source"), truth->source);
    acd_put_texts(writer, ACD_RECORD("truth", "names"), truth->names, truth->count, truth->count);
    acd_put_array(writer, ACD_RECORD("truth", "of_node"), truth->of_node,
                  ACD_PACKED(int32_t, truth->node_count));
    if (truth->shares) {
        acd_put_array(writer, ACD_RECORD("truth", "shares"), truth->shares,
                      ACD_PACKED(double, (size_t)truth->node_count * truth->count));
    }
}

static void put_fit(acd_record_writer *writer, const char *part, const acd_fit *fit) {
    const acd_params *params = &fit->params;
    const size_t communities = params->communities;
    const acd_array_shape memberships = ACD_PACKED(double, params->node_count *communities);
    const acd_array_shape per_link = ACD_PACKED(double, fit->link_count);
    acd_put_fields(writer, part, acd_settings_fields, &fit->settings);
    acd_put_fields(writer, part, acd_fit_fields, fit);
    acd_put_array(writer, ACD_RECORD(part, "u"), params->u, memberships);
    acd_put_array(writer, ACD_RECORD(part, "exposure_u"), fit->exposure_u, memberships);
    if (params->directed) {
        acd_put_array(writer, ACD_RECORD(part, "v"), params->v, memberships);
        acd_put_array(writer, ACD_RECORD(part, "exposure_v"), fit->exposure_v, memberships);
    }
    acd_put_array(writer, ACD_RECORD(part, "w"), params->w,
                  ACD_PACKED(double, communities *communities));
    acd_put_array(writer, ACD_RECORD(part, "evidence"), fit->evidence, per_link);
    acd_put_array(writer, ACD_RECORD(part, "evidence_loo"), fit->evidence_loo, per_link);
    acd_put_array(writer, ACD_RECORD(part, "trace"), fit->trace,
                  ACD_PACKED(double, 3 * ((size_t)fit->iterations + 1)));
}

static void put_numbers(acd_record_writer *writer, const char *part,
                        const acd_communities *communities) {
    acd_put_array(writer, ACD_RECORD(part, "numbers"), communities->number,
                  ACD_PACKED(uint32_t, communities->count));
}

static void put_blend(acd_record_writer *writer, const acd_blend *blend) {
    acd_put_array(writer, ACD_RECORD("blend", "evidence"), blend->evidence,
                  ACD_PACKED(double, blend->link_count));
    if (blend->causes) {
        acd_put_fields(writer, "blend", acd_blend_fields, blend);
        acd_put_array(writer, ACD_RECORD("blend", "causes"), blend->causes,
                      ACD_PACKED(float, (size_t)blend->link_count *ACD_BLEND_CAUSES));
    }
}

/* Its graph and fit afterwards are left out while they are the workspace's own. */
static void put_two_step(acd_record_writer *writer, const acd_workspace *workspace) {
    const acd_two_step *step = workspace->two_step;
    const acd_edge *changed = step->changed;
    const size_t count = step->changed_count;
    acd_put_fields(writer, "two_step", acd_two_step_fields, step);
    acd_put_array(writer, ACD_RECORD("two_step", "source"), &changed->source,
                  ACD_MEMBERS(acd_edge, source, count));
    acd_put_array(writer, ACD_RECORD("two_step", "target"), &changed->target,
                  ACD_MEMBERS(acd_edge, target, count));
    acd_put_array(writer, ACD_RECORD("two_step", "weight"), &changed->weight,
                  ACD_MEMBERS(acd_edge, weight, count));
    put_graph(writer, "before", step->graph_before);
    put_fit(writer, "before", step->fit_before);
    put_numbers(writer, "before", step->before);
    if (step->graph_after != workspace->graph) {
        put_graph(writer, "after", step->graph_after);
    }
    if (step->fit_after != workspace->base_fit) {
        put_fit(writer, "after", step->fit_after);
    }
    put_numbers(writer, "after", step->after);
}

static void put_plot(acd_record_writer *writer, const acd_plot *plot) {
    acd_put_text(writer, ACD_RECORD("plot", "title"), plot->title);
    acd_put_text(writer, ACD_RECORD("plot", "x_label"), plot->x_label);
    acd_put_text(writer, ACD_RECORD("plot", "y_label"), plot->y_label);
    acd_put_text(writer, ACD_RECORD("plot", "mark_label"), plot->mark_label);
    acd_put_fields(writer, "plot", acd_plot_fields, plot);
    for (guint i = 0; i < plot->series->len; i++) {
        const acd_series *series = plot->series->pdata[i];
        g_autofree char *part = g_strdup_printf("series%u", i);
        acd_put_text(writer, ACD_RECORD(part, "name"), series->name);
        acd_put_array(writer, ACD_RECORD(part, "points"), series->points->data,
                      ACD_PACKED(double, 3 * (size_t)series->points->len));
    }
}

static bool write_workspace(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    const acd_workspace *workspace = context;
    const acd_point *points = workspace->layout ? acd_layout_peek(workspace->layout) : NULL;
    acd_record_writer writer = acd_records_begin(file);
    acd_put_text(&writer, ACD_RECORD("study", "saved_by"), "acd " ACD_VERSION);
    acd_put_fields(&writer, "study", acd_workspace_fields, workspace);
    put_list(&writer, ACD_RECORD("study", "script"), workspace->script);
    acd_put_fields(&writer, "requested", acd_settings_fields, &workspace->requested);
    put_origin(&writer, workspace->origin);
    put_nodes(&writer, workspace->graph->nodes);
    put_graph(&writer, "graph", workspace->graph);
    if (workspace->truth) {
        put_truth(&writer, workspace->truth);
    }
    if (points) {
        acd_put_array(&writer, ACD_RECORD("layout", "points"), points,
                      ACD_PACKED(float, 2 * (size_t)workspace->graph->node_count));
    }
    if (workspace->fit) {
        put_fit(&writer, "fit", workspace->fit);
        put_numbers(&writer, "fit", workspace->communities);
    }
    if (workspace->base_fit && workspace->base_fit != workspace->fit) {
        put_fit(&writer, "anchor", workspace->base_fit);
    }
    if (workspace->blend) {
        put_blend(&writer, workspace->blend);
    }
    if (workspace->two_step) {
        put_two_step(&writer, workspace);
    }
    if (workspace->plot) {
        put_plot(&writer, workspace->plot);
    }
    acd_put_review(&writer, workspace);
    acd_records_end(&writer);
    return true;
}

bool acd_save_workspace(const char *path, const acd_workspace *workspace,
                        const acd_progress *progress, acd_error *error) {
    return acd_write_file(path, write_workspace, workspace, progress, error);
}
