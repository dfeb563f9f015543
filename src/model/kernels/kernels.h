/* The inner loops. They are written once, in kernels/, and compiled for each instruction set. */
#pragma once

#include "../em/update.h"

#if defined(__x86_64__) && defined(__GLIBC__)
#define ACD_X86_VECTORS
#endif

typedef struct {
    const acd_updater *updater; /* a kernel adds its sums to its part's table in `partial` */
    const acd_sums *sums;
    double *x, *plain;
    double momentum;
} acd_update_job;

/* to = gain · D A from − shift · from − keep · to, on N × width tables, with D diagonal and A the
 * graph's links as ones: one step of a Chebyshev recurrence. */
typedef struct {
    const acd_graph *graph;
    const double *diagonal;
    size_t width;
    const double *from;
    double *to;
    double gain, shift, keep;
} acd_spread_job;

typedef struct {
    /* On an acd_update_job. */
    acd_part_function *sum_prior; /* Σ log x and Σ x */
    /* Σ u edge_sumᵀ, then Σ u exposure_sumᵀ: diagonals, or width × width. */
    acd_part_function *sum_affinity;
    acd_part_function *update_rows;        /* the M step in place; sums each column */
    acd_part_function *momentum_step_rows; /* scales x into `plain`, and moves x past it */

    /* On an acd_pair_job. */
    acd_part_function *moments; /* of a stretch of the bands' order */
    acd_part_function
        *node_pairs; /* sets the nodes' sums from far pairs, links and held-out pairs */
    acd_part_function *near_pairs; /* adds those of a stretch of the bands' order */

    acd_part_function *spread; /* on an acd_spread_job */

    /* product += aᵀ b over `rows` rows of `width`, a multiple of four. */
    void (*add_gram)(const double *a, const double *b, size_t rows, size_t width, double *product);
    /* Each row becomes row · matrix, which is width × width. */
    void (*transform)(double *table, size_t rows, size_t width, const double *matrix);
} acd_kernels;

const acd_kernels *acd_kernels_in_use(void);

extern const acd_kernels acd_portable_kernels;
#ifdef ACD_X86_VECTORS
extern const acd_kernels acd_avx2_kernels, acd_avx512_kernels;
#endif
