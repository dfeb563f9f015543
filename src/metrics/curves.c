#include "acd/metrics/curves.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

/* Lowers the cut through the scores, one group of equal scores at a time. */
typedef struct {
    acd_scored scored;
    uint32_t *own_order;
    size_t taken;
    double positives, negatives;
    double hits, false_alarms;
    double hits_before, false_alarms_before;
} descent;

static void end_descent(descent *cut) {
    free(cut->own_order);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(descent, end_descent)

static descent begin_descent(acd_scored scored) {
    descent cut = {.scored = scored};
    if (!scored.order) {
        cut.own_order = acd_order_descending(scored.scores, scored.count);
        cut.scored.order = cut.own_order;
    }
    for (size_t i = 0; i < scored.count; i++) {
        cut.positives += scored.positive[cut.scored.order[i]];
    }
    cut.negatives = (double)scored.count - cut.positives;
    return cut;
}

static bool lower(descent *cut) {
    const acd_scored *scored = &cut->scored;
    if (cut->taken == scored->count) {
        return false;
    }
    cut->hits_before = cut->hits;
    cut->false_alarms_before = cut->false_alarms;
    const double level = scored->scores[scored->order[cut->taken]];
    do {
        const bool positive = scored->positive[scored->order[cut->taken++]];
        cut->hits += positive;
        cut->false_alarms += !positive;
    } while (cut->taken < scored->count && scored->scores[scored->order[cut->taken]] == level);
    return true;
}

static double precision(const descent *cut) {
    return cut->hits / (double)cut->taken;
}

static double recall(const descent *cut) {
    return cut->hits / cut->positives;
}

static double false_alarm_rate(const descent *cut) {
    return cut->false_alarms / cut->negatives;
}

static bool has_both_kinds(const descent *cut) {
    return cut->positives > 0 && cut->negatives > 0;
}

acd_separation acd_separation_of(acd_scored scored) {
    g_auto(descent) cut = begin_descent(scored);
    if (!has_both_kinds(&cut)) {
        return (acd_separation){NAN, NAN};
    }
    double area = 0;
    double precisions = 0;
    while (lower(&cut)) {
        area += (cut.false_alarms - cut.false_alarms_before) * (cut.hits + cut.hits_before) / 2;
        precisions += (cut.hits - cut.hits_before) * precision(&cut);
    }
    return (acd_separation){area / (cut.positives * cut.negatives), precisions / cut.positives};
}

double acd_precision_at_recall(acd_scored scored, double wanted) {
    g_auto(descent) cut = begin_descent(scored);
    while (has_both_kinds(&cut) && lower(&cut)) {
        if (recall(&cut) >= wanted) {
            return precision(&cut);
        }
    }
    return NAN;
}

double acd_best_f1(acd_scored scored) {
    g_auto(descent) cut = begin_descent(scored);
    double best = NAN;
    while (has_both_kinds(&cut) && lower(&cut)) {
        best = fmax(best, 2 * cut.hits / ((double)cut.taken + cut.positives));
    }
    return best;
}

typedef double coordinate(const descent *cut);

static void trace(acd_plot *plot, acd_series *series, descent *cut, size_t flagged,
                  coordinate *x_of, coordinate *y_of) {
    const double visible_step = 0.004;
    acd_plot_point last = {-1, -1, 0};
    while (has_both_kinds(cut) && lower(cut)) {
        const acd_plot_point point = {x_of(cut), y_of(cut), 0};
        const bool marked = flagged > 0 && cut->taken >= flagged && !plot->mark_label;
        if (marked) {
            acd_plot_mark(plot, "threshold", point.x, point.y);
        }
        if (marked || cut->taken == cut->scored.count ||
            fabs(point.x - last.x) + fabs(point.y - last.y) >= visible_step) {
            acd_series_add(series, point.x, point.y, 0);
            last = point;
        }
    }
    plot->unit_y = true;
}

static void add_chance(acd_plot *plot, double at_zero, double at_one) {
    acd_series *chance = acd_plot_add_series(plot, "chance");
    acd_series_add(chance, 0, at_zero, 0);
    acd_series_add(chance, 1, at_one, 0);
}

acd_plot *acd_precision_recall_plot(acd_scored scored, size_t flagged) {
    g_auto(descent) cut = begin_descent(scored);
    acd_plot *plot = acd_plot_new("Precision and recall", "recall", "precision");
    trace(plot, acd_plot_add_series(plot, "ranking"), &cut, flagged, recall, precision);
    const double base_rate = cut.positives / (double)MAX(scored.count, 1);
    add_chance(plot, base_rate, base_rate);
    return plot;
}

acd_plot *acd_roc_plot(acd_scored scored, size_t flagged) {
    g_auto(descent) cut = begin_descent(scored);
    acd_plot *plot = acd_plot_new("ROC", "false positive rate", "true positive rate");
    acd_series *series = acd_plot_add_series(plot, "ranking");
    acd_series_add(series, 0, 0, 0);
    if (flagged == 0) {
        acd_plot_mark(plot, "threshold", 0, 0);
    }
    trace(plot, series, &cut, flagged, false_alarm_rate, recall);
    add_chance(plot, 0, 1);
    return plot;
}
