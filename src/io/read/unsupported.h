/* Formats that are not read. Each function fails with the format's name and what to do. */
#pragma once

#include "acd/base/error.h"

#include <stddef.h>

bool acd_refuse_unsupported_bytes(const char *bytes, size_t size, acd_error *error);
/* For decoded text that no reader has claimed by its content. */
bool acd_refuse_unsupported_text(const char *text, acd_error *error);
