/* Encodings and line ends. */
#include "content.h"

#include "acd/base/memory.h"
#include "east_asian.h"
#include "span.h"
#include "unsupported.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

#define UTF8_MARK "\xef\xbb\xbf"

static const char *marked_encoding(const acd_content *content) {
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xff\xfe\0\0", 4, "UTF-32LE"},
                 {"\0\0\xfe\xff", 4, "UTF-32BE"},
                 {"\xff\xfe", 2, "UTF-16LE"},
                 {"\xfe\xff", 2, "UTF-16BE"}};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (content->size >= marks[i].size &&
            memcmp(content->bytes, marks[i].mark, marks[i].size) == 0) {
            return marks[i].encoding;
        }
    }
    return NULL;
}

/* Without a mark, UTF-16 shows in its separators and digits: every other byte is zero. */
static const char *unmarked_utf16(const acd_content *content) {
    const size_t sample = MIN(content->size, 4096);
    size_t zeros[2] = {0};
    for (size_t i = 0; i < sample; i++) {
        zeros[i % 2] += content->bytes[i] == '\0';
    }
    const size_t most = MAX(zeros[0], zeros[1]);
    if (content->size % 2 || most < 2 || most < sample / 16 || MIN(zeros[0], zeros[1]) > most / 8) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* From an XML declaration, unless that claims a Unicode form which the bytes would have shown. */
static char *declared_encoding(const acd_content *content) {
    g_autofree char *start = g_strndup(content->bytes, MIN(content->size, 200));
    const char *key = g_str_has_prefix(start, "<?xml") ? strstr(start, "encoding") : NULL;
    const char *quote = key ? strpbrk(key, "\"'") : NULL;
    if (!quote || g_ascii_strncasecmp(quote + 1, "UTF", 3) == 0) {
        return NULL;
    }
    return g_strndup(quote + 1, strspn(quote + 1, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_"));
}

static size_t line_at(const char *text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text[i] == '\n' || (text[i] == '\r' && (i + 1 == offset || text[i + 1] != '\n'));
    }
    return line;
}

static bool convert(acd_content *content, const char *encoding, acd_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return acd_fail(error,
                        "the encoding \"%s\" is unknown; give --encoding a name that "
                        "`iconv -l` lists, such as windows-1250",
                        encoding);
    }
    char *input = content->bytes;
    size_t input_left = content->size;
    acd_content text = {0};
    int reason = E2BIG;
    while (reason == E2BIG) {
        size_t room = input_left + 64;
        text.bytes = ACD_RESIZE(char, text.bytes, text.size + room + 1);
        char *output = text.bytes + text.size;
        reason = iconv(converter, &input, &input_left, &output, &room) == (size_t)-1 ? errno : 0;
        if (reason == 0 && iconv(converter, NULL, NULL, &output, &room) == (size_t)-1) {
            reason = errno; /* some code pages hold a last letter back for its accents */
        }
        text.size = (size_t)(output - text.bytes);
    }
    iconv_close(converter);
    text.bytes[text.size] = '\0';
    acd_content_clear(content);
    *content = text;
    return reason == 0 ||
           acd_fail(error, "line %zu: this is not %s text; name the encoding with --encoding",
                    line_at(text.bytes, text.size), encoding);
}

/* Windows-1252 is Latin-1 but for 0x80 to 0x9f; the five gaps there keep their Latin-1 meaning. */
static gunichar from_windows_1252(unsigned char byte) {
    static const gunichar upper[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
    return byte >= 0x80 && byte < 0xa0 ? upper[byte - 0x80] : byte;
}

static size_t line_length(const char *line) {
    const size_t length = strcspn(line, "\r\n");
    return length + (line[length] != '\0');
}

/* Bytes of the UTF-8 letter at `at` if it is whole and not ASCII, else 0. */
static size_t utf8_letter_length(const char *at) {
    const gunichar letter = *at & 0x80 ? g_utf8_get_char_validated(at, -1) : 0;
    return letter >= 0x80 && g_unichar_validate(letter) ? (size_t)g_unichar_to_utf8(letter, NULL)
                                                        : 0;
}

/* UTF-8 with a stray byte or so, and not a code page whose letters pair up by chance. */
static bool is_mostly_utf8(const char *line, size_t length) {
    ptrdiff_t balance = 0;
    for (size_t i = 0; i < length; i += MAX(utf8_letter_length(line + i), 1)) {
        balance += utf8_letter_length(line + i) ? 1 : -(line[i] & 0x80 ? 1 : 0);
    }
    return balance >= 0;
}

/* Western accents stand among ASCII letters; Cyrillic makes whole words, small after the first. */
static bool looks_cyrillic(const char *text) {
    size_t high = 0;
    size_t inside_words = 0;
    unsigned char before = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; before = *at++) {
        high += *at >= 0x80;
        inside_words += *at >= 0xe0 && before >= 0xc0;
    }
    return inside_words >= 2 && 5 * inside_words >= 3 * high;
}

/* Line by line, because files that were pasted together mix the two. */
static void mend_as_windows_1252(acd_content *content) {
    GString *text = g_string_sized_new(content->size);
    for (const char *at = content->bytes; *at;) {
        const char *end = at + line_length(at);
        const bool utf8 = is_mostly_utf8(at, (size_t)(end - at));
        while (at < end) {
            const size_t whole = utf8 ? utf8_letter_length(at) : 0;
            g_string_append_unichar(text, whole ? g_utf8_get_char(at)
                                                : from_windows_1252((unsigned char)*at));
            at += MAX(whole, 1);
        }
    }
    acd_content_clear(content);
    content->size = text->len;
    content->bytes = g_string_free(text, FALSE);
}

static bool guess_code_page(acd_content *content, size_t first_invalid, GPtrArray *notes,
                            acd_error *error) {
    const size_t number = line_at(content->bytes, first_invalid);
    const char *encoding = acd_east_asian_encoding(content);
    encoding = !encoding && looks_cyrillic(content->bytes) ? "Windows-1251" : encoding;
    if (!encoding) {
        mend_as_windows_1252(content);
    } else if (!convert(content, encoding, error)) {
        return false;
    }
    const char *line = content->bytes;
    for (size_t passed = 1; passed < number && *line; line += line_length(line)) {
        passed += strncmp(line + line_length(line) - 1, "\r\n", 2) != 0;
    }
    line += strspn(line, "\r\n");
    acd_note(notes, "line %zu is not UTF-8 and was read as %s: \"%.*s\" (--encoding names another)",
             number, encoding ? encoding : "Windows-1252",
             ACD_SHOWN(acd_span_trimmed((acd_span){line, line_length(line)})));
    return true;
}

/* Also drops byte-order marks, which files that were joined have at the start of any line. */
static void unify_line_ends(acd_content *content) {
    if (!memchr(content->bytes, '\r', content->size) && !strstr(content->bytes, UTF8_MARK)) {
        return;
    }
    char *out = content->bytes;
    for (const char *in = content->bytes; *in;) {
        if (*in == '\r') {
            in += strncmp(in, "\r\r\n", 3) == 0 ? 3 : 1 + (in[1] == '\n');
            *out++ = '\n';
        } else if (*in == UTF8_MARK[0] && (out == content->bytes || out[-1] == '\n') &&
                   strncmp(in, UTF8_MARK, 3) == 0) {
            in += 3;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    content->size = (size_t)(out - content->bytes);
}

/* Much quicker than validating UTF-8, and true of most large files. */
static bool is_ascii(const acd_content *content) {
    const unsigned char *bytes = (const unsigned char *)content->bytes;
    unsigned char bits = 0;
#pragma omp simd reduction(| : bits)
    for (size_t at = 0; at < content->size; at++) {
        bits |= bytes[at];
    }
    return bits < 0x80;
}

bool acd_content_decode(acd_content *content, const char *encoding, GPtrArray *notes,
                        acd_error *error) {
    g_autofree char *declared = declared_encoding(content);
    encoding = encoding ? encoding : marked_encoding(content);
    encoding = encoding ? encoding : unmarked_utf16(content);
    /* A seven-bit encoding is valid UTF-8 too, and shows only in its escapes. */
    if (!encoding && declared &&
        (!g_utf8_validate_len(content->bytes, content->size, NULL) ||
         strpbrk(content->bytes, "\x1b\x0e"))) {
        encoding = declared;
    }
    if (encoding && !convert(content, encoding, error)) {
        return false;
    }
    const char dos_end = 0x1a;
    if (content->size > 0 && content->bytes[content->size - 1] == dos_end) {
        content->bytes[--content->size] = '\0';
    }
    const size_t length = strlen(content->bytes);
    if (length < content->size) {
        return acd_fail(error,
                        "line %zu: a zero byte; this is a binary or damaged file, or text that "
                        "needs --encoding",
                        line_at(content->bytes, length));
    }
    const char *invalid = NULL;
    if (!is_ascii(content) && !g_utf8_validate_len(content->bytes, content->size, &invalid) &&
        !guess_code_page(content, (size_t)(invalid - content->bytes), notes, error)) {
        return false;
    }
    unify_line_ends(content);
    return true;
}

bool acd_content_to_text(acd_content *content, const char *encoding, GPtrArray *notes,
                         acd_error *error) {
    return acd_refuse_unsupported_bytes(content->bytes, content->size, error) &&
           acd_content_decode(content, encoding, notes, error);
}
