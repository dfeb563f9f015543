/* EM from one start, a step at a time. Between steps, `sums` and the objective belong to exactly
 * `state`. */
#pragma once

#include "acd/model/fit.h"
#include "update.h"

#include <glib.h>

typedef struct {
    const acd_problem *problem;
    const acd_engine *engine;
    void *engine_work;
    acd_updater updater;
    double constant; /* −Σ log A! */

    acd_state state;
    acd_state plain; /* the last M step's result, before any momentum step */
    acd_sums sums;
    GArray *trace;   /* of acd_trace_point; the last is that of `state` */
    uint32_t streak; /* steps since the momentum was last dropped */
    bool converged;
} acd_em;

acd_em acd_em_new(const acd_problem *problem);
void acd_em_destroy(acd_em *em);

/* Both return false when cancelled. Fill `state`, begin, then step. */
bool acd_em_begin(acd_em *em);
bool acd_em_step(acd_em *em);

uint32_t acd_em_iterations(const acd_em *em);
/* The objective, `back` steps ago. */
double acd_em_objective(const acd_em *em, uint32_t back);

/* The EM run as it stands, as a shared fit that still lacks its evidence; NULL when cancelled. */
acd_fit *acd_em_result(const acd_em *em);
