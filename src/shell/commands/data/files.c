/* The commands that bring a graph in. */
#include "acd/io/datasets.h"
#include "acd/io/formats.h"
#include "acd/io/table_preview.h"
#include "acd/io/workspace_file.h"
#include "acd/shell/reports.h"
#include "reading.h"
#include "saving.h"

extern const acd_command acd_command_load;

/* Each follows the automatic value of its enum. */
static const char *const repeats_names[] = {"once", "sum", NULL};
static const char *const decimal_names[] = {"point", "comma", NULL};
static const char *const rescale_names[] = {"mean", "log", NULL};

static const char *const both_ways_names[] = {"larger", "sum", NULL};
static const char *const negative_names[] = {"drop", "absolute", NULL};

static const acd_parameter load_parameters[] = {
    {"GRAPH", ACD_VALUE_GRAPH, "NAME|PATH", .help = "a dataset or a file", .required = true},
    {"--directed", .help = "keep each edge's direction"},
    {"--undirected", .help = "ignore direction"},
    {"--format", ACD_VALUE_TEXT, "F", "one of:" ACD_FORMATS_TEXT, .choices = acd_format_names},
    {"--sheet", ACD_VALUE_TEXT, "NAME",
     .help = "the sheet of a workbook, or the file of an archive"},
    {"--nodes", ACD_VALUE_PATH, "PATH", .help = "a table of the nodes' labels and attributes"},
    {"--source", ACD_VALUE_TEXT, "COLUMN", .help = "where a table's edges start"},
    {"--target", ACD_VALUE_TEXT, "COLUMN", .help = "where they end"},
    {"--weight", ACD_VALUE_TEXT, "COLUMN",
     .help = "the column, edge attribute or DL matrix of weights"},
    {"--unweighted", .help = "give every edge weight 1"},
    {"--negative", ACD_VALUE_CHOICE, .choices = negative_names,
     .help = "leave out edges of negative weight, or keep their size"},
    {"--min-weight", ACD_VALUE_REAL, "X", .help = "leave out lighter edges", .most = 1e300},
    {"--where", ACD_VALUE_TEXT, "COLUMN=VALUE",
     .help = "keep only these rows, such as one layer or year"},
    {"--two-mode", .help = "sources and targets are two kinds of nodes, such as users and films"},
    {"--repeats", ACD_VALUE_CHOICE, .choices = repeats_names,
     .help = "repeated rows (default: sum if the file has weights)"},
    {"--both-ways", ACD_VALUE_CHOICE, .choices = both_ways_names,
     .help = "weight of an undirected pair listed both ways (default: larger)"},
    {"--rescale", ACD_VALUE_CHOICE, .choices = rescale_names,
     .help = "divide weights by their mean, or take 1 + ln(weight / smallest)"},
    {"--decimal", ACD_VALUE_CHOICE, .choices = decimal_names, .help = "the weights' decimal mark"},
    ACD_DIALECT_PARAMETERS,
    {"--no-igraph", .help = "read GML, GraphML or NCOL with acd's own reader"},
    {0}};

static bool read_options(const acd_call *call, acd_read_options *options) {
    const acd_arguments *given = call->arguments;
    *options =
        (acd_read_options){.direction = acd_given(given, "--directed")     ? ACD_DIRECTED
                                        : acd_given(given, "--undirected") ? ACD_UNDIRECTED
                                                                           : ACD_DIRECTION_AUTO,
                           .format = acd_text_argument(given, "--format", NULL),
                           .source_column = acd_text_argument(given, "--source", NULL),
                           .target_column = acd_text_argument(given, "--target", NULL),
                           .weight_column = acd_text_argument(given, "--weight", NULL),
                           .unweighted = acd_given(given, "--unweighted"),
                           .two_mode = acd_given(given, "--two-mode"),
                           .negative = acd_choice_argument(given, "--negative", -1) + 1,
                           .min_weight = acd_real_argument(given, "--min-weight", 0),
                           .where = acd_text_argument(given, "--where", NULL),
                           .sheet = acd_text_argument(given, "--sheet", NULL),
                           .nodes_path = acd_text_argument(given, "--nodes", NULL),
                           .without_igraph = acd_given(given, "--no-igraph"),
                           .allows_workspace = true,
                           .repeats = acd_choice_argument(given, "--repeats", -1) + 1,
                           .sum_both_ways = acd_choice_argument(given, "--both-ways", 0) == 1,
                           .rescale = acd_choice_argument(given, "--rescale", -1) + 1,
                           .decimal = acd_choice_argument(given, "--decimal", -1) + 1};
    return acd_at_most_one(given, "--directed", "--undirected", call->error) &&
           acd_at_most_one(given, "--weight", "--unweighted", call->error) &&
           acd_call_dialect(call, &options->dialect);
}

