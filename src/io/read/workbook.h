/* Excel's xlsx workbooks, which are zip archives of XML. */
#pragma once

#include "unpack.h"

bool acd_is_workbook(const GPtrArray *files);
/* Adds each sheet that has cells to `sheets` as CSV, with a line for each row. */
bool acd_workbook_sheets(GPtrArray *files, GPtrArray *sheets, const acd_progress *progress,
                         acd_error *error);
