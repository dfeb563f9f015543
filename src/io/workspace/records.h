/* The container of a saved workspace: named records, closed by a checksum. A reader asks for the
 * records it knows and passes over the rest. docs/workspace-format.md describes it. */
#pragma once

#include "../read/span.h"

#include <stdio.h>

#define ACD_WORKSPACE_MAGIC "acd workspace "
#define ACD_WORKSPACE_VERSION 2

/* A record is named "PART.FIELD". */
typedef struct {
    const char *part, *field;
} acd_record_name;
#define ACD_RECORD(part, field) ((acd_record_name){part, field})

/* `count` numbers of `width` bytes each (1, 4 or 8), which lie `stride` bytes apart. */
typedef struct {
    size_t count, width, stride;
} acd_array_shape;
#define ACD_PACKED(type, count) ((acd_array_shape){(count), sizeof(type), sizeof(type)})
#define ACD_MEMBERS(type, member, count)                                                           \
    ((acd_array_shape){(count), sizeof(((type *)NULL)->member), sizeof(type)})

typedef struct {
    FILE *file;
    uint32_t checksum;
} acd_record_writer;

acd_record_writer acd_records_begin(FILE *file);
void acd_records_end(acd_record_writer *writer);
/* Writes nothing for NULL. */
void acd_put_text(acd_record_writer *writer, acd_record_name name, const char *text);
void acd_put_count(acd_record_writer *writer, acd_record_name name, uint64_t count);
void acd_put_real(acd_record_writer *writer, acd_record_name name, double value);
/* Each text ends in a NUL. NULL, and anything past the end of `texts`, is written as "". */
void acd_put_texts(acd_record_writer *writer, acd_record_name name, char *const *texts,
                   size_t present, size_t count);
void acd_put_array(acd_record_writer *writer, acd_record_name name, const void *first,
                   acd_array_shape shape);

/* After the first fault, getters return nothing and the error stays as it is. */
typedef struct {
    GHashTable *records;
    const acd_progress *progress;
    acd_error *error;
    bool failed;
} acd_record_reader;

/* Checks the version, the checksum and the framing. `bytes` must outlive the reader. */
bool acd_records_open(acd_record_reader *reader, const char *bytes, size_t size,
                      const acd_progress *progress, acd_error *error);
void acd_records_close(acd_record_reader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_record_reader, acd_records_close)

bool acd_has_record(const acd_record_reader *reader, acd_record_name name);
/* Fails the reader, naming the record, unless `holds`. Returns whether all is still well. */
bool acd_require(acd_record_reader *reader, acd_record_name name, bool holds);

/* Never NULL. Ends in free(). */
char *acd_get_text(acd_record_reader *reader, acd_record_name name);
uint64_t acd_get_count(acd_record_reader *reader, acd_record_name name, uint64_t most);
double acd_get_real(acd_record_reader *reader, acd_record_name name);
/* The index among `words`, which end with NULL. */
int acd_get_choice(acd_record_reader *reader, acd_record_name name, const char *const *words);
/* Of char *. Never NULL. */
GPtrArray *acd_get_texts(acd_record_reader *reader, acd_record_name name);
/* How many numbers of this width the record holds. */
size_t acd_get_length(acd_record_reader *reader, acd_record_name name, size_t width);
bool acd_get_into(acd_record_reader *reader, acd_record_name name, void *first,
                  acd_array_shape shape);
/* A new packed array, or NULL. The record's size is checked before any memory is taken. */
void *acd_get_array(acd_record_reader *reader, acd_record_name name, acd_array_shape shape);
