#include "rows.h"

#include "../bounds.h"
#include "acd/base/memory.h"
#include "acd/io/cells.h"

acd_rows acd_rows_at(const char *text, size_t line, acd_row_style style) {
    style.quote = style.quote ? style.quote : '"';
    return (acd_rows){.style = style, .at = text, .line = line};
}

void acd_rows_clear(acd_rows *rows) {
    g_clear_pointer(&rows->row.cells, free);
    g_clear_pointer(&rows->unquoted, g_string_chunk_free);
}

size_t acd_row_filled(const acd_row *row) {
    size_t filled = 0;
    for (size_t i = 0; i < row->count; i++) {
        filled += row->cells[i].length > 0;
    }
    return filled;
}

acd_span acd_row_text(const acd_row *row) {
    return acd_span_trimmed((acd_span){row->start, strcspn(row->start, "\n")});
}

static bool opens_dictionary(const char *at) {
    return at[0] == '{' && (at[1] == '}' || at[1] == '\'' || at[1] == '"');
}

bool acd_is_dictionary(acd_span cell) {
    return cell.length >= 2 && opens_dictionary(cell.start) && cell.start[cell.length - 1] == '}';
}

size_t acd_tuple_length(const char *at) {
    const size_t longest = 200;
    const char *close = *at == '(' ? memchr(at, ')', strnlen(at, longest)) : NULL;
    const size_t length = close ? (size_t)(close + 1 - at) : 0;
    return close && (!close[1] || g_ascii_isspace(close[1])) && memmem(at, length, ", ", 2) &&
                   !memchr(at, '\n', length)
               ? length
               : 0;
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

static bool splits_at_blanks(const acd_row_style *style) {
    return style->separator == ' ' || style->separator == ACD_WIDE_GAP;
}

static bool ends_cell(const acd_row_style *style, const char *at) {
    if (*at == '\n' || !*at) {
        return true;
    }
    if (style->separator == ACD_WIDE_GAP) {
        return *at == '\t' || (*at == ' ' && is_blank(at[1]));
    }
    return *at == style->separator || (style->separator == ' ' && *at == '\t');
}

static const char *past_padding(const acd_row_style *style, const char *at) {
    while (is_blank(*at) && (splits_at_blanks(style) || *at != style->separator)) {
        at++;
    }
    return at;
}

static bool is_comment(const acd_row_style *style, const char *at) {
    if (style->no_comments) {
        return false;
    }
    if (*at == '#') {
        return !style->hash_starts_names || g_ascii_isspace(at[1]) || at[1] == '#';
    }
    return *at == '%' || (at[0] == '/' && at[1] == '/');
}

/* As under the header of a table in Markdown or from a database, or a fence around it. */
static bool is_rule(const char *at) {
    if (*at == '`') {
        return g_str_has_prefix(at, "```");
    }
    if (*at != '-' && *at != '|' && *at != '+' && *at != '=') {
        return false;
    }
    const size_t length = strspn(at, "-=+|: \t");
    return (at[length] == '\n' || !at[length]) &&
           (memmem(at, length, "---", 3) || memmem(at, length, "===", 3));
}

/* The quote that closes the one at `open`, or NULL. Quotes inside are doubled, or as R writes
 * them, escaped by a backslash. */
static const char *closing_quote(const char *open, bool backslash, bool one_line) {
    for (const char *at = open + 1; *at && !(one_line && *at == '\n'); at++) {
        if (at[1] == *open && *at == (backslash ? '\\' : *open)) {
            at++;
        } else if (*at == *open) {
            return at;
        }
    }
    return NULL;
}

static bool closes_cell(const acd_row_style *style, const char *quote) {
    return quote &&
           (ends_cell(style, quote + 1) || ends_cell(style, past_padding(style, quote + 1)));
}

static acd_span unquoted(acd_rows *rows, const char *open, const char *close, bool backslash) {
    acd_span cell = {open + 1, (size_t)(close - open - 1)};
    if (memchr(cell.start, *open, cell.length)) {
        rows->unquoted = rows->unquoted ? rows->unquoted : g_string_chunk_new(4096);
        char *copy = g_string_chunk_insert_len(rows->unquoted, cell.start, (gssize)cell.length);
        cell = (acd_span){copy, 0};
        for (const char *at = open + 1; at < close; at++) {
            at += at[1] == *open && *at == (backslash ? '\\' : *open);
            copy[cell.length++] = *at;
        }
    }
    const bool guarded = cell.length > 1 && *cell.start == '\'' &&
                         acd_reads_as_formula(cell.start + 1, cell.length - 1);
    return (acd_span){cell.start + guarded, cell.length - guarded};
}

/* False when the quote turns out to be part of the text, or with a fault. */
static bool read_quoted(acd_rows *rows, acd_span *cell) {
    const acd_row_style *style = &rows->style;
    const char *open = rows->at;
    const char *close = closing_quote(open, false, true);
    const bool closed_on_line = close != NULL;
    const bool backslash =
        !closes_cell(style, close) && closes_cell(style, closing_quote(open, true, true));
    if (backslash || !closed_on_line) {
        close = closing_quote(open, backslash, backslash || splits_at_blanks(style));
    }
    if (!closes_cell(style, close)) {
        if (!closed_on_line && *open == '"') {
            rows->fault = "a quote is never closed; close it, or double a quote that is text";
        }
        return false;
    }
    for (const char *at = open; !closed_on_line && at < close; at++) {
        rows->line += *at == '\n';
    }
    *cell = unquoted(rows, open, close, backslash);
    rows->at = ends_cell(style, close + 1) ? close + 1 : past_padding(style, close + 1);
    return true;
}

static acd_span read_plain(acd_rows *rows) {
    const char *start = rows->at;
    const char *end = start + (rows->style.separator == ' ' ? acd_tuple_length(start) : 0);
    if (rows->row.count >= 2 && opens_dictionary(start)) {
        end = strchrnul(start, '\n');
    }
    for (; !ends_cell(&rows->style, end); end++) {
        rows->row.stray_quote |= *end == '"';
    }
    rows->at = end;
    return acd_span_trimmed((acd_span){start, (size_t)(end - start)});
}

static void add_cell(acd_rows *rows, acd_span cell) {
    if (rows->row.count == rows->capacity) {
        rows->capacity = MAX(2 * rows->capacity, 8);
        rows->row.cells = ACD_RESIZE(acd_span, rows->row.cells, rows->capacity);
    }
    rows->row.cells[rows->row.count++] = cell;
}

static bool read_cells(acd_rows *rows) {
    const acd_row_style *style = &rows->style;
    acd_row *row = &rows->row;
    for (size_t column = 0;; column++) {
        rows->at = past_padding(style, rows->at);
        if (style->separator == ' ' && row->count >= 2 && *rows->at == '#' && !style->no_comments &&
            !style->hash_starts_names) {
            rows->at = strchrnul(rows->at, '\n');
        }
        acd_span cell;
        if (*rows->at != style->quote || !read_quoted(rows, &cell)) {
            cell = read_plain(rows);
        }
        if (rows->at - row->start > ACD_MAX_ROW_BYTES) {
            rows->fault = "the row is longer than the limit of 16 MB";
        }
        if (rows->fault) {
            return false;
        }
        if (cell.length > 0 || (!style->squeeze && column >= style->margin)) {
            add_cell(rows, cell);
        }
        if (*rows->at == '\n' || !*rows->at) {
            break;
        }
        row->separated |= !splits_at_blanks(style);
        rows->at++;
    }
    while (row->count > 0 && row->cells[row->count - 1].length == 0) {
        row->count--;
    }
    return true;
}

bool acd_rows_next(acd_rows *rows) {
    bool after_blank = false;
    while (*rows->at && !rows->fault) {
        rows->row = (acd_row){.cells = rows->row.cells,
                              .start = rows->at,
                              .line = rows->line,
                              .after_blank = after_blank};
        const char *first = past_padding(&rows->style, rows->at);
        if (is_comment(&rows->style, first)) {
            rows->first_comment_line =
                rows->comment_count++ ? rows->first_comment_line : rows->line;
            rows->at = strchrnul(first, '\n');
        } else if (is_rule(first)) {
            rows->at = strchrnul(first, '\n');
        } else if (read_cells(rows)) {
            after_blank = true;
        } else {
            return false;
        }
        rows->at += *rows->at == '\n';
        rows->line++;
        if (rows->row.count > 0) {
            return true;
        }
    }
    return false;
}
