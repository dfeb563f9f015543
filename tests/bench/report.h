/* The rows that `make bench` prints. A target is a ratio within one run wherever it can be. */
#pragma once

#include "acd/base/error.h"
#include "acd/base/text.h"

void bench_heading(const char *title);
/* A measured figure, with its target beside it and whether it was reached. A miss fails the run. */
void bench_row(const char *measure, const char *target, bool reached, const char *format, ...)
    ACD_PRINTF(4, 5);
/* A measured figure that has no target. */
void bench_figure(const char *measure, const char *format, ...) ACD_PRINTF(2, 3);
/* Ends the run when a step failed. */
void bench_require(bool succeeded, const acd_error *error);

acd_short_text acd_seconds_text(double seconds); /* 12 ms */
