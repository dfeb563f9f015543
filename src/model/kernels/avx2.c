/* The kernels, compiled for AVX2. */
#include "kernels.h"

#ifdef ACD_X86_VECTORS
#include <immintrin.h>

#define KERNELS acd_avx2_kernels
#define TARGET __attribute__((target("avx2,fma")))
#define LANES 4
#define NARROW_LANES 4

/* From libmvec, under the names that the x86-64 vector ABI gives them. */
TARGET __m256d wide_exp(__m256d) __asm__("_ZGVdN4v_exp");
TARGET __m256d wide_log(__m256d) __asm__("_ZGVdN4v_log");

#define wide_max _mm256_max_pd
#define wide_min _mm256_min_pd
#define wide_fma _mm256_fmadd_pd
#define narrow_max _mm256_max_pd
#define narrow_min _mm256_min_pd
#define narrow_fma _mm256_fmadd_pd
#define narrow_sqrt _mm256_sqrt_pd

#include "table.h"
#endif
