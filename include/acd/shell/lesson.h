/* A lesson is a script whose comments teach, so `source` runs one too:
 *
 *     # The title, on the first line
 *     ## The heading of a step
 *     fit 2
 *     view network
 *     #> Its text, with values from the results so far: {fit.iterations}, {fit.mu:2}.
 *     #? fit.iterations < 100
 *
 * The last kind of line is a claim that the text makes, and is checked at every run. */
#pragma once

#include "acd/shell/shell.h"

typedef struct {
    char *text;
    size_t number; /* in the file, from 1 */
} acd_lesson_line;

/* Each array is of acd_lesson_line. */
typedef struct {
    acd_lesson_line heading;
    GArray *commands, *sentences, *claims;
} acd_lesson_step;

/* Shared. */
typedef struct {
    char *name; /* what `tour` takes: a bundled lesson's name, or a path */
    char *title;
    char *source;  /* the whole text */
    GArray *steps; /* of acd_lesson_step; at least one */
} acd_lesson;

/* The bundled lessons, in teaching order. Ends in g_ptr_array_unref(). */
GPtrArray *acd_bundled_lessons(void);
/* By a bundled lesson's name or number, else by path. */
acd_lesson *acd_lesson_open(const char *typed, acd_error *error);

/* The sentence with its placeholders filled in from a list of results. Ends in free(). */
char *acd_lesson_fill(const char *sentence, const GPtrArray *results, acd_error *error);
/* A claim is two values or numbers with <, <=, =, >= or > between them. */
bool acd_lesson_check(const char *claim, const GPtrArray *results, bool *holds, acd_error *error);

/* A step as it turned out. Shared. */
typedef struct {
    const acd_workspace *workspace; /* the workspace after it */
    acd_view_id view;               /* the one to watch */
    char *text;
    GPtrArray *transcript; /* of char *: its commands, each with its output */
    GPtrArray *doubts;     /* of char *: a sentence for each claim that did not hold */
} acd_stop;

/* A lesson under way, in a workspace of its own. One thread at a time may use it. */
typedef struct acd_tour acd_tour;

acd_tour *acd_tour_new(const acd_lesson *lesson, uint64_t seed);
void acd_tour_free(acd_tour *tour);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(acd_tour, acd_tour_free)

/* True when it is of this very text and seed. */
bool acd_tour_is_of(const acd_tour *tour, const acd_lesson *lesson, uint64_t seed);

/* Runs the steps up to this one (from 0) that have not run yet, and lends its stop. After a
 * failure the tour is only fit to be freed. */
const acd_stop *acd_tour_reach(acd_tour *tour, size_t step, const acd_preview *preview,
                               const acd_progress *progress, acd_error *error);
