/* Poisson chances and their mixtures, as logs. Weights need not be whole. */
#pragma once

#include <math.h>

/* log Pois(weight; mean). Finite even where the mean is 0, and safe across threads. */
static inline double acd_log_poisson(double weight, double mean) {
    int sign = 0;
    return weight > 0 ? weight * log(fmax(mean, 1e-30)) - mean - lgamma_r(weight + 1, &sign)
                      : -mean;
}

/* log(e^a + e^b); either may be −infinity. */
static inline double acd_log_sum(double a, double b) {
    return a == b ? a + M_LN2 : fmax(a, b) + log1p(exp(-fabs(a - b)));
}

/* log Pois(weight; mean), given that the weight is not 0. */
static inline double acd_log_poisson_given_edge(double weight, double mean) {
    return acd_log_poisson(weight, fmax(mean, 1e-9)) - log(-expm1(-fmax(mean, 1e-9)));
}
