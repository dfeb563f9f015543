#include "acd/io/output.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

TestSuite(output, .init = enter_scratch_folder);

static bool write_lines(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    for (int line = 0; line < *(const int *)context; line++) {
        fputs("new\n", file);
    }
    return true;
}

static bool fail_midway(FILE *file, const void *context G_GNUC_UNUSED, acd_error *error) {
    fputs("half", file);
    return acd_fail(error, "gave up");
}

static void check_only_file(const char *name, const char *expected) {
    g_autofree char *text = NULL;
    cr_assert(g_file_get_contents(name, &text, NULL, NULL));
    cr_assert_str_eq(text, expected);
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    cr_assert_str_eq(g_dir_read_name(folder), name);
    cr_assert_null(g_dir_read_name(folder));
}

Test(output, a_disk_that_fills_up_leaves_the_old_file_whole) {
    acd_error error;
    struct rlimit limit;
    write_text_file("kept", "old\n");
    cr_assert_eq(getrlimit(RLIMIT_FSIZE, &limit), 0);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, limit.rlim_max}), 0);
    const bool written = acd_write_file("kept", write_lines, &(int){100000}, NULL, &error);
    setrlimit(RLIMIT_FSIZE, &limit);
    cr_assert(!written && strstr(error.message, "cannot write kept: File too large"), "%s",
              error.message);
    check_only_file("kept", "old\n");

    cr_assert_not(acd_write_file("/dev/full", write_lines, &(int){1}, NULL, &error));
    cr_assert(strstr(error.message, "No space left"), "%s", error.message);
}

Test(output, a_cancelled_writer_leaves_the_old_file_whole) {
    acd_error error;
    const atomic_bool cancel = true;
    write_text_file("kept", "old\n");
    cr_assert_not(acd_write_file("kept", write_lines, &(int){10000},
                                 &(acd_progress){.cancel = &cancel}, &error));
    cr_assert(error.cancelled);
    check_only_file("kept", "old\n");
}

Test(output, a_writer_that_fails_leaves_the_old_file_whole) {
    acd_error error;
    write_text_file("kept", "old\n");
    cr_assert_not(acd_write_file("kept", fail_midway, NULL, NULL, &error));
    check_only_file("kept", "old\n");
}

static bool close_reader_then_write(FILE *file, const void *context, acd_error *error) {
    close(*(const int *)context);
    return write_lines(file, &(int){100000}, error);
}

Test(output, a_closed_pipe_is_an_error_and_not_the_end) {
    int ends[2];
    acd_error error;
    cr_assert_eq(pipe(ends), 0);
    g_autofree char *path = g_strdup_printf("/dev/fd/%d", ends[1]);
    cr_assert_not(acd_write_file(path, close_reader_then_write, &ends[0], NULL, &error));
    cr_assert(strstr(error.message, "Broken pipe"), "%s", error.message);

    cr_assert_eq(mkfifo("unread", 0600), 0);
    cr_assert_not(acd_write_file("unread", write_lines, &(int){1}, NULL, &error));
    cr_assert(strstr(error.message, "nothing reads"), "%s", error.message);
}

Test(output, a_link_stays_a_link_and_a_private_file_stays_private) {
    acd_error error;
    struct stat status;
    write_text_file("private", "old\n");
    cr_assert(chmod("private", 0600) == 0 && symlink("private", "link") == 0);
    cr_assert(acd_write_file("link", write_lines, &(int){2}, NULL, &error));
    cr_assert(lstat("link", &status) == 0 && S_ISLNK(status.st_mode));
    cr_assert(stat("private", &status) == 0 && (status.st_mode & 0777) == 0600 &&
              status.st_size == 8);
}

Test(output, a_folder_or_a_missing_one_is_named) {
    acd_error error;
    cr_assert(!acd_write_file(".", write_lines, &(int){1}, NULL, &error) &&
              strstr(error.message, "directory"));
    cr_assert(!acd_write_file("absent/a", write_lines, &(int){1}, NULL, &error) &&
              strstr(error.message, "no folder absent"));
}

Test(output, standard_output_is_added_to_and_holds_only_the_data) {
    write_text_file("trees.csv", "oak,elm\n");
    g_auto(program_run) run = run_program(
        "echo first >log; acd trees.csv -c 'export graph - --format csv' >>log; cat log");
    cr_assert_str_eq(run.out, "first\nsource,target,type,weight\noak,elm,Undirected,1\n");
}

static bool write_then_signal(FILE *file, const void *context, acd_error *error G_GNUC_UNUSED) {
    fputs("half", file);
    fflush(file);
    return raise(*(const int *)context) == 0;
}

Test(output, a_signal_while_writing_leaves_no_temporary_file) {
    static const int signals[] = {SIGTERM, SIGHUP, SIGQUIT};
    write_text_file("kept", "old\n");
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        const pid_t child = fork();
        if (child == 0) {
            setrlimit(RLIMIT_CORE, &(struct rlimit){0});
            signal(signals[i], SIG_DFL);
            _exit(acd_write_file("kept", write_then_signal, &signals[i], NULL, &(acd_error){0}));
        }
        int status = 0;
        cr_assert(waitpid(child, &status, 0) == child && WTERMSIG(status) == signals[i]);
        check_only_file("kept", "old\n");
    }
}

static bool write_escape(FILE *file, const void *context G_GNUC_UNUSED,
                         acd_error *error G_GNUC_UNUSED) {
    return fputs("a\033[2J\tb", file) >= 0;
}

Test(output, a_terminal_gets_control_characters_spelt_out) {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    cr_assert(acd_write_file(ptsname(terminal), write_escape, NULL, NULL, &(acd_error){0}));
    char shown[32] = "";
    size_t length = 0;
    for (ssize_t count; (count = read(terminal, shown + length, sizeof shown - 1 - length)) > 0;) {
        length += (size_t)count;
    }
    cr_assert_str_eq(shown, "a\\x1b[2J\tb");
    close(terminal);
}
