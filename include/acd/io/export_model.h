/* The fitted model as JSON, with full precision. */
#pragma once

#include "acd/base/error.h"

#include <stdio.h>

/* An acd_write_function whose context is a fitted acd_workspace. */
bool acd_write_model(FILE *file, const void *context, acd_error *error);
