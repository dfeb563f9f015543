/* What a command found, as data. Text, JSON and the explorer each show this one result. Its text is
 * raw: whoever shows it makes it printable. */
#pragma once

#include "acd/io/json.h"
#include "acd/scene/view_id.h"
#include "acd/workspace/workspace.h"

/* Shared. */
typedef struct {
    const char *command;
    json_t *fields;   /* for scripts: an object */
    GPtrArray *lines; /* for people, of char *. The first sums it up; each is wrapped to fit. */
    const acd_table *table;         /* "rows" in JSON, and after the lines in text; or NULL */
    GPtrArray *remarks;             /* of char *: for people, after the table */
    GPtrArray *warnings;            /* of char *: "warnings" in JSON, and to standard error */
    acd_view_id view;               /* the view that shows it best, or ACD_VIEW_NONE to stay */
    const acd_workspace *workspace; /* the workspace afterwards */
} acd_result;

acd_result *acd_result_new(const char *command);

void acd_result_say(acd_result *result, const char *format, ...) ACD_PRINTF(2, 3);
void acd_result_remark(acd_result *result, const char *format, ...) ACD_PRINTF(2, 3);
void acd_result_warn(acd_result *result, const char *format, ...) ACD_PRINTF(2, 3);

/* Each sets a field. */
void acd_result_integer(acd_result *result, const char *key, int64_t value);
void acd_result_real(acd_result *result, const char *key, double value);
void acd_result_flag(acd_result *result, const char *key, bool value);
void acd_result_text(acd_result *result, const char *key, const char *value);
/* Takes over the reference. */
void acd_result_json(acd_result *result, const char *key, json_t *value);
