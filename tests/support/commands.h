/* Running commands in tests: in this process, or through the real program. */
#pragma once

#include "acd/base/memory.h"
#include "acd/shell/shell.h"

/* A script's shell with the default seed, after running `line`. Hold it with g_autoptr(acd_shell).
 */
acd_shell *shell_after(const char *line);
/* The last command's result, borrowed until the next. A failure ends the test. */
const acd_result *run_ok(acd_shell *shell, const char *line);
/* Ends the test unless the command fails with `expected` in its message and changes nothing. */
void run_refused(acd_shell *shell, const char *line, const char *expected);

/* A field of the line's last result. */
double number_after(acd_shell *shell, const char *line, const char *path);
/* A cell by its column's key. */
acd_cell cell_named(const acd_table *table, size_t row, const char *key);
/* As a pipe would get them. Each ends in free(). */
char *result_text(const acd_result *result);
char *result_json(const acd_result *result);

/* Makes a new empty folder the working one. Each test is a process of its own. */
void enter_scratch_folder(void);
void write_text_file(const char *path, const char *text);

typedef struct {
    int status; /* the exit status, or 128 plus the signal */
    char *out, *err;
} program_run;

void program_run_clear(program_run *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(program_run, program_run_clear)

/* Runs a line of sh in which `acd` is the program under test. Hold it with g_auto(program_run). */
program_run run_program(const char *line);

/* A numeric field, or NAN. A dot goes into an object: "after.cosine". */
double acd_result_number(const acd_result *result, const char *path);
