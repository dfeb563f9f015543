/* The two interactive fronts. Each returns the program's exit status. */
#pragma once

#include "acd/shell/flags.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *graph; /* a dataset or path to load and fit at once; NULL for a welcome */
    uint64_t seed;
    bool json; /* of the plain prompt: results as JSON */
    acd_graphics graphics;
} acd_launch;

int acd_run_explorer(const acd_launch *launch);
int acd_run_plain_prompt(const acd_launch *launch);
