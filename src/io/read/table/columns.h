/* What a column of an edge table is called, and what its sampled cells hold. */
#pragma once

#include "acd/base/text.h"
#include "csv_sample.h"

enum { ACD_MOST_COLUMNS_TRIED = 256 };

/* Empty without a header. */
acd_span acd_column_heading(const acd_csv_sample *csv, size_t column);
/* For a message: its heading in quotes, else its number. */
acd_short_text acd_column_name(const acd_csv_sample *csv, size_t column);
/* Some cell is filled, and it holds for each that is. */
bool acd_column_all(const acd_csv_sample *csv, size_t column, bool (*holds)(acd_span cell));

bool acd_is_direction(acd_span cell);
/* Seconds or milliseconds since 1970, between 1985 and 2049. */
bool acd_is_timestamp(acd_span cell);
