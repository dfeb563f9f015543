/* Results as JSON, through Jansson. */
#pragma once

#include "acd/base/table.h"

#include <glib.h>
#include <jansson.h>
#include <stdio.h>

/* Null when the number is not finite, which JSON cannot hold. */
json_t *acd_json_real(double value);
/* Null for NULL. Bytes that are not UTF-8 become U+FFFD. */
json_t *acd_json_text(const char *text);
/* An array, from an array of char *. */
json_t *acd_json_texts(const GPtrArray *texts);

/* On one line, in ASCII, with full precision. */
void acd_json_write(FILE *file, const json_t *value);
/* An array with an object per row, written a row at a time; `between` goes between rows. */
void acd_json_write_rows(FILE *file, const acd_table *table, const char *between);
