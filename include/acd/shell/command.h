/* The command table. It drives parsing, help, completion and the manual page. A new command is one
 * acd_command named acd_command_NAME in src/shell/commands/, and one line in list.h there. */
#pragma once

#include "acd/base/error.h"

#include <stddef.h>

typedef enum {
    ACD_VALUE_NONE, /* an option that is only there or not */
    ACD_VALUE_INTEGER,
    ACD_VALUE_REAL,
    ACD_VALUE_RANGE, /* FROM..TO */
    ACD_VALUE_CHOICE,
    /* The rest are any text, and differ in how they are completed. A path's ~ is expanded. */
    ACD_VALUE_TEXT,
    ACD_VALUE_PATH,
    ACD_VALUE_GRAPH, /* a dataset or a path */
    ACD_VALUE_NODE,
    ACD_VALUE_ATTRIBUTE,
    ACD_VALUE_COMMAND
} acd_value_kind;

typedef struct {
    const char *name; /* "--mu" for an option; "K" for a word known by its place */
    acd_value_kind kind;
    const char *placeholder;    /* "X" in "--mu X"; NULL gives the choices, or one for the kind */
    const char *help;           /* a phrase, with the default */
    const char *const *choices; /* ended by NULL; for text, what to offer in completion */
    double least, most;         /* of a number, inclusive. Both 0: any. A `most` of 0: no top. */
    bool required;
} acd_parameter;

typedef enum { ACD_NEEDS_NOTHING, ACD_NEEDS_GRAPH, ACD_NEEDS_FIT } acd_needs;

typedef enum {
    ACD_SECTION_DATA,
    ACD_SECTION_MODEL,
    ACD_SECTION_RESULTS,
    ACD_SECTION_REVIEW,
    ACD_SECTION_EXPERIMENTS,
    ACD_SECTION_WORKSPACE,
    ACD_SECTION_COUNT
} acd_section;
extern const char *const acd_section_titles[];

typedef struct acd_call acd_call;

typedef struct {
    const char *name;
    acd_section section;
    const char *summary; /* a phrase of at most 60 columns */
    const char *details; /* sentences, wrapped when shown; a newline starts a paragraph */
    const char *example; /* a line that works on a fitted polbooks; the tests run it */
    const acd_parameter *parameters; /* ended by a NULL name; NULL for none */
    acd_needs needs;
    bool changes;      /* on success its draft becomes the workspace, with an undo step */
    bool brings_graph; /* the explorer then fits it unasked, unless it comes fitted */
    /* A command that the explorer runs on the same words when this one fails or is doubtful. */
    const char *on_doubt;
    bool (*run)(acd_call *call);
} acd_command;

/* Ended by NULL. */
extern const acd_command *const acd_commands[];

/* Fails with "did you mean". */
const acd_command *acd_command_find(const char *name, acd_error *error);

static inline bool acd_is_option(const acd_parameter *parameter) {
    return parameter->name[0] == '-';
}

/* "--mu X", "--pairs once|twice", "K". Ends in free(). */
char *acd_parameter_usage(const acd_parameter *parameter);
/* "fit [K] [--mu X] ...". Ends in free(). */
char *acd_command_usage(const acd_command *command);
