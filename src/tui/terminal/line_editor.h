/* What the explorer's prompt and the plain one share: readline with history and completion. */
#pragma once

#include "acd/shell/complete.h"

#define ACD_PROMPT "acd> "

typedef struct {
    const acd_workspace *(*workspace)(void *context);
    /* When Tab leaves several candidates. May retain. */
    void (*list)(void *context, const acd_completion *completion);
    void *context;
} acd_completer;

/* Reads the user's inputrc and the history. */
void acd_line_editor_start(acd_completer completer);
/* Adds each line of the text to the history, and to its file at once. */
void acd_line_editor_remember(const char *text);
