#include "support/commands.h"

#include "acd/base/random.h"
#include "acd/shell/render.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

acd_shell *shell_after(const char *line) {
    acd_shell *shell = acd_shell_new(&(acd_shell_options){.seed = ACD_DEFAULT_SEED}, NULL);
    run_ok(shell, line);
    return shell;
}

const acd_result *run_ok(acd_shell *shell, const char *line) {
    acd_error error = {0};
    cr_assert(acd_shell_run(shell, line, NULL, &error), "%s: %s", line, error.message);
    return acd_shell_last_result(shell);
}

void run_refused(acd_shell *shell, const char *line, const char *expected) {
    ACD_HELD const acd_workspace *before = acd_retain(acd_shell_workspace(shell));
    acd_error error = {0};
    cr_assert_not(acd_shell_run(shell, line, NULL, &error), "%s was accepted", line);
    cr_assert(strstr(error.message, expected), "%s: \"%s\" lacks \"%s\"", line, error.message,
              expected);
    cr_assert_eq(acd_shell_workspace(shell), before, "%s changed the workspace", line);
}

double number_after(acd_shell *shell, const char *line, const char *path) {
    return acd_result_number(run_ok(shell, line), path);
}

acd_cell cell_named(const acd_table *table, size_t row, const char *key) {
    const size_t column = acd_table_column(table, key);
    cr_assert_lt(column, table->column_count, "no column %s", key);
    cr_assert_lt(row, table->row_count);
    return acd_table_cell(table, row, column);
}

static bool collect_line(void *text, const char *line) {
    g_string_append_printf(text, "%s\n", line);
    return true;
}

char *result_text(const acd_result *result) {
    GString *text = g_string_new("");
    acd_render_text(result, (acd_text_style){0}, collect_line, text);
    return g_string_free(text, FALSE);
}

char *result_json(const acd_result *result) {
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    acd_render_json(result, file);
    fclose(file);
    return text;
}

void enter_scratch_folder(void) {
    g_autofree char *folder = g_dir_make_tmp("acd-XXXXXX", NULL);
    cr_assert(folder && chdir(folder) == 0);
}

void write_text_file(const char *path, const char *text) {
    cr_assert(g_file_set_contents(path, text, -1, NULL), "cannot write %s", path);
}

void program_run_clear(program_run *run) {
    free(run->out);
    free(run->err);
}

program_run run_program(const char *line) {
    const char *program = getenv("ACD_PROGRAM");
    cr_assert(program, "ACD_PROGRAM must name the program; `make test` sets it");
    g_autofree char *folder = g_path_get_dirname(program);
    g_autofree char *path = g_strconcat(folder, ":", getenv("PATH"), NULL);
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "PATH", path, TRUE);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "/bin/sh", "-c", line, NULL);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    program_run run = {0};
    int status = 0;
    cr_assert(g_spawn_sync(NULL, words, environment, G_SPAWN_DEFAULT, NULL, NULL, &run.out,
                           &run.err, &status, NULL));
    run.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return run;
}

double acd_result_number(const acd_result *result, const char *path) {
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    const json_t *value = result->fields;
    for (size_t i = 0; keys[i]; i++) {
        value = json_object_get(value, keys[i]);
    }
    return json_is_number(value) ? json_number_value(value) : NAN;
}
