#include "acd/model/vectors.h"

#include "kernels/kernels.h"

const char *const acd_vectors_names[ACD_VECTORS_COUNT] = {"portable", "AVX2", "AVX-512"};

static _Atomic acd_vectors chosen = ACD_VECTORS_COUNT; /* none yet */

static acd_vectors widest(void) {
#ifdef ACD_X86_VECTORS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512vl");
        return wide ? ACD_VECTORS_AVX512 : ACD_VECTORS_AVX2;
    }
#endif
    return ACD_VECTORS_PORTABLE;
}

acd_vectors acd_vectors_in_use(void) {
    const acd_vectors vectors = chosen;
    return vectors == ACD_VECTORS_COUNT ? widest() : vectors;
}

bool acd_use_vectors(acd_vectors vectors) {
    if (vectors > widest()) {
        return false;
    }
    chosen = vectors;
    return true;
}

const acd_kernels *acd_kernels_in_use(void) {
    switch (acd_vectors_in_use()) {
#ifdef ACD_X86_VECTORS
    case ACD_VECTORS_AVX512:
        return &acd_avx512_kernels;
    case ACD_VECTORS_AVX2:
        return &acd_avx2_kernels;
#endif
    default:
        return &acd_portable_kernels;
    }
}
