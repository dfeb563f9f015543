/* What a command's `run` works with. It fills the result and never prints. */
#pragma once

#include "acd/base/memory.h"
#include "acd/shell/arguments.h"
#include "acd/shell/shell.h"

struct acd_call {
    acd_shell *shell;
    const acd_arguments *arguments;
    /* A draft of the workspace, with what the command `needs`. It is dropped on failure. The
     * command may put another in its place with ACD_REPLACE. */
    acd_workspace *workspace;
    acd_result *result;
    uint64_t seed; /* the command's --seed, if it has one and it was given; else the shell's */
    const acd_preview *preview; /* NULL when nobody watches */
    const acd_progress *progress;
    acd_error *error;

    /* A command may set these. */
    bool keep_partial; /* it was cancelled, but its result and draft are worth keeping */
    bool unchanged;    /* it `changes`, but did not this time, so there is no undo step */
    bool doubtful;     /* it succeeded, but by a guess that the user should see */
    bool unrecorded;   /* leave it out of the workspace's script */
    char *recorded_as; /* the line for the script, if not the typed one; ends in free() */
};

#define ACD_SEED_PARAMETER                                                                         \
    { "--seed", ACD_VALUE_INTEGER, "N", "random seed (default: the program's)", .most = 0x1p53 }
