/* Running the line of an experiment over several seeds, each in a shell of its own. */
#pragma once

#include "acd/base/numbers.h"
#include "acd/shell/call.h"
#include "experiments.h"

/* Shared. */
typedef struct {
    char *line;
    size_t count;
    GPtrArray **results; /* per seed */
} acd_rerun;

/* The seeds run up from the call's. Curves that arrive go to its preview, beside its own graph. */
acd_rerun *acd_rerun_new(const acd_call *call, const char *line, size_t seeds,
                         const acd_progress *progress);

/* Over the seeds; or, of a line that draws its own samples, the spread that it reports. */
bool acd_rerun_figure(const acd_rerun *rerun, const acd_published_figure *figure,
                      acd_spread *spread, const acd_progress *progress, acd_error *error);

/* The curves that the first seed's commands left, or NULL. */
const acd_plot *acd_rerun_plot(const acd_rerun *rerun);
