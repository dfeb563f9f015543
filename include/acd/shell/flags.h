/* The program's command line. The table also yields --help, the manual page and completion. */
#pragma once

#include "acd/shell/command.h"

#include <glib.h>
#include <stdint.h>
#include <stdio.h>

#define ACD_SYNOPSIS                                                                               \
    "acd [GRAPH] [-c 'COMMAND; COMMAND'] [-f SCRIPT] [--json] [--plain] [--seed N] [--threads N] " \
    "[--graphics MODE]"

typedef enum {
    ACD_EXIT_OK = 0,
    ACD_EXIT_FAILED = 1,
    ACD_EXIT_WRONG_CALL = 2,
    ACD_EXIT_INTERRUPTED = 130
} acd_exit_status;

typedef enum {
    ACD_GRAPHICS_AUTO,
    ACD_GRAPHICS_KITTY,
    ACD_GRAPHICS_SIXEL,
    ACD_GRAPHICS_OFF
} acd_graphics;

/* Ended by a NULL name. */
extern const acd_parameter acd_flags[];

typedef struct {
    bool is_file;
    const char *text; /* commands, or a script's path */
} acd_batch_item;

/* Shared. Its text points into the arguments. */
typedef struct {
    const char *graph;
    GArray *batch; /* of acd_batch_item: each -c and -f, in order */
    bool json, plain, help, version;
    uint64_t seed;
    int threads;           /* 0: one per core */
    acd_graphics graphics; /* from the flag, else from ACD_GRAPHICS */
} acd_invocation;

/* `arguments` leaves out the program's name and ends with NULL. */
acd_invocation *acd_invocation_parse(const char *const *arguments, acd_error *error);

void acd_print_usage(FILE *file);
