#include "sliders.h"

#include "acd/base/numbers.h"

/* Four steps of π double it. */
static const double step_sizes[ACD_SLIDER_COUNT] = {0.25, M_LN2 / 4};

static double place_of(acd_slider_id id, double value) {
    return id == ACD_SLIDER_MU ? acd_logit(value) : log(value);
}

static bool starts_below(const acd_slider *slider) {
    return place_of(slider->id, slider->base) < slider->lowest;
}

static double place_after(const acd_slider *slider, int steps) {
    const double size = step_sizes[slider->id];
    return steps > 0 && starts_below(slider) ? slider->entry + (steps - 1) * size
                                             : place_of(slider->id, slider->base) + steps * size;
}

double acd_slider_value(const acd_slider *slider) {
    if (slider->steps == 0) {
        return slider->base;
    }
    const double place = place_after(slider, slider->steps);
    return slider->id == ACD_SLIDER_MU ? acd_sigmoid(place) : exp(place);
}

double acd_slider_position(const acd_slider *slider) {
    const double along = place_after(slider, slider->steps) - slider->lowest;
    return fmin(fmax(along / (slider->highest - slider->lowest), 0), 1);
}

bool acd_slider_step(acd_slider *slider, int steps) {
    const int before = slider->steps;
    for (; steps > 0 && place_after(slider, slider->steps + 1) <= slider->highest; steps--) {
        slider->steps++;
    }
    for (; steps < 0; steps++) {
        slider->steps -=
            slider->steps > 0 || place_after(slider, slider->steps - 1) >= slider->lowest;
    }
    return slider->steps != before;
}

static int steps_at(const acd_slider *slider, double place) {
    const double steps = 1 + (place - place_after(slider, 1)) / step_sizes[slider->id];
    return isfinite(steps) ? (int)lround(starts_below(slider) ? fmax(steps, 0) : steps) : 0;
}

int acd_slider_steps_to(const acd_slider *slider, double position) {
    const double place = slider->lowest + position * (slider->highest - slider->lowest);
    return steps_at(slider, place) - slider->steps;
}

static void place_at(acd_slider *slider, double value) {
    slider->steps = steps_at(slider, place_of(slider->id, value));
    if (acd_slider_value(slider) != value) {
        slider->base = value;
        slider->steps = 0;
    }
}

acd_sliders acd_sliders_of(const acd_workspace *workspace) {
    if (!workspace->fit) {
        return (acd_sliders){.exist = false};
    }
    const acd_params *now = &workspace->fit->params;
    const acd_params *base_fit = workspace->base_fit ? &workspace->base_fit->params : now;
    const double usual_pi = 0.25;
    const double usual_mu = acd_logit(fmin(acd_default_mu(workspace->graph, usual_pi), 0.5));
    const double highest_pi = fmax(16, 2 * workspace->graph->max_weight);
    acd_sliders sliders = {
        true,
        {{ACD_SLIDER_MU, base_fit->mu, 0, usual_mu - 7, acd_logit(0.99), usual_mu - 2},
         {ACD_SLIDER_PI, base_fit->pi, 0, log(0.001), log(highest_pi), log(usual_pi / 4)}}};
    place_at(&sliders.of[ACD_SLIDER_MU], now->mu);
    place_at(&sliders.of[ACD_SLIDER_PI], now->pi);
    return sliders;
}
