#include "acd/base/progress.h"

#include <glib.h>
#include <math.h>
#include <stddef.h>
#include <time.h>

static double of_whole(const acd_progress *progress, double fraction) {
    const double length = 1 - progress->done_before - progress->done_after;
    return progress->done_before + length * fmin(fmax(fraction, 0), 1);
}

bool acd_progress_cancelled(const acd_progress *progress) {
    return progress && progress->cancel && atomic_load(progress->cancel);
}

bool acd_progress_step(const acd_progress *progress, const char *label, double fraction,
                       acd_error *error) {
    if (acd_progress_cancelled(progress)) {
        return acd_fail_cancelled(error);
    }
    if (progress && progress->report) {
        progress->report(progress->context, label, of_whole(progress, fraction));
    }
    return true;
}

acd_progress acd_progress_part(const acd_progress *progress, double from, double to) {
    if (!progress) {
        return (acd_progress){0};
    }
    acd_progress part = *progress;
    part.done_before = of_whole(progress, from);
    part.done_after = 1 - of_whole(progress, to);
    return part;
}

acd_progress acd_progress_quiet(const acd_progress *progress) {
    return (acd_progress){.cancel = progress ? progress->cancel : NULL};
}

double acd_forecast_minutes(acd_forecast *forecast, double now, const char *label,
                            double fraction) {
    const double least_watched = 3;
    const double worth_saying = 120;
    const struct acd_milestone here = {now, fraction};
    const unsigned hash = g_str_hash(label);
    if (forecast->start.at == 0 || fraction < forecast->last.fraction) {
        *forecast = (acd_forecast){here, here, here, hash, 0};
    } else if (hash != forecast->label) {
        forecast->stage = here;
        forecast->label = hash;
    }
    /* A quick start says little about the iterations, so a stage that lasts sets the pace. */
    const struct acd_milestone since =
        now - forecast->stage.at >= least_watched ? forecast->stage : forecast->start;
    if (fraction > forecast->last.fraction && now - since.at >= least_watched) {
        const double seconds = (1 - fraction) * (now - since.at) / (fraction - since.fraction);
        forecast->minutes = seconds >= worth_saying ? ceil(seconds / 60) : 0;
    }
    forecast->last = here;
    return forecast->minutes;
}

double acd_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
