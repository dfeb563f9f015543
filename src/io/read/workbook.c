#include "workbook.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "bounds.h"
#include "formats/xml.h"

#include <math.h>

enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14 }; /* Excel's own */

typedef struct {
    GPtrArray *files;
    const acd_progress *progress;
    size_t size;       /* of all the files */
    size_t converted;  /* bytes of CSV in the earlier sheets */
    GPtrArray *sheets; /* a sheet's name, the id of its file, the next name, ... */
    GHashTable *paths; /* the id of a file to its name */
    GPtrArray *strings;
    GHashTable *date_formats; /* the ids of number formats that show a date */
    GByteArray *date_styles;  /* per style of cells */
    bool in_cell_styles, from_1904;

    GString *csv, *cell;
    bool in_phonetic, has_cells;
    size_t row, commas, column;
    char type;
    bool is_date;
} workbook;

static acd_member *file_named(const GPtrArray *files, const char *name) {
    for (guint i = 0; i < files->len; i++) {
        if (g_ascii_strcasecmp(((acd_member *)files->pdata[i])->name, name) == 0) {
            return files->pdata[i];
        }
    }
    return NULL;
}

bool acd_is_workbook(const GPtrArray *files) {
    return file_named(files, "xl/workbook.xml") != NULL;
}

static bool is(const char *name, const char *wanted) {
    return strcmp(name, wanted) == 0;
}

static uint64_t count_in(const acd_xml_tag *tag, const char *name) {
    uint64_t count = 0;
    return acd_span_to_count(acd_xml_attribute(tag, name), &count) ? count : 0;
}

static char *text_in(const acd_xml_tag *tag, const char *name) {
    char *text = acd_xml_attribute_copy(tag, name);
    return text ? text : g_strdup("");
}

static bool shows_date(const workbook *book, const acd_xml_tag *style) {
    const uint64_t built_in = count_in(style, "numFmtId");
    g_autofree char *id = text_in(style, "numFmtId");
    return (built_in >= 14 && built_in <= 17) || built_in == 22 ||
           g_hash_table_contains(book->date_formats, id);
}

/* The list of sheets, the files that they are in, and the styles. */
static bool open_index(void *context, const acd_xml_tag *tag, acd_error *error G_GNUC_UNUSED) {
    workbook *book = context;
    if (is(tag->name, "sheet")) {
        const bool hidden = acd_span_among(acd_xml_attribute(tag, "state"), "veryHidden");
        g_ptr_array_add(book->sheets, text_in(tag, "name"));
        g_ptr_array_add(book->sheets, hidden ? g_strdup("") : text_in(tag, "id"));
    } else if (is(tag->name, "workbookPr")) {
        book->from_1904 = acd_span_among(acd_xml_attribute(tag, "date1904"), "1 true");
    } else if (is(tag->name, "Relationship")) {
        g_autofree char *target = text_in(tag, "Target");
        g_hash_table_insert(book->paths, text_in(tag, "Id"),
                            *target == '/' ? g_strdup(target + 1)
                                           : g_strconcat("xl/", target, NULL));
    } else if (is(tag->name, "numFmt")) {
        g_autofree char *code = text_in(tag, "formatCode");
        if (strcasestr(code, "yy")) {
            g_hash_table_add(book->date_formats, text_in(tag, "numFmtId"));
        }
    } else if (is(tag->name, "xf") && book->in_cell_styles) {
        g_byte_array_append(book->date_styles, &(guint8){shows_date(book, tag)}, 1);
    }
    book->in_cell_styles |= is(tag->name, "cellXfs");
    return true;
}

static bool close_index(void *context, const char *name, acd_span text G_GNUC_UNUSED,
                        acd_error *error G_GNUC_UNUSED) {
    ((workbook *)context)->in_cell_styles &= !is(name, "cellXfs");
    return true;
}

/* 1 for A7, 27 for AA7; 0 without letters. */
static size_t column_of(acd_span reference) {
    size_t column = 0;
    for (size_t i = 0; i < MIN(reference.length, 4) && g_ascii_isupper(reference.start[i]); i++) {
        column = 26 * column + (size_t)(reference.start[i] - 'A' + 1);
    }
    return column;
}

static bool open_cells(void *context, const acd_xml_tag *tag, acd_error *error) {
    workbook *book = context;
    if (is(tag->name, "row")) {
        const size_t row = MAX(count_in(tag, "r"), book->row + 1);
        for (; book->row < MIN(row, MOST_ROWS + 1); book->row++) {
            g_string_append(book->csv, book->row > 0 ? "\n" : "");
        }
        book->column = book->commas = 0;
    } else if (is(tag->name, "c")) {
        const acd_span type = acd_xml_attribute(tag, "t");
        const uint64_t style = count_in(tag, "s");
        book->column = MAX(column_of(acd_xml_attribute(tag, "r")), book->column + 1);
        book->type = type.length == 1 ? *type.start : type.length == 0 ? 'n' : 't';
        book->is_date = style < book->date_styles->len && book->date_styles->data[style];
        g_string_truncate(book->cell, 0);
    }
    book->in_phonetic |= is(tag->name, "rPh");
    return (book->row <= MOST_ROWS && book->column <= MOST_COLUMNS) ||
           acd_fail(error, "it has more rows or columns than Excel allows");
}

