/* Files written whole or not at all: a full disk or a kill leaves the old file as it was. */
#pragma once

#include "acd/base/progress.h"

#include <stdio.h>

/* May ignore write errors, which are caught afterwards; fails only for reasons of its own. */
typedef bool acd_write_function(FILE *file, const void *context, acd_error *error);

/* Writes beside `path`, then renames. A pipe or a device, such as /dev/stdout, is written to
 * directly, and a terminal gets control characters spelt out. A cancellation shows to `write` as an
 * error of its file. */
bool acd_write_file(const char *path, acd_write_function *write, const void *context,
                    const acd_progress *progress, acd_error *error);

/* Whether both exist and are one file, through any link or spelling. Either may be NULL. */
bool acd_same_file(const char *path, const char *other);
/* Whether it is "-", or another name of standard output. */
bool acd_is_standard_output(const char *path);
