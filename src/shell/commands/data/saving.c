/* `save` and `open`. */
#include "saving.h"

#include "acd/io/output.h"
#include "acd/io/workspace_file.h"
#include "acd/shell/reports.h"
#include "acd/shell/words.h"

#include <string.h>
#include <unistd.h>

/* A small graph is laid out before it is saved, so that its picture outlives edits and upgrades. */
enum { MOST_LAID_OUT = 20000 };

/* `source` may also be a pipe or an attribute's name, which writing cannot harm. */
static bool is_input(const char *path, const char *source) {
    return source && g_path_is_absolute(source) && g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
           acd_same_file(path, source);
}

/* The script has the `load` command with absolute paths, and is saved with the workspace. */
static bool is_node_table(const acd_workspace *workspace, const char *path) {
    bool found = false;
    for (guint i = 0; i < workspace->script->len; i++) {
        const char *line = workspace->script->pdata[i];
        g_autoptr(GPtrArray) statements =
            g_str_has_prefix(line, "load ") ? acd_split_line(line, NULL) : NULL;
        const GArray *words = statements ? statements->pdata[0] : NULL;
        for (guint at = 1; words && at + 1 < words->len; at++) {
            found |= strcmp(g_array_index(words, acd_word, at).text, "--nodes") == 0 &&
                     is_input(path, g_array_index(words, acd_word, at + 1).text);
        }
    }
    return found;
}

bool acd_call_may_overwrite(const acd_call *call, const char *path) {
    const acd_workspace *workspace = call->workspace;
    const char *what = workspace->origin && is_input(path, workspace->origin->path) ? "graph was"
                       : is_node_table(workspace, path)                             ? "nodes were"
                       : workspace->truth && is_input(path, workspace->truth->source)
                           ? "known groups were"
                           : NULL;
    return !what || acd_given(call->arguments, "--force") ||
           acd_fail(call->error,
                    "%s is the file that the %s read from; choose another name, or add --force",
                    path, what);
}

static bool run_save(acd_call *call) {
    const char *path = acd_text_argument(call->arguments, "PATH", "");
    const acd_workspace *workspace = acd_shell_workspace(call->shell);
    const bool small =
        workspace->graph->node_count + (size_t)workspace->graph->link_count <= MOST_LAID_OUT;
    if (acd_is_standard_output(path) && isatty(STDOUT_FILENO)) {
        return acd_fail(call->error, "a workspace is not text; name a file, or pipe it on");
    }
    if (!acd_call_may_overwrite(call, path) ||
        (small && !acd_layout_points(workspace->layout, call->progress, call->error)) ||
        !acd_save_workspace(path, workspace, call->progress, call->error)) {
        return false;
    }
    acd_shell_mark_saved(call->shell, workspace);
    acd_result_text(call->result, "path", path);
    if (!acd_is_standard_output(path)) {
        acd_result_say(call->result, "Saved the workspace to %s", path);
    }
    return true;
}

const acd_command acd_command_save = {
    .name = "save",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "keep the whole workspace in one file",
    .details = "It holds the graph with its edits, the known groups, the fit, the settings and the "
               "layout, and needs no other file. A failed save leaves the old file whole.",
    .example = "save polbooks.acdw",
    .parameters = (const acd_parameter[]){{"PATH", ACD_VALUE_PATH,
                                           .help = "the file; .acdw by custom", .required = true},
                                          ACD_FORCE_PARAMETER,
                                          {0}},
    .needs = ACD_NEEDS_GRAPH,
    .run = run_save,
};

bool acd_call_take_opened(acd_call *call, const char *path, acd_workspace *opened) {
    ACD_REPLACE(call->workspace, opened);
    call->unrecorded = true;
    acd_shell_mark_saved(call->shell, opened);
    acd_result_text(call->result, "path", path);
    acd_report_graph(call->result, opened);
    if (opened->fit) {
        acd_report_fit(call->result, opened);
    }
    call->result->view = ACD_VIEW_OVERVIEW;
    return true;
}

static bool run_open(acd_call *call) {
    const char *path = acd_text_argument(call->arguments, "PATH", "");
    acd_workspace *opened = acd_open_workspace(path, call->progress, call->error);
    return opened && acd_call_take_opened(call, path, opened);
}

const acd_command acd_command_open = {
    .name = "open",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "go on from a saved workspace",
    .details = "Every result is as it was saved; nothing is fitted again. `undo` brings the "
               "workspace before it back.",
    .example = "save polbooks.acdw; open polbooks.acdw",
    .parameters =
        (const acd_parameter[]){
            {"PATH", ACD_VALUE_PATH, .help = "a file that `save` wrote", .required = true}, {0}},
    .changes = true,
    .run = run_open,
};
