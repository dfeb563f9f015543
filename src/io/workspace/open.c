/* Opens a saved workspace of any format so far. */
#include "acd/io/workspace_file.h"

#include "../read/content.h"
#include "acd/base/memory.h"
#include "parts.h"
#include "review.h"

#include <float.h>
#include <math.h>

static char *get_optional_text(acd_record_reader *reader, acd_record_name name) {
    return acd_has_record(reader, name) ? acd_get_text(reader, name) : NULL;
}

static acd_origin *get_origin(acd_record_reader *reader) {
    g_autofree char *name = acd_get_text(reader, ACD_RECORD("origin", "name"));
    g_autofree char *format = acd_get_text(reader, ACD_RECORD("origin", "format"));
    g_autofree char *path = get_optional_text(reader, ACD_RECORD("origin", "path"));
    acd_origin *origin = acd_origin_new(name, path, format);
    acd_get_fields(reader, "origin", acd_origin_fields, origin);
    g_ptr_array_extend_and_steal(origin->notes,
                                 acd_get_texts(reader, ACD_RECORD("origin", "notes")));
    return origin;
}

static acd_layout *get_layout(acd_record_reader *reader, const acd_graph *graph) {
    const acd_record_name name = {"layout", "points"};
    if (!acd_has_record(reader, name)) {
        return acd_layout_new(graph);
    }
    acd_point *points =
        acd_get_array(reader, name, ACD_PACKED(float, 2 * (size_t)graph->node_count));
    for (uint32_t node = 0; points && node < graph->node_count; node++) {
        const acd_point point = points[node];
        acd_require(reader, name, point.x >= 0 && point.x <= 1 && point.y >= 0 && point.y <= 1);
    }
    return acd_layout_from_points(points);
}

static acd_blend *get_blend(acd_record_reader *reader, uint32_t link_count) {
    acd_blend *blend = acd_blend_new();
    blend->link_count = link_count;
    blend->evidence =
        acd_get_reals(reader, ACD_RECORD("blend", "evidence"), link_count, -DBL_MAX, DBL_MAX);
    const acd_record_name causes = {"blend", "causes"};
    if (acd_has_record(reader, causes)) {
        const size_t count = (size_t)link_count * ACD_BLEND_CAUSES;
        acd_get_fields(reader, "blend", acd_blend_fields, blend);
        blend->causes = acd_get_array(reader, causes, ACD_PACKED(float, count));
        bool finite = isfinite(blend->typical);
        for (size_t i = 0; blend->causes && i < count; i++) {
            finite &= isfinite(blend->causes[i]) != 0;
        }
        acd_require(reader, causes, finite);
    }
    return blend;
}

static void get_fits(acd_record_reader *reader, acd_workspace *workspace) {
    const acd_graph *graph = workspace->graph;
    const acd_fit *fit = workspace->fit = acd_get_fit(reader, "fit", graph);
    if (!fit) {
        return;
    }
    workspace->communities = acd_get_communities(reader, "fit", fit, graph, workspace->truth);
    workspace->base_fit = acd_has_record(reader, ACD_RECORD("anchor", "u"))
                              ? acd_get_fit(reader, "anchor", graph)
                              : acd_retain(fit);
    acd_require(reader, ACD_RECORD("anchor", "k"),
                workspace->base_fit &&
                    workspace->base_fit->params.communities == fit->params.communities);
    if (acd_has_record(reader, ACD_RECORD("blend", "evidence")) ||
        acd_scores[workspace->score]->needs_blend) {
        workspace->blend = get_blend(reader, graph->link_count);
    }
}

static void get_changed(acd_record_reader *reader, acd_two_step *step) {
    const acd_record_name sources = {"two_step", "source"};
    const size_t count = step->changed_count = acd_get_length(reader, sources, sizeof(uint32_t));
    acd_edge *edges = step->changed = ACD_NEW(acd_edge, count);
    acd_get_into(reader, sources, &edges->source, ACD_MEMBERS(acd_edge, source, count));
    acd_get_into(reader, ACD_RECORD("two_step", "target"), &edges->target,
                 ACD_MEMBERS(acd_edge, target, count));
    acd_get_into(reader, ACD_RECORD("two_step", "weight"), &edges->weight,
                 ACD_MEMBERS(acd_edge, weight, count));
    const acd_graph *larger = step->change == ACD_REMOVE ? step->graph_before : step->graph_after;
    for (const acd_edge *edge = edges; edge < edges + count; edge++) {
        acd_require(reader, sources,
                    MAX(edge->source, edge->target) < larger->node_count &&
                        acd_graph_find(larger, edge->source, edge->target) != ACD_NO_LINK);
    }
}

static acd_two_step *get_two_step(acd_record_reader *reader, const acd_workspace *workspace) {
    const acd_nodes *nodes = workspace->graph->nodes;
    ACD_HELD acd_two_step *step = acd_two_step_new();
    acd_get_fields(reader, "two_step", acd_two_step_fields, step);
    step->graph_before = acd_get_graph(reader, "before", nodes);
    step->graph_after = acd_has_record(reader, ACD_RECORD("after", "low"))
                            ? acd_get_graph(reader, "after", nodes)
                            : acd_retain(workspace->graph);
    if (reader->failed) {
        return NULL;
    }
    get_changed(reader, step);
    const bool shares_fit = workspace->base_fit && step->graph_after == workspace->graph &&
                            !acd_has_record(reader, ACD_RECORD("after", "u"));
    step->fit_before = acd_get_fit(reader, "before", step->graph_before);
    step->fit_after = shares_fit ? acd_retain(workspace->base_fit)
                                 : acd_get_fit(reader, "after", step->graph_after);
    if (reader->failed) {
        return NULL;
    }
    step->before = acd_get_communities(reader, "before", step->fit_before, step->graph_before,
                                       workspace->truth);
    step->after =
        acd_get_communities(reader, "after", step->fit_after, step->graph_after, workspace->truth);
    acd_require(reader, ACD_RECORD("two_step", "has_groups"),
                !step->has_groups || workspace->truth);
    for (uint32_t node = 0; node < nodes->count && !reader->failed; node++) {
        step->switched_count += acd_two_step_switched(step, node);
    }
    return acd_retain(step);
}

