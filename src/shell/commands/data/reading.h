/* What `load` and `truth --file` share. */
#pragma once

#include "acd/io/read.h"
#include "acd/shell/call.h"

extern const char *const acd_separator_names[], *const acd_header_names[];

/* clang-format off */
#define ACD_DIALECT_PARAMETERS                                                                     \
    {"--separator", ACD_VALUE_TEXT, "S", .choices = acd_separator_names,                           \
     .help = "of a table: comma, semicolon, tab, space, pipe or a character"},                     \
    {"--header", ACD_VALUE_CHOICE, .choices = acd_header_names,                                    \
     .help = "whether a table's first row names the columns"},                                     \
    {"--skip", ACD_VALUE_INTEGER, "N", "lines to pass over before a table", .most = 1e9},          \
    {"--no-comments", .help = "read lines that start with #, % or // as rows"},                    \
    {"--encoding", ACD_VALUE_TEXT, "NAME", .help = "as iconv names it, such as cp1250"}
/* clang-format on */

bool acd_call_dialect(const acd_call *call, acd_dialect *dialect);

/* As it would be typed. `value` is NULL for an option that has none. */
void acd_append_argument(GString *line, const acd_parameter *parameter, const char *value);

/* Records the call with `path` for the parameter `name`, so that a script replays from any folder.
 */
void acd_call_record_with_path(acd_call *call, const acd_command *command, const char *name,
                               const char *path);

void acd_pass_on_warnings(acd_result *result, const GPtrArray *warnings);
