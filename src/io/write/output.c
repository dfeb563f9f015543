#include "acd/io/output.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/base/threads.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    acd_write_function *write;
    const void *context;
    const acd_progress *progress;
} contents;

static bool fail_as(int reason, acd_error *error) {
    return acd_fail(error, "%s", g_strerror(reason ? reason : EIO));
}

/* Some file systems cannot sync, and say so with EINVAL. */
static bool sync_file(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL;
}

/* Stands between a writer and its file. */
typedef struct {
    FILE *file;
    const acd_progress *progress;
    GString *cell; /* of a terminal: the text since the last tab or line end; else NULL */
    bool durable;
    size_t unsynced; /* bytes */
    int reason;      /* of the first failure */
} filter;

static void show_cell(filter *out) {
    g_autofree char *printable = acd_text_printable(out->cell->str, !acd_text_locale_is_utf8());
    fputs(printable, out->file);
    g_string_truncate(out->cell, 0);
}

static void show_bytes(filter *out, const char *bytes, size_t size) {
    for (const char *at = bytes; at < bytes + size; at++) {
        if (*at == '\n' || *at == '\t') {
            show_cell(out);
            fputc(*at, out->file);
        } else {
            g_string_append_c(out->cell, *at);
        }
    }
}

static ssize_t pass_bytes(void *cookie, const char *bytes, size_t size) {
    const size_t sync_bytes = (size_t)16 << 20;
    filter *out = cookie;
    if (out->reason || acd_progress_cancelled(out->progress)) {
        return 0;
    }
    if (out->cell) {
        show_bytes(out, bytes, size);
    } else {
        fwrite(bytes, 1, size, out->file);
    }
    if (ferror(out->file)) {
        out->reason = errno ? errno : EIO;
        return 0;
    }
    /* A large file goes to the disk as it is written, since the last sync cannot be cancelled. */
    out->unsynced += size;
    if (out->durable && out->unsynced >= sync_bytes) {
        out->reason = sync_file(fileno(out->file)) ? 0 : errno;
        out->unsynced = 0;
    }
    return (ssize_t)size;
}

static bool write_filtered(FILE *file, contents what, bool durable, acd_error *error) {
    g_autoptr(GString) cell = isatty(fileno(file)) ? g_string_new(NULL) : NULL;
    filter out = {file, what.progress, .cell = cell, .durable = durable};
    FILE *filtered = fopencookie(&out, "w", (cookie_io_functions_t){.write = pass_bytes});
    if (!filtered) {
        return fail_as(errno, error);
    }
    const bool succeeded = what.write(filtered, what.context, error);
    fclose(filtered);
    if (cell) {
        show_cell(&out);
    }
    if (acd_progress_cancelled(what.progress)) {
        return acd_fail_cancelled(error);
    }
    return succeeded && (!out.reason || fail_as(out.reason, error));
}

/* Closes the descriptor. */
static bool write_through(int descriptor, contents what, bool durable, acd_error *error) {
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!file) {
        fail_as(errno, error);
        if (descriptor >= 0) {
            close(descriptor);
        }
        return false;
    }
    bool succeeded = write_filtered(file, what, durable, error);
    if (succeeded && (fflush(file) != 0 || ferror(file) || (durable && !sync_file(descriptor)))) {
        succeeded = fail_as(errno, error);
    }
    if (fclose(file) != 0 && succeeded) {
        succeeded = fail_as(errno, error);
    }
    return succeeded;
}

/* The file that a chain of links ends at, whether it exists or not: a link stays a link. */
static char *behind_links(const char *path) {
    char *current = g_strdup(path);
    for (int hop = 0; hop < 40; hop++) {
        g_autofree char *target = g_file_read_link(current, NULL);
        if (!target) {
            break;
        }
        g_autofree char *folder = g_path_get_dirname(current);
        g_free(current);
        current =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return current;
}

static const int ending_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                     SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM};
static char unfinished[PATH_MAX]; /* the temporary file, for the handler below */
static atomic_flag is_guarded = ATOMIC_FLAG_INIT;

static void remove_unfinished(int number) {
    unlink(unfinished);
    signal(number, SIG_DFL);
    raise(number);
}

/* Only signals that nobody else handles: the others do not end the program at once. */
static void swap_handlers(void (*from)(int), void (*to)(int)) {
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++) {
        struct sigaction now;
        if (sigaction(ending_signals[i], NULL, &now) == 0 && now.sa_handler == from) {
            signal(ending_signals[i], to);
        }
    }
}

/* A file without a name vanishes even after a kill. Not every file system has them. */
static int open_temporary(const char *folder, const char *temporary, mode_t mode, bool *named) {
    const int descriptor = access("/proc/self/fd", X_OK) == 0
                               ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode)
                               : -1;
    *named = descriptor < 0;
    return *named ? open(temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode) : descriptor;
}