/* Excel counts days, and writes 0.1 as 0.10000000000000001. */
static void spell_number(workbook *book) {
    double value = 0;
    if (!acd_text_to_real(book->cell->str, &value)) {
        return;
    }
    const double days_to_1970 = book->from_1904 ? 24107 : 25569;
    g_autoptr(GDateTime) date =
        book->is_date && fabs(value) < 1e7
            ? g_date_time_new_from_unix_utc(llround((value - days_to_1970) * 86400))
            : NULL;
    if (date) {
        g_autofree char *text = g_date_time_format(date, value == floor(value) ? "%F" : "%F %T");
        g_string_assign(book->cell, text);
    } else if (strchr(book->cell->str, '.')) {
        g_string_assign(book->cell, acd_real_text(value).text);
    }
}

static bool put_cell(workbook *book, acd_error *error) {
    uint64_t index = 0;
    if (book->cell->len == 0) {
        return true;
    }
    if (book->type == 's') {
        if (!acd_span_to_count(acd_span_of(book->cell->str), &index) ||
            index >= book->strings->len) {
            return acd_fail(error, "a cell of row %zu has lost its text", book->row);
        }
        g_string_assign(book->cell, book->strings->pdata[index]);
    } else if (book->type == 'b') {
        g_string_assign(book->cell, *book->cell->str == '0' ? "false" : "true");
    } else if (book->type == 'n') {
        spell_number(book);
    }
    for (; book->commas + 1 < book->column; book->commas++) {
        g_string_append_c(book->csv, ',');
    }
    const acd_span text = acd_span_trimmed(acd_span_of(book->cell->str));
    g_string_append_c(book->csv, '"');
    for (const char *at = text.start; at < text.start + text.length; at++) {
        g_string_append(book->csv, *at == '"' ? "\"" : "");
        g_string_append_c(book->csv, *at == '\n' || *at == '\r' ? ' ' : *at);
    }
    g_string_append_c(book->csv, '"');
    book->has_cells = true;
    const size_t total = book->converted + book->csv->len;
    const size_t most_growth = 50;
    return acd_allows_growth(book->size * most_growth / ACD_MAX_PACKING, total, error) &&
           (book->column > 1 || book->row % 4096 != 0 ||
            acd_memory_allows(4 * (double)total, "this sheet", error));
}

static bool close_cells(void *context, const char *name, acd_span text, acd_error *error) {
    workbook *book = context;
    if (is(name, "v") || (is(name, "t") && !book->in_phonetic)) {
        g_string_append_len(book->cell, text.start, (gssize)text.length);
    } else if (is(name, "si")) {
        g_ptr_array_add(book->strings, g_strdup(book->cell->str));
        g_string_truncate(book->cell, 0);
    }
    book->in_phonetic &= !is(name, "rPh");
    return !is(name, "c") || put_cell(book, error);
}

/* A file that is absent, or that was read before, holds nothing. */
static bool read_file(workbook *book, const char *name, acd_xml_handlers handlers,
                      acd_error *error) {
    acd_member *file = name ? file_named(book->files, name) : NULL;
    if (!file || file->content.size == 0) {
        return true;
    }
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_auto(acd_edge_list) part = {.progress = book->progress, .content = file->content};
    file->content = (acd_content){0};
    return (acd_content_decode(&part.content, NULL, notes, error) &&
            acd_xml_read(&part, &handlers, book, error)) ||
           acd_fail_at(error, "the workbook is damaged in %s", name);
}

/* NodeXL has a row of captions above the headings. */
static void drop_captions(GString *csv) {
    const char *second = strchrnul(csv->str, '\n');
    if (g_str_has_prefix(second, "\n\"Vertex 1\",\"Vertex 2\"") ||
        g_str_has_prefix(second, "\n\"Vertex\"")) {
        g_string_erase(csv, 0, second - csv->str);
    }
}

static bool read_sheets(workbook *book, GPtrArray *sheets, acd_error *error) {
    const acd_xml_handlers index = {open_index, close_index};
    const acd_xml_handlers cells = {open_cells, close_cells};
    if (!read_file(book, "xl/workbook.xml", index, error) ||
        !read_file(book, "xl/_rels/workbook.xml.rels", index, error) ||
        !read_file(book, "xl/styles.xml", index, error) ||
        !read_file(book, "xl/sharedStrings.xml", cells, error)) {
        return false;
    }
    for (guint i = 0; i < MIN(book->sheets->len, 2 * ACD_MAX_MEMBERS); i += 2) {
        g_string_truncate(book->csv, 0);
        book->row = book->has_cells = 0;
        if (!read_file(book, g_hash_table_lookup(book->paths, book->sheets->pdata[i + 1]), cells,
                       error)) {
            return false;
        }
        drop_captions(book->csv);
        book->converted += book->csv->len;
        if (book->has_cells) {
            acd_members_add(sheets, book->sheets->pdata[i])->content =
                acd_content_copy(book->csv->str, book->csv->len);
        }
    }
    return true;
}

bool acd_workbook_sheets(GPtrArray *files, GPtrArray *sheets, const acd_progress *progress,
                         acd_error *error) {
    workbook book = {.files = files,
                     .progress = progress,
                     .sheets = g_ptr_array_new_with_free_func(g_free),
                     .paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     .strings = g_ptr_array_new_with_free_func(g_free),
                     .date_formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                     .date_styles = g_byte_array_new(),
                     .csv = g_string_new(NULL),
                     .cell = g_string_new(NULL)};
    for (guint i = 0; i < files->len; i++) {
        book.size += ((const acd_member *)files->pdata[i])->content.size;
    }
    const bool succeeded = read_sheets(&book, sheets, error);
    g_ptr_array_unref(book.sheets);
    g_hash_table_unref(book.paths);
    g_ptr_array_unref(book.strings);
    g_hash_table_unref(book.date_formats);
    g_byte_array_unref(book.date_styles);
    g_string_free(book.csv, TRUE);
    g_string_free(book.cell, TRUE);
    return succeeded;
}
