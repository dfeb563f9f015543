#include "records.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

#include <inttypes.h>
#include <zlib.h>

#define END_FORMAT "end %08" PRIx32 "\n"
enum { END_LENGTH = 13, LONGEST_HEAD = 200, STEP = 1 << 18 };

static void put_bytes(acd_record_writer *writer, const void *bytes, size_t size) {
    writer->checksum = (uint32_t)crc32_z(writer->checksum, bytes, size);
    fwrite(bytes, 1, size, writer->file);
}

static void put_head(acd_record_writer *writer, acd_record_name name, size_t size) {
    g_autofree char *head = g_strdup_printf("%s.%s %zu\n", name.part, name.field, size);
    put_bytes(writer, head, strlen(head));
}

acd_record_writer acd_records_begin(FILE *file) {
    static const char first_line[] = ACD_WORKSPACE_MAGIC G_STRINGIFY(ACD_WORKSPACE_VERSION) "\n";
    acd_record_writer writer = {.file = file};
    put_bytes(&writer, first_line, strlen(first_line));
    return writer;
}

void acd_records_end(acd_record_writer *writer) {
    fprintf(writer->file, END_FORMAT, writer->checksum);
}

void acd_put_text(acd_record_writer *writer, acd_record_name name, const char *text) {
    if (text) {
        put_head(writer, name, strlen(text));
        put_bytes(writer, text, strlen(text));
        put_bytes(writer, "\n", 1);
    }
}

void acd_put_count(acd_record_writer *writer, acd_record_name name, uint64_t count) {
    char text[24];
    g_snprintf(text, sizeof text, "%" PRIu64, count);
    acd_put_text(writer, name, text);
}

void acd_put_real(acd_record_writer *writer, acd_record_name name, double value) {
    acd_put_text(writer, name, acd_real_text(value).text);
}

void acd_put_texts(acd_record_writer *writer, acd_record_name name, char *const *texts,
                   size_t present, size_t count) {
    size_t size = count;
    for (size_t i = 0; i < present; i++) {
        size += texts[i] ? strlen(texts[i]) : 0;
    }
    put_head(writer, name, size);
    for (size_t i = 0; i < count && !ferror(writer->file); i++) {
        const char *text = i < present && texts[i] ? texts[i] : "";
        put_bytes(writer, text, strlen(text) + 1);
    }
    put_bytes(writer, "\n", 1);
}

/* Between this machine's byte order and the file's, which is little-endian. */
static inline void copy_number(char *to, const char *from, size_t width) {
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN && width == sizeof(uint64_t)) {
        memcpy(to, from, sizeof(uint64_t));
    } else if (G_BYTE_ORDER == G_LITTLE_ENDIAN && width == sizeof(uint32_t)) {
        memcpy(to, from, sizeof(uint32_t));
    } else {
        for (size_t i = 0; i < width; i++) {
            to[i] = from[G_BYTE_ORDER == G_LITTLE_ENDIAN ? i : width - 1 - i];
        }
    }
}

void acd_put_array(acd_record_writer *writer, acd_record_name name, const void *first,
                   acd_array_shape shape) {
    char buffer[1 << 14];
    size_t filled = 0;
    put_head(writer, name, shape.count * shape.width);
    for (size_t i = 0; i < shape.count; i++) {
        copy_number(buffer + filled, (const char *)first + i * shape.stride, shape.width);
        filled += shape.width;
        if (filled == sizeof buffer || i + 1 == shape.count) {
            put_bytes(writer, buffer, filled);
            filled = 0;
            if (ferror(writer->file)) {
                return;
            }
        }
    }
    put_bytes(writer, "\n", 1);
}

static bool check_frame(const char *bytes, size_t size, const acd_progress *progress,
                        acd_error *error) {
    const size_t magic = strlen(ACD_WORKSPACE_MAGIC);
    if (size == 0 || memcmp(bytes, ACD_WORKSPACE_MAGIC, MIN(size, magic)) != 0) {
        return acd_fail(error, size ? "it is not a saved workspace; `load` reads graph files"
                                    : "it is empty");
    }
    const char *line_end = memchr(bytes, '\n', size);
    uint64_t version = 0;
    if (line_end &&
        acd_span_to_count((acd_span){bytes + magic, (size_t)(line_end - bytes) - magic},
                          &version) &&
        version > ACD_WORKSPACE_VERSION) {
        return acd_fail(error,
                        "a newer acd saved it (workspace version %" PRIu64 ", and this acd "
                        "reads up to %d); upgrade to open it",
                        version, ACD_WORKSPACE_VERSION);
    }
    if (size <= magic + END_LENGTH || memcmp(bytes + size - END_LENGTH - 1, "\nend ", 5) != 0) {
        return acd_fail(
            error,
            "the workspace is cut short or damaged: it lacks its last line; use another copy");
    }
    uLong checksum = 0;
    for (size_t at = 0; at < size - END_LENGTH; at += STEP) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
        checksum = crc32_z(checksum, (const Bytef *)bytes + at, MIN(size - END_LENGTH - at, STEP));
    }
    char end[END_LENGTH + 1];
    g_snprintf(end, sizeof end, END_FORMAT, (uint32_t)checksum);
    return (version > 0 && memcmp(bytes + size - END_LENGTH, end, END_LENGTH) == 0) ||
           acd_fail(error,
                    "the workspace is damaged: its checksum does not match; use another copy");
}

