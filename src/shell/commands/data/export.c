/* `export`. */
#include "acd/base/limits.h"
#include "acd/io/cells.h"
#include "acd/io/datasets.h"
#include "acd/io/export_graph.h"
#include "acd/io/export_model.h"
#include "acd/io/output.h"
#include "acd/io/workspace_file.h"
#include "acd/shell/state_files.h"
#include "acd/workspace/tables.h"
#include "figure.h"
#include "saving.h"

#include <string.h>
#include <unistd.h>

typedef enum { MODEL, MEMBERS, ANOMALIES, MARKS, GRAPH, FIGURE, SCRIPT } export_kind;
static const char *const kind_names[] = {"model", "members", "anomalies", "marks",
                                         "graph", "figure",  "script",    NULL};

/* The first four are in the order of acd_graph_format. */
typedef enum { GRAPHML, GML, CSV, TSV, JSON, FORMAT_COUNT } export_format;
static const char *const format_names[] = {"graphml", "gml", "csv", "tsv", "json", NULL};

static const struct {
    const char *extension;
    export_format format;
} other_extensions[] = {
    {"xml", GRAPHML}, {"txt", TSV}, {"tab", TSV}, {"edges", TSV}, {"edgelist", TSV}};

typedef struct {
    const acd_workspace *workspace;
    export_kind kind;
    export_format format;
    bool raw;
    GPtrArray *warnings;
    const acd_progress *progress;
} export_job;

static bool write_table(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    const export_job *job = context;
    ACD_HELD const acd_table *table =
        job->kind == MARKS ? acd_marks_table(job->workspace)
        : job->kind == MEMBERS
            ? acd_members_table(job->workspace)
            : acd_anomalies_table(job->workspace, job->workspace->graph->link_count);
    if (job->format == JSON) {
        acd_json_write_rows(file, table, ",\n ");
        fputc('\n', file);
    } else {
        acd_write_delimited(file, table, job->format == CSV ? ',' : '\t', job->raw);
    }
    return true;
}

static bool write_graph(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    const export_job *job = context;
    acd_write_graph(file, job->workspace, (acd_graph_format)job->format, job->raw, job->warnings,
                    job->progress);
    return true;
}

static bool write_model(FILE *file, const void *context, acd_error *error) {
    return acd_write_model(file, ((const export_job *)context)->workspace, error);
}

static bool write_script(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    const export_job *job = context;
    const acd_origin *origin = job->workspace->origin;
    fputs("# Replay with: acd -f FILE\n", file);
    for (guint i = 0; i < job->workspace->script->len; i++) {
        const char *line = job->workspace->script->pdata[i];
        fprintf(file, "%s\n", line);
        if (g_str_has_prefix(line, "load ") && !origin->path && !acd_dataset_find(origin->name)) {
            g_ptr_array_add(job->warnings, g_strdup("the graph came from a pipe, which the script "
                                                    "needs again; `save` keeps the graph itself"));
        }
    }
    return true;
}

static const struct {
    acd_write_function *write;
    acd_needs needs;
    export_format first, last; /* the formats it can be written in; the first is the default */
} exports[] = {[MODEL] = {write_model, ACD_NEEDS_FIT, JSON, JSON},
               [MEMBERS] = {write_table, ACD_NEEDS_FIT, CSV, JSON},
               [ANOMALIES] = {write_table, ACD_NEEDS_FIT, CSV, JSON},
               [MARKS] = {write_table, ACD_NEEDS_GRAPH, CSV, JSON},
               [GRAPH] = {write_graph, ACD_NEEDS_GRAPH, GRAPHML, TSV},
               [SCRIPT] = {write_script, ACD_NEEDS_GRAPH, FORMAT_COUNT, FORMAT_COUNT}};

