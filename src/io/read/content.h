/* A file's content on its way in: read whole, unpacked, then decoded. */
#pragma once

#include "acd/base/progress.h"

#include <glib.h>

typedef struct {
    char *bytes; /* followed by a NUL */
    size_t size;
} acd_content;

void acd_content_clear(acd_content *content);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_content, acd_content_clear)

acd_content acd_content_copy(const void *bytes, size_t size);

/* All of a file, a pipe, or standard input for "-". Messages leave the path to the caller. */
bool acd_content_read(acd_content *content, const char *path, const acd_progress *progress,
                      acd_error *error);

/* Doubles the buffer when it is full, within the limit on a file's size. */
bool acd_content_make_room(acd_content *content, size_t *capacity, acd_error *error);

/* Unpacks gzip, bzip2, xz and zstd; anything else stays as it is. */
bool acd_content_unpack(acd_content *content, const acd_progress *progress, acd_error *error);

/* Makes it valid UTF-8 with no NUL and no byte-order mark, whose lines end in LF. `encoding` may
 * be NULL; a guess is added to `notes`. */
bool acd_content_decode(acd_content *content, const char *encoding, GPtrArray *notes,
                        acd_error *error);

/* Refuses a binary format by its name, and decodes any other. */
bool acd_content_to_text(acd_content *content, const char *encoding, GPtrArray *notes,
                         acd_error *error);

/* Adds a line to a list of owned strings. */
void acd_note(GPtrArray *notes, const char *format, ...) ACD_PRINTF(2, 3);
