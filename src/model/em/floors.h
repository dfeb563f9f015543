/* Floors far below anything that matters. They keep logarithms finite, and products out of the
 * subnormal range, where arithmetic is slow. */
#pragma once

#define ACD_LEAST_MEMBERSHIP 1e-40
#define ACD_LEAST_AFFINITY 1e-60
#define ACD_LEAST_RATE 1e-200
#define ACD_LEAST_LEARNED 1e-15 /* of μ and π; from lower they could not recover in time */
#define ACD_GREATEST_MU (1 - 1e-12)

/* One update multiplies a parameter by at most this, whatever rounding did to its exposure. */
#define ACD_GREATEST_STEP 1e6
/* A momentum step multiplies or divides by at most (1 + this) / (1 − this). */
#define ACD_GREATEST_MOMENTUM 0.5
