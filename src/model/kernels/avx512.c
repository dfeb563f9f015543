/* The kernels, compiled for AVX-512. */
#include "kernels.h"

#ifdef ACD_X86_VECTORS
#include <immintrin.h>

#define KERNELS acd_avx512_kernels
#define TARGET __attribute__((target("avx512f,avx512dq,avx512vl,avx2,fma")))
#define LANES 8
#define NARROW_LANES 4

/* The headers declare these only when the whole file is compiled for the instruction set. The
 * logarithm is libmvec's: SLEEF's has a masked load from a page that nothing else touches, and on
 * AMD processors each call then takes a hundred times as long. */
TARGET __m512d Sleef_exp2d8_u35avx512f(__m512d);
TARGET __m512d wide_log(__m512d) __asm__("_ZGVeN8v_log");

#define wide_exp(x) Sleef_exp2d8_u35avx512f(M_LOG2E *(x))
#define wide_max _mm512_max_pd
#define wide_min _mm512_min_pd
#define wide_fma _mm512_fmadd_pd
#define narrow_max _mm256_max_pd
#define narrow_min _mm256_min_pd
#define narrow_fma _mm256_fmadd_pd
#define narrow_sqrt _mm256_sqrt_pd

#include "table.h"
#endif
