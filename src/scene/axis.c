#include "acd/scene/axis.h"

#include <math.h>
#include <stdio.h>

#define SLACK 1e-9   /* of a step, for ends that rounding put just past a tick */
#define HUGEST 1e300 /* keeps high − low finite */

typedef struct {
    double low, high;
} range;

static range usable_range(double low, double high, acd_axis_kind kind) {
    if (!(low <= high)) {
        return (range){0, 1};
    }
    low = CLAMP(low, -HUGEST, HUGEST);
    high = CLAMP(high, -HUGEST, HUGEST);
    if (high - low > fmax(1e-10 * fabs(high), 1 / HUGEST)) {
        return (range){low, high};
    }
    if (kind == ACD_AXIS_LOG) {
        return (range){low / 2, high * 2};
    }
    const double tenth = fabs(high) / 10;
    const double margin = kind == ACD_AXIS_WHOLE || tenth < 1 / HUGEST ? fmax(1, tenth) : tenth;
    return (range){low >= 0 ? fmax(0, low - margin) : low - margin, high + margin};
}

static double first_multiple(range span, double step) {
    return ceil(span.low / step - SLACK);
}

static double multiples_within(range span, double step) {
    return floor(span.high / step + SLACK) - first_multiple(span, step) + 1;
}

static range rounded_out(range span, double step) {
    return (range){floor(span.low / step + SLACK) * step, ceil(span.high / step - SLACK) * step};
}

/* The least step of 1, 2 or 5 times a power of ten that gives few enough ticks. */
static double round_step(range span, size_t most, bool whole, bool round_ends) {
    static const double factors[] = {1, 2, 5};
    const double width = span.high - span.low;
    const double power = fmax(floor(log10(width / (double)most)), whole ? 0 : -INFINITY);
    for (int tried = 0;; tried++) {
        const int decade = tried / 3;
        const double step = factors[tried % 3] * pow(10, power + decade);
        const range ticked = round_ends ? rounded_out(span, step) : span;
        if (multiples_within(ticked, step) <= (double)most || step > 2 * width) {
            return step;
        }
    }
}

static void add_tick(acd_axis *axis, double value, double step) {
    char *label = axis->labels[axis->tick_count].text;
    const int last_digit = (int)floor(log10(step) + SLACK);
    char format[16];
    if (value == 0 || (last_digit >= -4 && fabs(value) < 1e7)) {
        snprintf(format, sizeof format, "%%.%df", value == 0 ? 0 : MAX(0, -last_digit));
    } else {
        const int first_digit = (int)floor(log10(fabs(value)) + SLACK);
        snprintf(format, sizeof format, "%%.%dg", CLAMP(first_digit - last_digit + 1, 1, 17));
    }
    /* Adding 0 turns −0 into 0. */
    g_ascii_formatd(label, sizeof axis->labels[0].text, format, value + 0.0);
    axis->ticks[axis->tick_count++] = CLAMP(value, axis->low, axis->high);
}

static void tick_evenly(acd_axis *axis, double step, size_t most) {
    const range span = {axis->low, axis->high};
    const double count = fmin(multiples_within(span, step), (double)most);
    for (int i = 0; i < count; i++) {
        add_tick(axis, (first_multiple(span, step) + i) * step, step);
    }
}

/* At 1, 2 and 5 times each power of ten if there is room, else at every so many powers. */
static void tick_powers(acd_axis *axis, size_t most) {
    static const double factors[] = {1, 2, 5};
    const range powers = {log10(axis->low), log10(axis->high)};
    const bool roomy = 3 * (powers.high - powers.low) + 1 <= (double)most;
    const int stride = roomy ? 1 : (int)round_step(powers, most, true, false);
    for (int power = (int)floor(powers.low); power <= powers.high + SLACK; power++) {
        for (int i = 0; i < (roomy ? 3 : 1) && power % stride == 0; i++) {
            const double value = factors[i] * pow(10, power);
            if (value >= axis->low * (1 - SLACK) && value <= axis->high * (1 + SLACK) &&
                axis->tick_count < most) {
                add_tick(axis, value, pow(10, power));
            }
        }
    }
}

static acd_axis new_axis(range span, acd_axis_kind kind, size_t most, bool round_ends) {
    most = CLAMP(most, 2, ACD_MAX_TICKS);
    if (kind == ACD_AXIS_LOG && !(span.low > 1 / HUGEST && span.low <= span.high)) {
        kind = ACD_AXIS_LINEAR;
    }
    span = usable_range(span.low, span.high, kind);
    const double step = round_step(span, most, kind == ACD_AXIS_WHOLE, round_ends);
    span = round_ends ? rounded_out(span, step) : span;
    acd_axis axis = {.kind = kind, .low = span.low, .high = span.high};
    if (kind == ACD_AXIS_LOG) {
        tick_powers(&axis, most);
    }
    if (axis.tick_count < 2 && (kind != ACD_AXIS_LOG || span.high < 100 * span.low)) {
        axis.tick_count = 0;
        tick_evenly(&axis, step, most);
    }
    return axis;
}

acd_axis acd_axis_over(double low, double high, acd_axis_kind kind, size_t most_ticks) {
    return new_axis((range){low, high}, kind, most_ticks, false);
}

double acd_axis_fraction(const acd_axis *axis, double value) {
    if (axis->kind == ACD_AXIS_LOG) {
        return (log(value) - log(axis->low)) / (log(axis->high) - log(axis->low));
    }
    return (value - axis->low) / (axis->high - axis->low);
}

static void include_point(range *span, acd_plot_point point, bool vertical) {
    const double value = vertical ? point.y : point.x;
    const double spread = vertical && isfinite(point.spread) ? point.spread : 0;
    if (isfinite(value)) {
        span->low = fmin(span->low, value - spread);
        span->high = fmax(span->high, value + spread);
    }
}

static range plot_range(const acd_plot *plot, bool vertical) {
    range span = {INFINITY, -INFINITY};
    for (guint s = 0; s < plot->series->len; s++) {
        const acd_series *series = plot->series->pdata[s];
        for (guint p = 0; p < series->points->len; p++) {
            include_point(&span, g_array_index(series->points, acd_plot_point, p), vertical);
        }
    }
    if (plot->mark_label) {
        include_point(&span, plot->mark, vertical);
    }
    return span;
}

acd_axis acd_plot_x_axis(const acd_plot *plot, size_t most_ticks) {
    const acd_axis_kind kind = plot->log_x     ? ACD_AXIS_LOG
                               : plot->whole_x ? ACD_AXIS_WHOLE
                                               : ACD_AXIS_LINEAR;
    return new_axis(plot_range(plot, false), kind, most_ticks, false);
}

acd_axis acd_plot_y_axis(const acd_plot *plot, size_t most_ticks) {
    const range span = plot->unit_y ? (range){0, 1} : plot_range(plot, true);
    return new_axis(span, ACD_AXIS_LINEAR, most_ticks, true);
}