static export_format format_of_extension(const char *extension) {
    for (export_format format = 0; format < FORMAT_COUNT; format++) {
        if (g_ascii_strcasecmp(extension, format_names[format]) == 0) {
            return format;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(other_extensions); i++) {
        if (g_ascii_strcasecmp(extension, other_extensions[i].extension) == 0) {
            return other_extensions[i].format;
        }
    }
    return FORMAT_COUNT;
}

/* A file must not claim by its name to be what it is not. */
static bool choose_format(const acd_call *call, const char *path, export_job *job) {
    const export_format first = exports[job->kind].first;
    const export_format last = exports[job->kind].last;
    g_autofree char *name = g_path_get_basename(path);
    const char *dot = *name ? strrchr(name + 1, '.') : NULL;
    job->format =
        acd_choice_argument(call->arguments, "--format",
                            (int)(dot && first != last ? format_of_extension(dot + 1) : first));
    if (job->format >= first && job->format <= last) {
        return true;
    }
    g_autoptr(GString) names = g_string_new(NULL);
    for (export_format format = first; format <= last; format++) {
        g_string_append_printf(names, "%s%s",
                               format == first  ? ""
                               : format == last ? " or "
                                                : ", ",
                               format_names[format]);
    }
    return acd_fail(call->error,
                    "export %s writes %s; name the file so, or say which with --format",
                    kind_names[job->kind], names->str);
}

/* GLib and Pango end the program when they run out of memory, so a figure is refused beforehand. */
static bool has_room_for_figure(const acd_call *call) {
    const acd_graph *graph = call->workspace->graph;
    const double width = (double)acd_integer_argument(call->arguments, "--width", 0);
    const double height = (double)acd_integer_argument(call->arguments, "--height", 0);
    const double side = MAX(MAX(width, height), 2000);
    const double pixels = width * height > 0 ? width * height : side * side;
    const double fonts = 36e6;
    const double items = graph ? (double)graph->node_count + graph->link_count : 0;
    const double most_drawn = 3e5; /* one by one; a larger graph is summed up */
    const double bytes = fonts + 6 * pixels + 300 * MIN(items, most_drawn) + 16 * items;
    return acd_memory_allows(bytes, "this figure", call->error) &&
           (acd_memory_is_free(bytes) ||
            acd_fail(call->error,
                     "this figure would need about %s more memory than is in use, and the "
                     "limit leaves less; raise the limit, or lower --width",
                     acd_bytes_text(bytes).text));
}

/* The estimate can be wrong, and the kernel kills without warning. So unsaved work is on disk while
 * a figure is drawn, and the next start offers it if this one ends there. */
static bool export_figure_safely(acd_call *call, const char *path) {
    const bool is_at_stake = acd_shell_front(call->shell) != ACD_FRONT_SCRIPT &&
                             call->workspace->graph && acd_shell_is_unsaved(call->shell);
    g_autofree char *spare =
        is_at_stake ? acd_keep_unsaved(call->workspace, &(acd_error){0}) : NULL;
    const bool succeeded = acd_export_figure(call, path);
    if (spare) {
        unlink(spare);
    }
    return succeeded;
}

static bool run_export(acd_call *call) {
    const char *path = acd_text_argument(call->arguments, "PATH", "");
    export_job job = {call->workspace, acd_choice_argument(call->arguments, "WHAT", MODEL),
                      .raw = acd_given(call->arguments, "--raw"),
                      .warnings = call->result->warnings, .progress = call->progress};
    const char *what = kind_names[job.kind];
    if (!acd_call_may_overwrite(call, path)) {
        return false;
    }
    if (!acd_given(call->arguments, "--force") && acd_is_workspace(path)) {
        return acd_fail(call->error, "%s is a saved workspace; choose another name, or add --force",
                        path);
    }
    if ((job.kind == FIGURE || job.kind == SCRIPT) && acd_given(call->arguments, "--format")) {
        return acd_fail(call->error, "export %s has no option --format", what);
    }
    if (job.kind == FIGURE) {
        return has_room_for_figure(call) && export_figure_safely(call, path);
    }
    if (!call->workspace->graph) {
        return acd_fail(call->error,
                        "export %s needs a graph: `load` a file, or a dataset such as polbooks",
                        what);
    }
    if (exports[job.kind].needs == ACD_NEEDS_FIT && !call->workspace->fit) {
        return acd_fail(call->error, "export %s needs a fit: run `fit` first", what);
    }
    if (!acd_refuse_figure_options(call) || !choose_format(call, path, &job) ||
        !acd_write_file(path, exports[job.kind].write, &job, call->progress, call->error)) {
        return false;
    }
    acd_result_text(call->result, "what", what);
    acd_result_text(call->result, "path", path);
    acd_result_text(call->result, "format", job.kind == SCRIPT ? "acd" : format_names[job.format]);
    /* A line of ours would spoil data that goes down a pipe. */
    if (!acd_is_standard_output(path)) {
        acd_result_say(call->result, "Wrote the %s to %s", what, path);
    }
    return true;
}

const acd_command acd_command_export = {
    .name = "export",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "write results to a file",
    .details =
        "The file's extension picks the format, and - is standard output.\n"
        "model: the parameters as JSON, with full precision.\n"
        "members, anomalies: every node, or every linked pair by rank, as CSV, TSV or JSON.\n"
        "marks: the verdicts by name, for `mark --file`.\n"
        "graph: GraphML, GML or an edge table (CSV, TSV), with communities, shares and scores as "
        "attributes.\n"
        "figure: the current view, as SVG, PNG or PDF.\n"
        "script: the commands that replay this workspace.",
    .example = "export anomalies polbooks.csv",
    .parameters =
        (const acd_parameter[]){
            {"WHAT", ACD_VALUE_CHOICE, .choices = kind_names, .help = "what to write",
             .required = true},
            {"PATH", ACD_VALUE_PATH, .help = "the file", .required = true},
            {"--format", ACD_VALUE_CHOICE, .choices = format_names,
             .help = "whatever the extension says"},
            {"--raw",
             .help =
                 "names as they are: no apostrophe in CSV (for pandas), UTF-8 in GML (for igraph)"},
            ACD_FORCE_PARAMETER,
            ACD_FIGURE_PARAMETERS,
            {0}},
    .run = run_export,
};