static bool load_workspace(acd_call *call, const char *path, GBytes *saved) {
    for (const acd_parameter *each = acd_command_load.parameters; each->name; each++) {
        if (acd_is_option(each) && acd_given(call->arguments, each->name)) {
            return acd_fail(call->error, "%s is a saved workspace, to which %s does not apply",
                            path, each->name);
        }
    }
    acd_workspace *opened = acd_open_workspace_bytes(
        g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), call->progress, call->error);
    return opened ? acd_call_take_opened(call, path, opened) : acd_fail_at(call->error, "%s", path);
}

static bool run_load(acd_call *call) {
    const char *source = acd_text_argument(call->arguments, "GRAPH", "");
    acd_read_options options;
    ACD_HELD const acd_loaded *loaded =
        read_options(call, &options) ? acd_read_graph(source, &options, call->progress, call->error)
                                     : NULL;
    if (!loaded) {
        return false;
    }
    if (loaded->workspace) {
        return load_workspace(call, source, loaded->workspace);
    }
    ACD_HELD acd_origin *origin = acd_origin_new(loaded->name, loaded->path, loaded->format);
    origin->by_igraph = loaded->by_igraph;
    origin->self_loops = loaded->self_loops;
    origin->repeats = loaded->repeats;
    for (guint i = 0; i < loaded->notes->len; i++) {
        g_ptr_array_add(origin->notes, g_strdup(loaded->notes->pdata[i]));
    }
    const acd_attribute *group = acd_nodes_attribute(loaded->graph->nodes, "group");
    ACD_HELD const acd_groups *truth =
        group ? acd_groups_from_attribute(group, loaded->graph->node_count) : NULL;
    acd_workspace_begin(call->workspace, origin, loaded->graph, truth);
    acd_report_graph(call->result, call->workspace);
    acd_pass_on_warnings(call->result, loaded->warnings);
    if (loaded->path || options.nodes_path) {
        acd_call_record_with_path(call, &acd_command_load, "GRAPH",
                                  loaded->path ? loaded->path : source);
    }
    call->doubtful = loaded->doubtful;
    call->result->view = ACD_VIEW_OVERVIEW;
    return true;
}

const acd_command acd_command_load = {
    .name = "load",
    .brings_graph = true,
    .on_doubt = "preview",
    .section = ACD_SECTION_DATA,
    .summary = "read a graph from a file or a bundled dataset",
    .details = "It reads edge tables, matrices, Excel workbooks and the graph formats that "
               "--format lists, packed or not, and knows them by their content. The path - is "
               "standard input. A saved workspace is opened.\n"
               "It reports every guess and every dropped row, with the option that overrides it. A "
               "COLUMN is a heading, or a number from 1.",
    .example = "load karate",
    .parameters = load_parameters,
    .changes = true,
    .run = run_load,
};

/* The words of the call but those that give roles, each after a space. */
static char *other_words(const acd_call *call) {
    static const char *const of_roles[] = {"--source", "--target", "--weight", "--unweighted",
                                           NULL};
    GString *line = g_string_new(NULL);
    for (const acd_parameter *each = load_parameters; each->name; each++) {
        if (acd_given(call->arguments, each->name) && !g_strv_contains(of_roles, each->name)) {
            acd_append_argument(line, each,
                                each->kind == ACD_VALUE_NONE
                                    ? NULL
                                    : acd_text_argument(call->arguments, each->name, ""));
        }
    }
    return g_string_free(line, FALSE);
}

static void report_roles(acd_result *result, const acd_table_preview *preview) {
    json_t *roles = json_array();
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t i = 0; i < preview->rows->column_count; i++) {
        const char *role = acd_role_names[preview->roles[i]];
        json_array_append_new(roles, json_string(role));
        if (preview->roles[i] != ACD_ROLE_ATTRIBUTE) {
            g_string_append_printf(line, "%s%s is the %s", line->len ? ", " : "Column ",
                                   preview->rows->columns[i].key, role);
        }
    }
    acd_result_json(result, "roles", roles);
    acd_result_flag(result, "dictionary", preview->has_dictionary);
    acd_result_flag(result, "header", preview->has_header);
    acd_result_say(result, "%s", line->str);
    result->table = acd_retain(preview->rows);
}

