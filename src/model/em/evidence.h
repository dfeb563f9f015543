/* The evidence for each link being anomalous, as fitted and with the link left out. */
#pragma once

#include "acd/model/fit.h"

/* From the fit's parameters and exposures. False when cancelled. */
bool acd_fit_add_evidence(acd_fit *fit, const acd_fit_request *request,
                          const acd_progress *progress);
