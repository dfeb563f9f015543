/* Runs commands against a workspace. One thread at a time may use a shell; the workspaces and
 * results that it hands out can go to any thread. */
#pragma once

#include "acd/shell/result.h"

typedef struct acd_shell acd_shell;

typedef enum {
    ACD_FRONT_SCRIPT,
    ACD_FRONT_PROMPT,  /* --plain */
    ACD_FRONT_EXPLORER /* fits a new graph unasked, when nothing follows on the line */
} acd_front;

typedef struct {
    acd_front front;
    uint64_t seed; /* for commands without --seed */
    /* After each command that succeeded, on the thread that ran it. May retain. May be NULL. */
    void (*on_result)(void *context, const acd_result *result);
    /* Provisional workspaces while a long command runs, from any thread. May retain. May be NULL.
     */
    void (*on_preview)(void *context, const acd_workspace *provisional);
    void *context;
} acd_shell_options;

/* Starts from `workspace`, or empty for NULL. An experiment runs commands in a shell of its own. */
acd_shell *acd_shell_new(const acd_shell_options *options, const acd_workspace *workspace);
void acd_shell_free(acd_shell *shell);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(acd_shell, acd_shell_free)

/* Runs the line's commands up to the first failure, which leaves the workspace as that command
 * found it. */
bool acd_shell_run(acd_shell *shell, const char *line, const acd_progress *progress,
                   acd_error *error);
/* The same for each line of a script; an error starts with `name` and the line's number. */
bool acd_shell_run_script(acd_shell *shell, FILE *file, const char *name,
                          const acd_progress *progress, acd_error *error);

bool acd_shell_run_file(acd_shell *shell, const char *path, const acd_progress *progress,
                        acd_error *error);

/* What the μ and π keys do: `set mu` and `set pi` in one refit. Moves in a row are one undo step.
 */
bool acd_shell_move(acd_shell *shell, double mu, double pi, const acd_progress *progress,
                    acd_error *error);

/* Borrowed until the next command. The workspace is never NULL; the result is NULL before the
 * first. */
const acd_workspace *acd_shell_workspace(const acd_shell *shell);
const acd_result *acd_shell_last_result(const acd_shell *shell);

acd_front acd_shell_front(const acd_shell *shell);
bool acd_shell_has_quit(const acd_shell *shell);
void acd_shell_quit(acd_shell *shell);

/* The view that `export figure` draws. `view` sets it, and so does the explorer. */
acd_view_id acd_shell_view(const acd_shell *shell);
void acd_shell_set_view(acd_shell *shell, acd_view_id view);

/* Whether the workspace differs from the workspace last marked, as `save` and `open` do. */
bool acd_shell_is_unsaved(const acd_shell *shell);
void acd_shell_mark_saved(acd_shell *shell, const acd_workspace *workspace);

/* Each gives the command that it took back or did again, or fails when there is none. */
const char *acd_shell_undo(acd_shell *shell, acd_error *error);
const char *acd_shell_redo(acd_shell *shell, acd_error *error);
