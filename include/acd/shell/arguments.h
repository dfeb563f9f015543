/* A statement's words, checked against its command's parameters. Options go anywhere, as
 * `--mu X` or `--mu=X`; μ and π stand for mu and pi. */
#pragma once

#include "acd/shell/command.h"
#include "acd/shell/words.h"

typedef struct acd_arguments acd_arguments;

/* Shared. `statement` is one of acd_split_line(), and starts with the command's name. */
acd_arguments *acd_arguments_parse(const acd_command *command, const GArray *statement,
                                   acd_error *error);

/* Each takes the name of one of the command's parameters, and what to return if it was not given.
 */
bool acd_given(const acd_arguments *arguments, const char *name);
const char *acd_text_argument(const acd_arguments *arguments, const char *name,
                              const char *otherwise);
int64_t acd_integer_argument(const acd_arguments *arguments, const char *name, int64_t otherwise);
double acd_real_argument(const acd_arguments *arguments, const char *name, double otherwise);
/* The index among the choices. */
int acd_choice_argument(const acd_arguments *arguments, const char *name, int otherwise);

typedef struct {
    double from, to; /* from <= to */
} acd_range;
acd_range acd_range_argument(const acd_arguments *arguments, const char *name, acd_range otherwise);

/* For a word that a command reads by itself; `name` is what the error calls it. */
bool acd_read_number(const char *name, const char *text, double *number, acd_error *error);

/* Fails when both were given. */
bool acd_at_most_one(const acd_arguments *arguments, const char *first, const char *second,
                     acd_error *error);

/* Finds `text` among `choices`, which end with NULL. The error begins with `name`. */
bool acd_read_choice(const char *name, const char *const *choices, const char *text, size_t *index,
                     acd_error *error);