static acd_plot *get_plot(acd_record_reader *reader) {
    g_autofree char *title = acd_get_text(reader, ACD_RECORD("plot", "title"));
    g_autofree char *x_label = acd_get_text(reader, ACD_RECORD("plot", "x_label"));
    g_autofree char *y_label = acd_get_text(reader, ACD_RECORD("plot", "y_label"));
    acd_plot *plot = acd_plot_new(title, x_label, y_label);
    plot->mark_label = get_optional_text(reader, ACD_RECORD("plot", "mark_label"));
    acd_get_fields(reader, "plot", acd_plot_fields, plot);
    for (unsigned i = 0;; i++) {
        g_autofree char *part = g_strdup_printf("series%u", i);
        g_autofree char *name = get_optional_text(reader, ACD_RECORD(part, "name"));
        if (!name) {
            return plot;
        }
        const acd_record_name record = {part, "points"};
        const size_t count = acd_get_length(reader, record, sizeof(acd_plot_point));
        g_autofree acd_plot_point *points =
            acd_get_array(reader, record, ACD_PACKED(double, 3 * count));
        acd_series *series = acd_plot_add_series(plot, name);
        for (size_t at = 0; points && at < count; at++) {
            acd_require(reader, record, isfinite(points[at].x));
            acd_series_add(series, points[at].x, points[at].y, points[at].spread);
        }
    }
}

static void get_workspace(acd_record_reader *reader, acd_workspace *workspace) {
    acd_get_fields(reader, "study", acd_workspace_fields, workspace);
    acd_require(reader, ACD_RECORD("study", "threshold"),
                workspace->threshold.value >= 0 && workspace->threshold.value <= 1);
    workspace->requested = acd_get_settings(reader, "requested");
    /* The script of format 1 took its score for granted. */
    if (!acd_has_record(reader, ACD_RECORD("requested", "weights"))) {
        g_ptr_array_add(workspace->script, g_strdup("set score loo"));
    }
    g_ptr_array_extend_and_steal(workspace->script,
                                 acd_get_texts(reader, ACD_RECORD("study", "script")));
    workspace->origin = get_origin(reader);
    ACD_HELD const acd_nodes *nodes = acd_get_nodes(reader);
    workspace->graph = nodes ? acd_get_graph(reader, "graph", nodes) : NULL;
    if (!workspace->graph) {
        return;
    }
    acd_get_review(reader, workspace);
    workspace->layout = get_layout(reader, workspace->graph);
    if (acd_has_record(reader, ACD_RECORD("truth", "names"))) {
        workspace->truth = acd_get_truth(reader, nodes->count);
    }
    if (acd_has_record(reader, ACD_RECORD("fit", "u"))) {
        get_fits(reader, workspace);
    }
    if (acd_has_record(reader, ACD_RECORD("two_step", "change"))) {
        workspace->two_step = get_two_step(reader, workspace);
    }
    if (acd_has_record(reader, ACD_RECORD("plot", "title"))) {
        workspace->plot = get_plot(reader);
    }
}

acd_workspace *acd_open_workspace_bytes(const char *bytes, size_t size,
                                        const acd_progress *progress, acd_error *error) {
    g_auto(acd_record_reader) reader = {0};
    if (!acd_records_open(&reader, bytes, size, progress, error) ||
        !acd_progress_step(progress, "opening", 0.2, error)) {
        return NULL;
    }
    ACD_HELD acd_workspace *workspace = acd_workspace_new();
    get_workspace(&reader, workspace);
    return !reader.failed && acd_progress_step(progress, "opening", 0.8, error) &&
                   acd_workspace_derive(workspace, progress, error)
               ? acd_retain(workspace)
               : NULL;
}

acd_workspace *acd_open_workspace(const char *path, const acd_progress *progress,
                                  acd_error *error) {
    const acd_progress reading = acd_progress_part(progress, 0, 0.2);
    const acd_progress opening = acd_progress_part(progress, 0.2, 1);
    g_auto(acd_content) content = {0};
    acd_workspace *workspace = NULL;
    if (acd_content_read(&content, path, &reading, error) &&
        acd_content_unpack(&content, &reading, error)) {
        workspace = acd_open_workspace_bytes(content.bytes, content.size, &opening, error);
    }
    if (!workspace) {
        acd_fail_at(error, "%s", path);
    }
    return workspace;
}

bool acd_is_workspace(const char *path) {
    char start[sizeof ACD_WORKSPACE_MAGIC] = "";
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "re") : NULL;
    if (!file) {
        return false;
    }
    const bool matches =
        fgets(start, sizeof start, file) && strcmp(start, ACD_WORKSPACE_MAGIC) == 0;
    fclose(file);
    return matches;
}
