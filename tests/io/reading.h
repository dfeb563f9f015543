/* Files as text in a test, and graphs as text to compare with. */
#pragma once

#include "acd/base/memory.h"
#include "support/bytes.h"

/* Sorted edges such as "elm-oak:2" (or "oak>elm" when directed), then nodes without edges, with
 * " | " between. Ends in free(). */
char *graph_text(const acd_graph *graph);

typedef struct {
    const char *file;
    /* As graph_text() gives it; or "!" and a part of the error. */
    const char *expected;
    const char *note; /* a part of some note or warning, or NULL */
    acd_read_options options;
} reading;

/* Checks every case, not stopping at the first that is wrong. */
void check_readings(const reading *cases, size_t count);
#define CHECK_READINGS(...)                                                                        \
    do {                                                                                           \
        const reading cases[] = {__VA_ARGS__};                                                     \
        check_readings(cases, G_N_ELEMENTS(cases));                                                \
    } while (0)

/* Absolute, so it holds after a change of folder, if it was asked for before. Ends in free(). */
char *fixture_path(const char *name);
