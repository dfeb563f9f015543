/* Makes fits use narrower vector instructions than the processor has, to compare the paths. */
#pragma once

#include "acd/model/vectors.h"

#include <stdbool.h>

extern const char *const vectors_names[ACD_VECTORS_COUNT];

/* Not while a fit runs. False when the processor lacks them. */
bool use_vectors(acd_vectors vectors);
