#include "unpack.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "bounds.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>
#include <zlib.h>

enum { STEP_BYTES = 1 << 22 };

typedef struct archive archive_reader;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(archive_reader, archive_read_free)

void acd_member_clear(acd_member *member) {
    g_clear_pointer(&member->name, g_free);
    acd_content_clear(&member->content);
}

static void free_member(void *member) {
    acd_member_clear(member);
    free(member);
}

GPtrArray *acd_members_new(void) {
    return g_ptr_array_new_with_free_func(free_member);
}

acd_member *acd_members_add(GPtrArray *members, const char *name) {
    acd_member *member = ACD_NEW(acd_member, 1);
    member->name = g_utf8_make_valid(name, -1);
    g_ptr_array_add(members, member);
    return member;
}

bool acd_allows_growth(size_t packed, size_t plain, acd_error *error) {
    const size_t always_allowed = 64000000;
    return plain <= always_allowed || plain / ACD_MAX_PACKING <= packed ||
           acd_fail(error,
                    "it unpacks to over %d times its size, which is past the limit; unpack it "
                    "yourself if it is sound",
                    ACD_MAX_PACKING);
}

static bool holds_at(const acd_content *content, size_t offset, const char *magic) {
    return content->size >= offset + strlen(magic) &&
           memcmp(content->bytes + offset, magic, strlen(magic)) == 0;
}

static bool is_gzip(const acd_content *content, size_t offset) {
    return holds_at(content, offset, "\x1f\x8b");
}

/* Tapes and transfers pad a file. Anything else after the end is a part that cannot be read. */
static bool check_rest(const acd_content *packed, size_t used, acd_error *error) {
    for (size_t at = used; at < packed->size; at++) {
        if (packed->bytes[at] && !g_ascii_isspace(packed->bytes[at])) {
            return acd_fail(error,
                            "the packed data is damaged from byte %s on; fetch or pack the file "
                            "again",
                            acd_count_text(used).text);
        }
    }
    return true;
}

static bool inflate_all(z_stream *stream, const acd_content *packed, acd_content *plain,
                        const acd_progress *progress, acd_error *error) {
    size_t capacity = 0;
    size_t used = 0;
    for (;;) {
        if (!acd_progress_step(progress, "unpacking", (double)used / (double)packed->size, error) ||
            !acd_content_make_room(plain, &capacity, error)) {
            return false;
        }
        stream->next_in = (Bytef *)packed->bytes + used;
        stream->avail_in = (uInt)MIN(packed->size - used, STEP_BYTES);
        stream->next_out = (Bytef *)plain->bytes + plain->size;
        stream->avail_out = (uInt)MIN(capacity - plain->size, STEP_BYTES);
        const int status = inflate(stream, Z_NO_FLUSH);
        used = (size_t)((char *)stream->next_in - packed->bytes);
        plain->size = (size_t)((char *)stream->next_out - plain->bytes);
        if (!acd_allows_growth(used, plain->size, error)) {
            return false;
        }
        if (status == Z_STREAM_END) {
            if (!is_gzip(packed, used)) {
                plain->bytes[plain->size] = '\0';
                return check_rest(packed, used, error);
            }
            inflateReset(stream);
        } else if (status != Z_OK) {
            return acd_fail(error, "the gzip data is %s; fetch or pack the file again",
                            status == Z_BUF_ERROR ? "cut short" : "damaged");
        }
    }
}

/* Through zlib, because libarchive does not check gzip's checksum. */
static bool unpack_gzip(const acd_content *packed, acd_content *plain, const acd_progress *progress,
                        acd_error *error) {
    const int gzip_only = 16;
    z_stream stream = {0};
    if (inflateInit2(&stream, MAX_WBITS + gzip_only) != Z_OK) {
        return acd_fail(error, "there is no memory to unpack it");
    }
    const bool succeeded = inflate_all(&stream, packed, plain, progress, error);
    inflateEnd(&stream);
    return succeeded;
}

static bool fail_as_archive(archive_reader *reader, acd_error *error) {
    const char *reason = archive_error_string(reader);
    return acd_fail(error,
                    "it cannot be unpacked (%s); if it is damaged or cut short, fetch or "
                    "pack it again",
                    reason ? reason : "no cause is given");
}

