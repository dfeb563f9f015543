/* Nodes sorted into bands by a norm that bounds their pairs: S_ij ≤ norm_i · norm_j. Two bands are
 * far when that keeps all their pairs below a limit, and near otherwise. */
#pragma once

#include "../em/problem.h"

#define ACD_BANDS 128
/* Near pairs are quickest in stretches where no S exceeds this. */
#define ACD_CALM_RATE 0.25

/* Band 0 has the highest norms, so those near a band come first and those far from it last. */
typedef struct {
    uint8_t *band_of;
    uint32_t *order;               /* the nodes by band, rising within each */
    uint32_t first[ACD_BANDS + 1]; /* where each band begins in `order` */
    uint8_t first_far[ACD_BANDS];  /* ACD_BANDS when all are near */
} acd_bands;

acd_bands acd_bands_new(const acd_problem *problem);
void acd_bands_destroy(acd_bands *bands);

/* A limit of 0 makes all pairs near, and an infinite one all far. False when cancelled. */
bool acd_bands_sort(acd_bands *bands, const acd_problem *problem, const acd_state *state,
                    double limit);
