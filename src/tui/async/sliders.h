/* The values that the μ and π keys reach: whole steps from a base, so that going back gives exactly
 * the value that was left. */
#pragma once

#include "acd/workspace/workspace.h"

typedef enum { ACD_SLIDER_MU, ACD_SLIDER_PI, ACD_SLIDER_COUNT } acd_slider_id;

/* Places are log-odds for μ and logs for π. */
typedef struct {
    acd_slider_id id;
    double base;
    int steps;
    double lowest, highest; /* places of the track's ends */
    double entry;           /* the place one step above a base that is below the track, such as 0 */
} acd_slider;

typedef struct {
    bool exist; /* there is a fit */
    acd_slider of[ACD_SLIDER_COUNT];
} acd_sliders;

/* At the workspace's values, and in step with its base fit where they allow. */
acd_sliders acd_sliders_of(const acd_workspace *workspace);

double acd_slider_value(const acd_slider *slider);
/* 0 to 1 along the track. */
double acd_slider_position(const acd_slider *slider);

/* Stops at the track's ends. False when it did not move. */
bool acd_slider_step(acd_slider *slider, int steps);
/* The steps to the place nearest to that position. */
int acd_slider_steps_to(const acd_slider *slider, double position);
