#include "acd/scene/trace.h"

static const char *title_of(acd_trace_kind kind, acd_learn learn) {
    if (kind == ACD_TRACE_MU) {
        return learn == ACD_LEARN_MU || learn == ACD_LEARN_BOTH ? "μ (learned)" : "μ (held)";
    }
    if (kind == ACD_TRACE_PI) {
        return learn == ACD_LEARN_PI || learn == ACD_LEARN_BOTH ? "π (learned)" : "π (held)";
    }
    return "Objective";
}

acd_plot *acd_trace_plot(const acd_fit *fit, acd_trace_kind kind) {
    static const char *const names[ACD_TRACE_COUNT] = {"objective", "μ", "π"};
    acd_plot *plot = acd_plot_new(title_of(kind, fit->settings.learn), "iteration", names[kind]);
    plot->whole_x = true;
    acd_series *series = acd_plot_add_series(plot, names[kind]);
    for (uint32_t i = 0; fit->trace && i <= fit->iterations; i++) {
        const acd_trace_point point = fit->trace[i];
        const double values[ACD_TRACE_COUNT] = {point.objective, point.mu, point.pi};
        acd_series_add(series, i, values[kind], 0);
    }
    return plot;
}
