/* What Tab does at a prompt, worked out from the command table. */
#pragma once

#include "acd/workspace/workspace.h"

#define ACD_MOST_CANDIDATES 200

/* Shared. */
typedef struct {
    size_t start;      /* where the word being typed begins, in bytes */
    char *replacement; /* for that word: as far as all candidates agree; NULL for no change */
    size_t count;
    GPtrArray *candidates; /* of raw text, sorted; at most ACD_MOST_CANDIDATES of them */
} acd_completion;

/* `typed` is the line up to the cursor. O(N) for a node's name. */
acd_completion *acd_complete(const char *typed, const acd_workspace *workspace);
