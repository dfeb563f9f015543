/* The top line: the graph, the μ and π sliders, and how the fit stands. */
#pragma once

#include "acd/tui/canvas.h"
#include "async/sliders.h"

/* Leaves out what matters least until it fits, and μ and π last of all. Says where on the row each
 * slider's track is; one that is left out has width 0. */
void acd_draw_top_line(acd_canvas row, const acd_workspace *workspace, const acd_sliders *sliders,
                       acd_rect tracks[static ACD_SLIDER_COUNT]);