static bool give_name(int descriptor, const char *name) {
    g_autofree char *nameless = g_strdup_printf("/proc/self/fd/%d", descriptor);
    return linkat(AT_FDCWD, nameless, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

static void *close_and_free(void *descriptor) {
    close(*(int *)descriptor);
    free(descriptor);
    return NULL;
}

/* Whoever lets go of a deleted file last waits while it is freed, which is long for a large one. */
static void close_without_waiting(int descriptor) {
    const off_t large = 64 << 20;
    struct stat status;
    int *kept = ACD_COPY(int, &descriptor, 1);
    if (fstat(descriptor, &status) != 0 || status.st_nlink > 0 || status.st_size < large ||
        !acd_start_detached(close_and_free, kept)) {
        close_and_free(kept);
    }
}

static bool write_beside(const char *target, const char *temporary, const struct stat *old,
                         contents what, acd_error *error) {
    g_autofree char *folder = g_path_get_dirname(target);
    bool named = false;
    const int descriptor = open_temporary(folder, temporary, old ? 0600 : 0666, &named);
    if (descriptor < 0) {
        return errno == ENOENT ? acd_fail(error, "there is no folder %s", folder)
                               : fail_as(errno, error);
    }
    if (old) {
        /* Where the group cannot be kept, its rights must not pass to another. */
        const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                                fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
        fchmod(descriptor, old->st_mode & (same_group ? 0777 : 0707));
    }
    const int replaced = old ? open(target, O_PATH | O_CLOEXEC) : -1;
    const bool succeeded =
        write_through(fcntl(descriptor, F_DUPFD_CLOEXEC, 0), what, true, error) &&
        (((named || give_name(descriptor, temporary)) && rename(temporary, target) == 0) ||
         fail_as(errno, error));
    if (!succeeded) {
        unlink(temporary);
    }
    close_without_waiting(descriptor);
    if (replaced >= 0) {
        close_without_waiting(replaced);
    }
    return succeeded;
}

static bool replace(const char *path, const struct stat *old, contents what, acd_error *error) {
    g_autofree char *target = behind_links(path);
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary =
        g_strdup_printf("%s/.acd-%08x%08x", folder, g_random_int(), g_random_int());
    if (old && access(target, W_OK) != 0) {
        return fail_as(errno, error);
    }
    const bool guards = !atomic_flag_test_and_set(&is_guarded);
    if (guards) {
        g_strlcpy(unfinished, temporary, sizeof unfinished);
        swap_handlers(SIG_DFL, remove_unfinished);
    }
    const bool succeeded = write_beside(target, temporary, old, what, error);
    if (guards) {
        swap_handlers(remove_unfinished, SIG_DFL);
        atomic_flag_clear(&is_guarded);
    }
    return succeeded;
}

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Standard output may be a file that the shell opened, which must be added to, not replaced. */
static FILE *stream_open_on(const struct stat *status) {
    FILE *const streams[] = {stdout, stderr};
    for (size_t i = 0; i < G_N_ELEMENTS(streams); i++) {
        struct stat stream;
        if (fstat(fileno(streams[i]), &stream) == 0 && same_file(&stream, status)) {
            return streams[i];
        }
    }
    return NULL;
}

static bool write_path(const char *path, contents what, acd_error *error) {
    struct stat status;
    if (stat(strcmp(path, "-") == 0 ? "/dev/stdout" : path, &status) != 0) {
        return errno == ENOENT && *path ? replace(path, NULL, what, error) : fail_as(errno, error);
    }
    if (S_ISDIR(status.st_mode)) {
        return acd_fail(error, "it is a directory; name a file in it");
    }
    FILE *stream = stream_open_on(&status);
    if (stream) {
        fflush(stream);
        return write_through(dup(fileno(stream)), what, false, error);
    }
    if (S_ISREG(status.st_mode)) {
        return replace(path, &status, what, error);
    }
    /* Without O_NONBLOCK, a pipe that nobody reads would keep us waiting for ever. */
    const int descriptor = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0 && errno == ENXIO && S_ISFIFO(status.st_mode)) {
        return acd_fail(error, "nothing reads this pipe; start its reader first");
    }
    if (descriptor >= 0) {
        fcntl(descriptor, F_SETFL, 0);
    }
    return write_through(descriptor, what, false, error);
}

bool acd_write_file(const char *path, acd_write_function *write, const void *context,
                    const acd_progress *progress, acd_error *error) {
    /* A closed pipe or a size limit is an error to report, not a reason to die. */
    sigset_t fatal;
    sigset_t before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    const bool succeeded = write_path(path, (contents){write, context, progress}, error);
    while (sigtimedwait(&fatal, NULL, &(struct timespec){0}) > 0) {
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return succeeded || (!error->cancelled && acd_fail_at(error, "cannot write %s", path));
}

bool acd_same_file(const char *path, const char *other) {
    struct stat a;
    struct stat b;
    return path && other && stat(path, &a) == 0 && stat(other, &b) == 0 && same_file(&a, &b);
}

bool acd_is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 ||
           (!acd_same_file(path, "/dev/null") && acd_same_file(path, "/dev/stdout"));
}
