#include "acd/model/vectors.h"

#include "kernels/kernels.h"

acd_vectors acd_widest_vectors(void) {
#ifdef ACD_X86_VECTORS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512vl");
        return wide ? ACD_VECTORS_AVX512 : ACD_VECTORS_AVX2;
    }
#endif
    return ACD_VECTORS_PORTABLE;
}

__attribute__((weak)) acd_vectors acd_vectors_in_use(void) {
    return acd_widest_vectors();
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
