/* What `--weights auto` means for a graph. */
#pragma once

#include "acd/model/fit.h"

/* Turns automatic weights into `log`, unless they behave like the model's Poisson counts, or π or
 * what to learn was given. Where a glance does not settle it, a short fit does. Under `log` it also
 * fixes the median, so that fits to parts of the graph read a weight alike. */
bool acd_choose_weights(const acd_graph *graph, acd_settings *settings,
                        const acd_progress *progress, acd_error *error);
