/* A short list of texts that workspaces can share. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Shared. NULL stands for an empty list. */
typedef struct {
    size_t count;
    char **of; /* ended by NULL */
} acd_names;

/* Copies the texts. NULL when there are none. */
const acd_names *acd_names_new(const char *const *texts, size_t count);

/* A copy with `text` at `index`, and with empty texts up to there if the list was shorter. */
const acd_names *acd_names_with(const acd_names *names, size_t index, const char *text);

static inline size_t acd_names_count(const acd_names *names) {
    return names ? names->count : 0;
}

bool acd_names_contain(const acd_names *names, const char *text);
