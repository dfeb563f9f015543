#include "content.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "bounds.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { STEP_BYTES = 1 << 22, FIRST_CAPACITY = 1 << 16, CANCEL_CHECK_MS = 50 };

void acd_note(GPtrArray *notes, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(notes, g_strdelimit(g_strdup_vprintf(format, arguments), "\t", ' '));
    va_end(arguments);
}

void acd_content_clear(acd_content *content) {
    free(content->bytes);
    *content = (acd_content){0};
}

acd_content acd_content_copy(const void *bytes, size_t size) {
    acd_content content = {ACD_NEW(char, size + 1), size};
    if (size > 0) {
        memcpy(content.bytes, bytes, size);
    }
    return content;
}

/* Makes room for `wanted` bytes and the NUL, or for as many of them as the limit allows. */
static bool reserve(acd_content *content, size_t *capacity, size_t wanted, size_t needed,
                    acd_error *error) {
    if (wanted > STEP_BYTES) {
        const double limit = fmin(ACD_MAX_FILE_BYTES, acd_memory_limit() / 2);
        if ((double)needed > limit) {
            return acd_fail(error, "it holds more than %s, the most that can be read here",
                            acd_bytes_text(limit).text);
        }
        wanted = MIN(wanted, (size_t)limit);
    }
    content->bytes = ACD_RESIZE(char, content->bytes, wanted + 1);
    *capacity = wanted;
    return true;
}

bool acd_content_make_room(acd_content *content, size_t *capacity, acd_error *error) {
    return content->size < *capacity ||
           reserve(content, capacity, MAX(2 * *capacity, FIRST_CAPACITY), *capacity + 1, error);
}

/* No format begins so, and a source of zeros may never end. */
static bool only_zeros(const acd_content *content) {
    static const char zeros[64];
    return content->size >= sizeof zeros && memcmp(content->bytes, zeros, sizeof zeros) == 0;
}

static bool read_all(acd_content *content, int descriptor, const acd_progress *progress,
                     acd_error *error) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return acd_fail(error, "%s", g_strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return acd_fail(error, "it is a directory; name a file in it");
    }
    if (isatty(descriptor)) {
        return acd_fail(error, "it is a terminal; name a file, or pipe one in");
    }
    const size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    size_t capacity = 0;
    if (!reserve(content, &capacity, expected + 1, expected + 1, error)) {
        return false;
    }
    while (!only_zeros(content)) {
        const double share = expected ? (double)content->size / (double)expected : 0;
        if (!acd_progress_step(progress, "reading", share, error) ||
            !acd_content_make_room(content, &capacity, error)) {
            return false;
        }
        /* A silent pipe must not keep the user from cancelling. */
        struct pollfd waiting = {.fd = descriptor, .events = POLLIN};
        if (poll(&waiting, 1, CANCEL_CHECK_MS) <= 0) {
            continue;
        }
        const ssize_t count = read(descriptor, content->bytes + content->size,
                                   MIN(capacity - content->size, STEP_BYTES));
        if (count == 0) {
            break;
        }
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            return acd_fail(error, "%s", g_strerror(errno));
        }
        content->size += (size_t)MAX(count, 0);
    }
    content->bytes[content->size] = '\0';
    return true;
}

bool acd_content_read(acd_content *content, const char *path, const acd_progress *progress,
                      acd_error *error) {
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0) {
        return read_all(content, STDIN_FILENO, progress, error);
    }
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return acd_fail(error, "%s", g_strerror(errno));
    }
    const bool succeeded = read_all(content, descriptor, progress, error);
    close(descriptor);
    return succeeded;
}