/* `earlier` bytes were unpacked from the same file before this entry. */
static bool read_entry(archive_reader *reader, const acd_content *packed, size_t earlier,
                       acd_content *plain, const acd_progress *progress, acd_error *error) {
    size_t capacity = 0;
    for (la_ssize_t count = 1; count > 0; plain->size += (size_t)count) {
        const double share = (double)archive_filter_bytes(reader, -1) / (double)packed->size;
        if (!acd_progress_step(progress, "unpacking", MIN(share, 1), error) ||
            !acd_allows_growth(packed->size, earlier + plain->size, error) ||
            (earlier > 0 &&
             !acd_memory_allows(2 * (double)(earlier + plain->size), "unpacking it", error)) ||
            !acd_content_make_room(plain, &capacity, error)) {
            return false;
        }
        count = archive_read_data(reader, plain->bytes + plain->size,
                                  MIN(capacity - plain->size, STEP_BYTES));
        if (count < 0) {
            return fail_as_archive(reader, error);
        }
    }
    plain->bytes = ACD_RESIZE(char, plain->bytes, plain->size + 1);
    plain->bytes[plain->size] = '\0';
    return true;
}

typedef int filter_switch(archive_reader *reader);

static filter_switch *filter_for(const acd_content *content) {
    if (holds_at(content, 0, "BZh") && holds_at(content, 4, "1AY&SY")) {
        return archive_read_support_filter_bzip2;
    }
    return holds_at(content, 0, "\xfd\x37zXZ")        ? archive_read_support_filter_xz
           : holds_at(content, 0, "\x28\xb5\x2f\xfd") ? archive_read_support_filter_zstd
                                                      : NULL;
}

static bool unpack_stream(const acd_content *packed, acd_content *plain,
                          const acd_progress *progress, acd_error *error) {
    g_autoptr(archive_reader) reader = archive_read_new();
    struct archive_entry *entry = NULL;
    filter_for(packed)(reader);
    archive_read_support_format_raw(reader);
    if (archive_read_open_memory(reader, packed->bytes, packed->size) != ARCHIVE_OK ||
        archive_read_next_header(reader, &entry) != ARCHIVE_OK) {
        return fail_as_archive(reader, error);
    }
    return read_entry(reader, packed, 0, plain, progress, error) &&
           check_rest(packed, (size_t)archive_filter_bytes(reader, -1), error);
}

bool acd_content_unpack(acd_content *content, const acd_progress *progress, acd_error *error) {
    if (!is_gzip(content, 0) && !filter_for(content)) {
        return true;
    }
    acd_content plain = {0};
    const bool succeeded =
        (is_gzip(content, 0) ? unpack_gzip : unpack_stream)(content, &plain, progress, error);
    acd_content_clear(content);
    *content = plain;
    return succeeded;
}

bool acd_is_archive(const acd_content *content) {
    const size_t tar_mark = 257;
    return holds_at(content, 0, "PK\3\4") || holds_at(content, 0, "7z\xbc\xaf") ||
           (holds_at(content, tar_mark, "ustar") && memchr(content->bytes, '\0', tar_mark));
}

bool acd_archive_read(const acd_content *archive, GPtrArray *members, const acd_progress *progress,
                      acd_error *error) {
    g_autoptr(archive_reader) reader = archive_read_new();
    archive_read_support_format_zip(reader);
    archive_read_support_format_tar(reader);
    archive_read_support_format_7zip(reader);
    if (archive_read_open_memory(reader, archive->bytes, archive->size) != ARCHIVE_OK) {
        return fail_as_archive(reader, error);
    }
    size_t total = 0;
    struct archive_entry *entry = NULL;
    for (int status; (status = archive_read_next_header(reader, &entry)) != ARCHIVE_EOF;) {
        if (status < ARCHIVE_WARN) {
            return fail_as_archive(reader, error);
        }
        if (archive_entry_filetype(entry) != AE_IFREG) {
            continue;
        }
        if (members->len == ACD_MAX_MEMBERS) {
            return acd_fail(error, "it holds over %s; unpack it and name the graph's file",
                            acd_counted(ACD_MAX_MEMBERS, "file").text);
        }
        const char *name = archive_entry_pathname(entry);
        acd_member *member = acd_members_add(members, name ? name : "unnamed");
        if (!read_entry(reader, archive, total, &member->content, progress, error)) {
            return false;
        }
        total += member->content.size;
    }
    return true;
}
