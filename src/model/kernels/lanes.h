/* Vector types for the instruction set that the including file chose. `wide` runs along nodes or
 * links. `narrow` runs along one row, whose length is a multiple of four. */
#pragma once

#include "../em/floors.h"
#include "acd/base/memory.h"
#include "kernels.h"

#include <math.h>
#include <string.h>

#define KERNEL static TARGET
#define INLINE static inline __attribute__((always_inline)) TARGET

/* Instrumenting every unrolled copy of a loop would take the compiler minutes, so under ASan only
 * the wide kernels, where tests spend their time, are unrolled, and half as far. */
#ifdef __SANITIZE_ADDRESS__
#if LANES == 2
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 4")
#endif
#define SPECIALISED false
#else
#define UNROLLED _Pragma("GCC unroll 8")
#define SPECIALISED true
#endif

typedef double wide __attribute__((vector_size(LANES * sizeof(double))));
typedef double narrow __attribute__((vector_size(NARROW_LANES * sizeof(double))));
typedef int64_t wide_mask __attribute__((vector_size(LANES * sizeof(double))));
/* For memory, which need not be aligned. */
typedef wide stored_wide __attribute__((aligned(sizeof(double)), may_alias));
typedef narrow stored_narrow __attribute__((aligned(sizeof(double)), may_alias));

INLINE wide wide_of(double value) {
    return value - (wide){0};
}

INLINE narrow narrow_of(double value) {
    return value - (narrow){0};
}

INLINE wide wide_at(const double *values) {
    return *(const stored_wide *)values;
}

INLINE narrow narrow_at(const double *values) {
    return *(const stored_narrow *)values;
}

INLINE void wide_put(double *values, wide vector) {
    *(stored_wide *)values = vector;
}

INLINE void narrow_put(double *values, narrow vector) {
    *(stored_narrow *)values = vector;
}

INLINE wide wide_choose(wide_mask first, wide a, wide b) {
    return (wide)((first & (wide_mask)a) | (~first & (wide_mask)b));
}

INLINE double narrow_sum(narrow vector) {
#if NARROW_LANES == 4
    return (vector[0] + vector[2]) + (vector[1] + vector[3]);
#else
    return vector[0] + vector[1];
#endif
}

INLINE double wide_sum(wide vector) {
#if LANES == NARROW_LANES
    return narrow_sum(vector);
#else
    return narrow_sum((narrow){vector[0], vector[1], vector[2], vector[3]} +
                      (narrow){vector[4], vector[5], vector[6], vector[7]});
#endif
}

/* Calls function(..., width) with a constant width when it is a common one, so that the loops over
 * a row unroll and its sums stay in registers. */
#define WITH_WIDTH(width, function, ...)                                                           \
    do {                                                                                           \
        switch (SPECIALISED ? (width) : 0) {                                                       \
        case 4:                                                                                    \
            function(__VA_ARGS__, 4);                                                              \
            break;                                                                                 \
        case 8:                                                                                    \
            function(__VA_ARGS__, 8);                                                              \
            break;                                                                                 \
        case 12:                                                                                   \
            function(__VA_ARGS__, 12);                                                             \
            break;                                                                                 \
        case 16:                                                                                   \
            function(__VA_ARGS__, 16);                                                             \
            break;                                                                                 \
        default:                                                                                   \
            function(__VA_ARGS__, width);                                                          \
        }                                                                                          \
    } while (0)

/* Rows are summed in strips of at most this many columns, which fit in registers. */
#define STRIP 16
#define STRIP_VECTORS (STRIP / NARROW_LANES)
#define EACH_VECTOR(v, columns) UNROLLED for (size_t v = 0; (v) < (columns) / NARROW_LANES; (v)++)

/* Calls function(..., first column, columns) for each strip of a row, with constant `columns`. */
#define EACH_STRIP(width, function, ...)                                                           \
    do {                                                                                           \
        size_t strip = 0;                                                                          \
        for (; strip + STRIP <= (width); strip += STRIP) {                                         \
            function(__VA_ARGS__, strip, STRIP);                                                   \
        }                                                                                          \
        if ((width)-strip == 12) {                                                                 \
            function(__VA_ARGS__, strip, 12);                                                      \
        } else if ((width)-strip == 8) {                                                           \
            function(__VA_ARGS__, strip, 8);                                                       \
        } else if ((width)-strip == 4) {                                                           \
            function(__VA_ARGS__, strip, 4);                                                       \
        }                                                                                          \
    } while (0)

/* How many neighbours ahead a row is fetched from memory. */
#define LOOKAHEAD 24

INLINE void prefetch_row(const double *row, size_t count) {
    for (size_t column = 0; column < MIN(count, 32); column += 8) {
        __builtin_prefetch(row + column);
    }
    if (count % 8 && count > 8) {
        __builtin_prefetch(row + count - 1);
    }
}
