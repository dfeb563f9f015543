/* Axes with round ticks. */
#pragma once

#include "acd/base/plot.h"
#include "acd/base/text.h"

#define ACD_MAX_TICKS 16

typedef enum { ACD_AXIS_LINEAR, ACD_AXIS_LOG, ACD_AXIS_WHOLE } acd_axis_kind;

typedef struct {
    acd_axis_kind kind;
    double low, high; /* finite, and low < high */
    size_t tick_count;
    double ticks[ACD_MAX_TICKS]; /* rising, all within the axis */
    acd_short_text labels[ACD_MAX_TICKS];
} acd_axis;

/* An axis from low to high, with at most `most_ticks` (taken as 2 if less). An empty or unknown
 * range is widened, and a log axis that reaches 0 becomes linear. */
acd_axis acd_axis_over(double low, double high, acd_axis_kind kind, size_t most_ticks);

/* 0 at the low end and 1 at the high end; beyond them for a value outside. */
double acd_axis_fraction(const acd_axis *axis, double value);

/* Axes that hold a plot's points, error bands and mark. The y axis ends on round numbers. */
acd_axis acd_plot_x_axis(const acd_plot *plot, size_t most_ticks);
acd_axis acd_plot_y_axis(const acd_plot *plot, size_t most_ticks);
