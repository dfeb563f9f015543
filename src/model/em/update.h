/* The M step, and a momentum step beyond it in the direction that the last two steps took. */
#pragma once

#include "../engines/engine.h"

typedef struct {
    const acd_problem *problem;
    acd_coupling before, after; /* W at the E step, and with the new affinity */
    double *floor;              /* per column: the least membership, 0 in the padding */
    double *scale;              /* per column: what takes the new rows to the prior's best scale */
    double *partial;            /* a table of sums for each part of the rows */
    size_t partial_size;
} acd_updater;

acd_updater acd_updater_new(const acd_problem *problem);
void acd_updater_destroy(acd_updater *updater);

/* Each returns false when cancelled. */

bool acd_log_prior(acd_updater *updater, const acd_state *state, double *log_prior);

/* `sums` belongs to `state`. Puts the M step's result in `plain`, where the objective is no lower,
 * and moves `state` past it by `momentum` (0 to 1) times the way from the old `plain`. */
bool acd_update(acd_updater *updater, const acd_sums *sums, double momentum, acd_state *state,
                acd_state *plain);