static void report_outcome(acd_result *result, const acd_loaded *loaded) {
    const acd_graph *graph = loaded->graph;
    g_autoptr(GString) outcome = g_string_new(NULL);
    g_string_printf(
        outcome, "That gives %s and %s", acd_counted(graph->node_count, "node").text,
        acd_counted(graph->edge_count, graph->directed ? "directed edge" : "edge").text);
    /* Of the notes, those that suggest another reading. */
    for (guint i = 0; i < loaded->notes->len; i++) {
        if (strstr(loaded->notes->pdata[i], ", add --")) {
            g_string_append_printf(outcome, "; %s", (const char *)loaded->notes->pdata[i]);
        }
    }
    acd_result_integer(result, "nodes", graph->node_count);
    acd_result_integer(result, "edges", (int64_t)graph->edge_count);
    acd_result_text(result, "outcome", outcome->str);
    acd_result_say(result, "%s", outcome->str);
}

static bool run_preview(acd_call *call) {
    const char *path = acd_text_argument(call->arguments, "GRAPH", "");
    acd_result *result = call->result;
    acd_read_options options;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        return acd_fail(call->error, "%s is not a file; preview shows a table in a file", path);
    }
    ACD_HELD const acd_table_preview *preview =
        read_options(call, &options)
            ? acd_preview_table(path, &options, call->progress, call->error)
            : NULL;
    if (!preview) {
        return false;
    }
    acd_error refusal;
    ACD_HELD const acd_loaded *loaded = acd_read_graph(path, &options, call->progress, &refusal);
    if (!loaded && refusal.cancelled) {
        return acd_fail_cancelled(call->error);
    }
    if (loaded && loaded->workspace) {
        return acd_fail(call->error, "%s is a saved workspace; use `open`", path);
    }
    report_roles(result, preview);
    g_autofree char *words = other_words(call);
    g_autofree char *roles = acd_spell_roles(preview, preview->roles);
    g_autofree char *line = g_strconcat("load", words, " ", roles, NULL);
    acd_result_text(result, "path", path);
    acd_result_text(result, "arguments", words);
    acd_result_text(result, "load", line);
    result->view = ACD_VIEW_PREVIEW;
    if (!loaded) {
        acd_result_text(result, "refusal", refusal.message);
        acd_result_say(result, "`load` would refuse it: %s", refusal.message);
        return true;
    }
    report_outcome(result, loaded);
    acd_result_remark(result, "To read it so: %s", line);
    return true;
}

const acd_command acd_command_preview = {
    .name = "preview",
    .section = ACD_SECTION_DATA,
    .summary = "show a table's first rows and each column's role",
    .details = "It takes the options of `load`, reads the file as an edge table and changes "
               "nothing. It shows which columns would be the source, the target and the weight, "
               "how many nodes and edges that gives, and the `load` command that says so.",
    .example = "export graph books.csv; preview books.csv",
    .parameters = load_parameters,
    .run = run_preview,
};

static bool run_info(acd_call *call) {
    acd_report_graph(call->result, call->workspace);
    return true;
}

const acd_command acd_command_info = {
    .name = "info",
    .section = ACD_SECTION_DATA,
    .summary = "describe the graph",
    .details = "The counts are of the graph as it is now, with any edits.",
    .example = "info",
    .needs = ACD_NEEDS_GRAPH,
    .run = run_info,
};

static bool run_datasets(acd_call *call) {
    static const acd_column columns[] = {
        {"name", "name", 0}, {"about", "about", 0}, {"credit", "credit", 0}};
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (const acd_dataset *each = acd_datasets; each->name; each++) {
        acd_table_append(table, (acd_cell[]){acd_text_cell(each->name), acd_text_cell(each->about),
                                             acd_text_cell(each->credit)});
    }
    acd_result_say(call->result, "Bundled networks; `load NAME` opens one");
    call->result->table = table;
    return true;
}

const acd_command acd_command_datasets = {
    .name = "datasets",
    .section = ACD_SECTION_DATA,
    .summary = "list the bundled networks",
    .details = "They are built in, so `load NAME` works from any folder.",
    .example = "datasets",
    .run = run_datasets,
};
