/* Changes to a fit that only the model makes, before the fit is shared. */
#pragma once

#include "acd/model/fit.h"

/* With a full affinity, any order of v's columns gives the same directed fit. Puts each beside the
 * column of u that it is most like, so that a community means the same nodes on both sides. */
void acd_fit_align_sides(acd_fit *fit);