bool acd_records_open(acd_record_reader *reader, const char *bytes, size_t size,
                      const acd_progress *progress, acd_error *error) {
    *reader = (acd_record_reader){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free),
                                  progress, error, false};
    if (!check_frame(bytes, size, progress, error)) {
        return false;
    }
    const char *end = bytes + size - END_LENGTH;
    for (const char *at = (const char *)memchr(bytes, '\n', size) + 1; at < end;) {
        const char *line_end = memchr(at, '\n', MIN((size_t)(end - at), LONGEST_HEAD));
        const char *space = line_end ? memchr(at, ' ', (size_t)(line_end - at)) : NULL;
        uint64_t length = 0;
        if (!space ||
            !acd_span_to_count((acd_span){space + 1, (size_t)(line_end - space - 1)}, &length) ||
            length >= (size_t)(end - line_end - 1) || line_end[1 + length] != '\n') {
            return acd_fail(error, "the workspace is damaged at byte %td; use another copy",
                            at - bytes);
        }
        const acd_span content = {line_end + 1, length};
        g_hash_table_insert(reader->records, g_strndup(at, (size_t)(space - at)),
                            ACD_COPY(acd_span, &content, 1));
        at = content.start + length + 1;
    }
    return true;
}

void acd_records_close(acd_record_reader *reader) {
    g_clear_pointer(&reader->records, g_hash_table_unref);
}

static const acd_span *find(const acd_record_reader *reader, acd_record_name name) {
    g_autofree char *key = g_strconcat(name.part, ".", name.field, NULL);
    return reader->failed ? NULL : g_hash_table_lookup(reader->records, key);
}

bool acd_has_record(const acd_record_reader *reader, acd_record_name name) {
    return find(reader, name) != NULL;
}

bool acd_require(acd_record_reader *reader, acd_record_name name, bool holds) {
    if (!holds && !reader->failed) {
        acd_fail(reader->error, "the workspace is damaged: %s.%s is %s; use another copy",
                 name.part, name.field, acd_has_record(reader, name) ? "not valid" : "missing");
        reader->failed = true;
    }
    return !reader->failed;
}

static acd_span get(acd_record_reader *reader, acd_record_name name) {
    const acd_span *content = find(reader, name);
    acd_require(reader, name, content != NULL);
    return content ? *content : acd_span_of("");
}

char *acd_get_text(acd_record_reader *reader, acd_record_name name) {
    return acd_span_copy(get(reader, name));
}

uint64_t acd_get_count(acd_record_reader *reader, acd_record_name name, uint64_t most) {
    g_autofree char *text = acd_get_text(reader, name);
    guint64 count = 0;
    acd_require(reader, name, g_ascii_string_to_unsigned(text, 10, 0, most, &count, NULL));
    return count;
}

double acd_get_real(acd_record_reader *reader, acd_record_name name) {
    g_autofree char *text = acd_get_text(reader, name);
    char *end = NULL;
    const double value = g_ascii_strtod(text, &end);
    return acd_require(reader, name, end > text && !*end) ? value : 0;
}

int acd_get_choice(acd_record_reader *reader, acd_record_name name, const char *const *words) {
    const acd_span word = get(reader, name);
    for (int i = 0; words[i]; i++) {
        if (acd_span_equal(word, acd_span_of(words[i]))) {
            return i;
        }
    }
    acd_require(reader, name, false);
    return 0;
}

GPtrArray *acd_get_texts(acd_record_reader *reader, acd_record_name name) {
    const acd_span all = get(reader, name);
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    if (acd_require(reader, name, all.length == 0 || all.start[all.length - 1] == '\0')) {
        for (size_t at = 0; at < all.length; at += strlen(all.start + at) + 1) {
            g_ptr_array_add(texts, g_strdup(all.start + at));
        }
    }
    return texts;
}

size_t acd_get_length(acd_record_reader *reader, acd_record_name name, size_t width) {
    return get(reader, name).length / width;
}

static bool has_shape(acd_record_reader *reader, acd_record_name name, acd_array_shape shape) {
    const size_t size = get(reader, name).length;
    return acd_require(reader, name, size % shape.width == 0 && size / shape.width == shape.count);
}

bool acd_get_into(acd_record_reader *reader, acd_record_name name, void *first,
                  acd_array_shape shape) {
    if (!has_shape(reader, name, shape)) {
        return false;
    }
    const char *bytes = get(reader, name).start;
    for (size_t i = 0; i < shape.count; i++) {
        if (i % STEP == 0 && acd_progress_cancelled(reader->progress)) {
            reader->failed = true;
            return acd_fail_cancelled(reader->error);
        }
        copy_number((char *)first + i * shape.stride, bytes + i * shape.width, shape.width);
    }
    return true;
}

void *acd_get_array(acd_record_reader *reader, acd_record_name name, acd_array_shape shape) {
    void *array = has_shape(reader, name, shape) ? acd_allocate(shape.count, shape.width) : NULL;
    if (array && !acd_get_into(reader, name, array, shape)) {
        g_clear_pointer(&array, free);
    }
    return array;
}
