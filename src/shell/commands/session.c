/* The commands that steer the shell itself. */
#include "acd/shell/call.h"

static bool run_view(acd_call *call) {
    acd_view_id view = ACD_VIEW_NONE;
    if (!acd_view_find(acd_text_argument(call->arguments, "NAME", ""), &view, call->error)) {
        return false;
    }
    acd_shell_set_view(call->shell, view);
    call->result->view = view;
    acd_result_text(call->result, "view", acd_view_names[view]);
    if (acd_shell_front(call->shell) != ACD_FRONT_EXPLORER) {
        acd_result_say(call->result, "`export figure` now draws the %s view.",
                       acd_view_names[view]);
    }
    return true;
}

const acd_command acd_command_view = {
    .name = "view",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "show one view at full size, or pick the figure to export",
    .details = "The overview has the key 0, and the first nine of these have the keys 1 to 9."
#define VIEW(ID, name, figure, about) " `" #name "` shows " about "."
#include "acd/scene/view_list.h"
#undef VIEW
    ,
    .example = "view heatmap",
    .parameters = (const acd_parameter[]){{"NAME", ACD_VALUE_TEXT, .choices = acd_view_names,
                                           .help = "a view, or its key", .required = true},
                                          {0}},
    .run = run_view,
};

static bool report_travel(acd_call *call, const char *key, const char *verb, const char *command) {
    if (command) {
        acd_result_text(call->result, key, command);
        acd_result_say(call->result, "%s: %s", verb, command);
    }
    return command != NULL;
}

static bool run_undo(acd_call *call) {
    return report_travel(call, "undone", "Undone", acd_shell_undo(call->shell, call->error));
}

static bool run_redo(acd_call *call) {
    return report_travel(call, "redone", "Redone", acd_shell_redo(call->shell, call->error));
}

const acd_command acd_command_undo = {
    .name = "undo",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "take back the last change to the workspace",
    .details =
        "Any change can be taken back, a `load` too. Presses of the μ and π keys in a row "
        "are one change. The last 200 are kept, or as many as fit in 1 GB, and at least one.",
    .example = "undo",
    .run = run_undo,
};

const acd_command acd_command_redo = {
    .name = "redo",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "bring back what `undo` took back",
    .details = "A new change after `undo` forgets what could be redone.",
    .example = "undo; redo",
    .run = run_redo,
};

static bool run_source(acd_call *call) {
    const char *path = acd_text_argument(call->arguments, "PATH", "");
    acd_result_text(call->result, "path", path);
    return acd_shell_run_file(call->shell, path, call->progress, call->error);
}

const acd_command acd_command_source = {
    .name = "source",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "run the commands in a file",
    .details = "It stops at the first command that fails, and names the line. What the commands "
               "before it did stays, and each can be undone.",
    .example = "export script steps.acd; source steps.acd",
    .parameters = (const acd_parameter[]){{"PATH", ACD_VALUE_PATH,
                                           .help = "a text file with a command on each line",
                                           .required = true},
                                          {0}},
    .run = run_source,
};

static bool run_quit(acd_call *call) {
    acd_shell_quit(call->shell);
    return true;
}

const acd_command acd_command_quit = {
    .name = "quit",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "leave, as Ctrl-D does",
    .details = "In a script, the commands after it are not run.",
    .example = "quit",
    .run = run_quit,
};
