/* Two lanes in the compiler's own vector types: SSE2 on x86-64, NEON on ARM, else scalars. */
#include "kernels.h"

#include <math.h>
#include <sleef.h>

#define KERNELS acd_portable_kernels
#define TARGET
#define LANES 2
#define NARROW_LANES 2

typedef double duo __attribute__((vector_size(2 * sizeof(double))));

#if defined(__SSE2__) || defined(__aarch64__)
#define wide_exp Sleef_expd2_u10
#define wide_log Sleef_logd2_u35
#else
static inline duo wide_exp(duo x) {
    return (duo){exp(x[0]), exp(x[1])};
}

static inline duo wide_log(duo x) {
    return (duo){log(x[0]), log(x[1])};
}
#endif

static inline duo wide_max(duo a, duo b) {
    const __typeof__(a > b) first = a > b;
    return (duo)((first & (__typeof__(first))a) | (~first & (__typeof__(first))b));
}

static inline duo wide_min(duo a, duo b) {
    return -wide_max(-a, -b);
}

static inline duo wide_fma(duo a, duo b, duo c) {
    return a * b + c;
}

static inline duo narrow_sqrt(duo x) {
    return (duo){sqrt(x[0]), sqrt(x[1])};
}

#define narrow_max wide_max
#define narrow_min wide_min
#define narrow_fma wide_fma

#include "table.h"
