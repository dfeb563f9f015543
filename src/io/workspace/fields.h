/* The plain fields of a workspace's parts. One list per struct serves both saving and opening. */
#pragma once

#include "records.h"

typedef enum {
    ACD_FIELD_REAL,  /* double */
    ACD_FIELD_FLAG,  /* bool */
    ACD_FIELD_COUNT, /* uint32_t */
    ACD_FIELD_SIZE,  /* size_t */
    ACD_FIELD_SEED,  /* uint64_t */
    ACD_FIELD_CHOICE /* an enum */
} acd_field_kind;

typedef struct {
    const char *name;
    acd_field_kind kind;
    size_t offset;
    const char *const *choices;
} acd_field;

/* Each ends with a NULL name. */
extern const acd_field acd_workspace_fields[], acd_origin_fields[], acd_settings_fields[],
    acd_fit_fields[], acd_blend_fields[], acd_two_step_fields[], acd_plot_fields[];

/* By acd_cell_kind, and ended by NULL. */
extern const char *const acd_attribute_type_names[];

void acd_put_fields(acd_record_writer *writer, const char *part, const acd_field *fields,
                    const void *object);
/* A field that the file lacks keeps its value, so that later versions can add fields. */
void acd_get_fields(acd_record_reader *reader, const char *part, const acd_field *fields,
                    void *object);
