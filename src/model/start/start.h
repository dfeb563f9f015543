/* Where EM begins. */
#pragma once

#include "../em/problem.h"
#include "spectrum.h"

/* How the nodes are first divided. */
typedef enum {
    ACD_ASSORTATIVE_START, /* by the highest eigenvalues' vectors */
    ACD_BLOCK_START,       /* by those of either sign */
    ACD_DEGREE_START,      /* into a core and shells around it */
    ACD_RANDOM_START,
    ACD_LEIDEN_START /* by modularity */
} acd_start_kind;

/* Keeps what one fit's starts share. Zero but for `problem` at first. */
typedef struct {
    const acd_problem *problem;
    acd_spectrum spectra[2]; /* by value and by magnitude, each found when first needed */
    double *strength;        /* N × sides: weight out of each node, then into it */
    const uint32_t *leiden;  /* its clusters for the first start, if they are known */
} acd_starter;

void acd_starter_destroy(acd_starter *starter);

/* Each fills the whole state, with the settings' μ and π, and returns false when cancelled. */

/* It depends on the seed and its number, and on no other start. */
bool acd_start_of_kind(acd_starter *starter, acd_start_kind kind, uint32_t number, acd_state *state,
                       const acd_progress *progress);
/* From parameters of the problem's size. */
bool acd_start_from(const acd_problem *problem, const acd_params *params, acd_state *state);
