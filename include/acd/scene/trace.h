/* The course of a fit as a plot. */
#pragma once

#include "acd/base/plot.h"
#include "acd/model/fit.h"

typedef enum { ACD_TRACE_OBJECTIVE, ACD_TRACE_MU, ACD_TRACE_PI, ACD_TRACE_COUNT } acd_trace_kind;

/* Shared. One series by iteration. The title says whether μ or π was held or learned. */
acd_plot *acd_trace_plot(const acd_fit *fit, acd_trace_kind kind);
