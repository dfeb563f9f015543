/* The vector instructions that fits use. */
#pragma once

typedef enum {
    ACD_VECTORS_PORTABLE,
    ACD_VECTORS_AVX2,
    ACD_VECTORS_AVX512,
    ACD_VECTORS_COUNT
} acd_vectors;

/* The widest that this processor has. */
acd_vectors acd_widest_vectors(void);
/* The widest, unless a program that compares the paths links its own definition. */
acd_vectors acd_vectors_in_use(void);
