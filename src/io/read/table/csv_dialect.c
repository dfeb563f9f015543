#include "csv_dialect.h"

#include "../content.h"
#include "acd/base/text.h"

enum { MOST_TITLES = 20 };

typedef struct {
    size_t leading; /* rows before the first that is split */
    size_t split;   /* rows of two cells or more, with no quote astray */
    bool even;      /* all rows are split, and alike */
    bool named;     /* an early row names the two ends */
} verdict;

static verdict judge(const acd_csv_sample *csv) {
    verdict found = {.even = csv->row_count > 0};
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_row *row = &csv->rows[i];
        /* Inches and nicknames put quotes in names, but never around a separator. */
        const acd_span last = row->cells[row->count - 1];
        const bool cut_in_quotes = row->stray_quote && last.length > 1 &&
                                   last.start[last.length - 1] == '"' &&
                                   !memchr(last.start, '"', last.length - 1) && *row->start == '"';
        const bool split = (row->count >= 2 || row->separated) && !cut_in_quotes;
        size_t ends[2];
        found.leading += !split && found.split == 0;
        found.split += split;
        found.even &= split && row->count == csv->rows->count;
        found.named |= split && found.split <= 4 && acd_find_ends(row, ends) == ACD_ENDS_NAMED;
    }
    return found;
}

static bool covers(const acd_csv_sample *csv, verdict found) {
    const size_t body = csv->row_count - found.leading;
    return found.split > 0 && (found.named || found.leading <= 2 * found.split) &&
           3 * found.split >= 2 * body;
}

/* Whether the first cells show that the row was cut at the wrong places: "1 2" or "oak,". */
static bool cells_look_uncut(const acd_csv_sample *csv) {
    size_t uncut = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_span first = csv->rows[i].cells[0];
        const acd_span second = acd_cell_at(&csv->rows[i], 1);
        const bool trailing = first.length > 0 && strchr(",;", first.start[first.length - 1]);
        bool two_numbers = false;
        for (int end = 0; end < 2; end++) {
            const acd_span cell = end ? second : first;
            two_numbers |= memchr(cell.start, ' ', cell.length) && !acd_span_is_number(cell) &&
                           strspn(cell.start, G_CSET_DIGITS ". ") >= cell.length;
        }
        uncut += trailing || two_numbers;
    }
    return 2 * uncut > csv->row_count;
}

/* For a sample cut at blanks: every comma is inside a number that follows the two ends. */
static bool commas_are_decimal(const acd_csv_sample *csv) {
    size_t commas = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_row *row = &csv->rows[i];
        for (size_t column = 0; column < row->count; column++) {
            const acd_span cell = row->cells[column];
            if (memchr(cell.start, ',', cell.length)) {
                commas++;
                if (!acd_is_dictionary(cell) && (row->count < 3 || !acd_span_is_number(cell) ||
                                                 cell.start[cell.length - 1] == ',')) {
                    return false;
                }
            }
        }
    }
    return commas > 0;
}

static bool quotes_both_ends(const acd_csv_sample *csv) {
    const acd_row *last = &csv->rows[csv->row_count - 1];
    const acd_span text = acd_row_text(last);
    size_t quotes = 0;
    for (size_t i = 0; i < text.length; i++) {
        quotes += text.start[i] == '"';
    }
    return quotes >= 4 && !last->stray_quote;
}

static bool ends_in_numbers(const acd_csv_sample *csv) {
    return acd_csv_census(csv, 1, csv->rows->count - 1).numbers + 1 == csv->row_count;
}

static char choose_separator(acd_csv_sample *csv, const char *start, size_t line,
                             acd_row_style style) {
    char best = '\0';
    int best_score = 0;
    bool best_is_even = false;
    bool best_has_stray_quotes = false;
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        style.separator = *candidate;
        acd_csv_row(csv, start, line, style);
        const verdict found = judge(csv);
        if (!covers(csv, found) || (*candidate == '\t' && cells_look_uncut(csv))) {
            continue;
        }
        /* Names hold commas more often than semicolons, so a later one needs better evidence. */
        const bool complete = found.split == csv->row_count;
        const bool unquoted = !csv->rows[csv->row_count - 1].stray_quote;
        const bool names_recur = acd_csv_overlap(csv, 0, 1) > 0;
        const int score = 1 + (complete && (!best || found.even)) + 2 * names_recur + 4 * unquoted +
                          8 * found.named;
        if (score > best_score) {
            best = *candidate;
            best_score = score;
            best_is_even = found.even;
            best_has_stray_quotes = !unquoted;
        }
    }
    style.separator = ' ';
    acd_csv_row(csv, start, line, style);
    const verdict by_blanks = judge(csv);
    if (best) {
        const bool blanks_do_better =
            (best == ',' && commas_are_decimal(csv)) ||
            (by_blanks.even && best_has_stray_quotes && quotes_both_ends(csv)) ||
            (by_blanks.even && best == '\t' && !best_is_even && ends_in_numbers(csv));
        return blanks_do_better ? ' ' : best;
    }
    if (by_blanks.even && csv->rows->count < 4) {
        return ' ';
    }
    /* Names that all have two words are cut evenly by blanks too, but recur only when whole. */
    const bool words_recur = by_blanks.even && acd_csv_overlap(csv, 0, 1) > 0;
    style.separator = ACD_WIDE_GAP;
    acd_csv_row(csv, start, line, style);
    const bool better = !by_blanks.even || (!words_recur && acd_csv_overlap(csv, 0, 1) > 0);
    return better && judge(csv).even && !cells_look_uncut(csv) ? ACD_WIDE_GAP : ' ';
}

static bool is_hashtag(acd_span cell) {
    return cell.length > 1 && *cell.start == '#' && cell.start[1] != '#' &&
           !g_ascii_isspace(cell.start[1]);
}

/* Hashtags show as targets, or as the only rows there are. */
static bool hash_starts_names(acd_csv_sample *csv, const char *start, size_t line,
                              acd_row_style style) {
    style.hash_starts_names = true;
    style.separator = style.separator ? style.separator : choose_separator(csv, start, line, style);
    acd_csv_row(csv, start, line, style);
    size_t sources = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_row *row = &csv->rows[i];
        if (is_hashtag(acd_cell_at(row, 1)) &&
            !acd_heading_among(row->cells[1], "nodes edges vertices")) {
            return true;
        }
        sources += *row->start == '#' && row->count >= 2;
    }
    return sources >= 2 && sources + 1 >= csv->row_count &&
           *csv->rows[csv->row_count - 1].start == '#';
}

/* Every row after the first opens and closes a single quote. */
static bool uses_single_quotes(const acd_csv_sample *csv) {
    for (size_t i = csv->row_count > 1; i < csv->row_count; i++) {
        const acd_span text = acd_row_text(&csv->rows[i]);
        if (text.length < 2 || *text.start != '\'' ||
            !memchr(text.start + 1, '\'', text.length - 1)) {
            return false;
        }
    }
    return csv->row_count > 0;
}

static void fit_columns(const acd_csv_sample *csv, acd_row_style *style) {
    size_t margin = csv->row_count ? SIZE_MAX : 0;
    bool counts_differ = false;
    bool filled_differ = false;
    bool some_empty = false;
    for (size_t i = 0; i < csv->row_count; i++) {
        const acd_row *row = &csv->rows[i];
        size_t empty = 0;
        while (row->cells[empty].length == 0) {
            empty++;
        }
        margin = MIN(margin, empty);
        counts_differ |= row->count != csv->rows->count;
        filled_differ |= acd_row_filled(row) != acd_row_filled(csv->rows);
        some_empty |= acd_row_filled(row) < row->count;
    }
    style->margin = margin;
    /* Tabs that line columns up, not tabs around empty cells. */
    style->squeeze = style->separator == '\t' && counts_differ && !filled_differ && some_empty;
}

/* Samples in the style that suits the text best. */
static void choose_dialect(acd_csv_sample *csv, const char *start, size_t line,
                           acd_row_style style) {
    if (!style.no_comments && memchr(start, '#', strnlen(start, 1 << 19))) {
        style.hash_starts_names = hash_starts_names(csv, start, line, style);
    }
    acd_row_style by_lines = style;
    by_lines.separator = '\n';
    by_lines.quote = '\r'; /* none: decoding leaves no CR */
    acd_csv_row(csv, start, line, by_lines);
    style.quote = uses_single_quotes(csv) ? '\'' : '"';
    style.separator = style.separator ? style.separator : choose_separator(csv, start, line, style);
    acd_csv_row(csv, start, line, style);
    fit_columns(csv, &style);
    if (style.margin > 0 || style.squeeze) {
        acd_csv_row(csv, start, line, style);
    }
}

static bool is_all_text(const acd_row *row) {
    for (size_t i = 0; i < row->count; i++) {
        if (acd_span_is_number(row->cells[i])) {
            return false;
        }
    }
    return true;
}

/* Whether the row can only be a header, given the rows above it. */
static bool is_late_header(const acd_csv_sample *csv, size_t index) {
    const acd_row *row = &csv->rows[index];
    size_t ends[2];
    bool unlike_those_above = true;
    for (size_t i = 0; i < index; i++) {
        unlike_those_above &= acd_row_filled(&csv->rows[i]) != acd_row_filled(row);
    }
    if (acd_find_ends(row, ends) == ACD_ENDS_NAMED &&
        (unlike_those_above || row->after_blank ||
         (acd_heading_among(row->cells[ends[0]], "source") && is_all_text(row)))) {
        return true;
    }
    if (!is_all_text(row) || row->count != acd_csv_width(csv, index + 1)) {
        return false;
    }
    const acd_column_census last = acd_csv_census(csv, index + 1, row->count - 1);
    return unlike_those_above && last.filled > 0 && last.numbers == last.filled &&
           !acd_span_is_missing(row->cells[row->count - 1]);
}

/* A lone cell, words above a table of numbers, or a line of another shape set off by a blank. */
static bool is_title(const acd_csv_sample *csv, size_t index) {
    const acd_row *row = &csv->rows[index];
    const size_t width = acd_csv_width(csv, index + 1);
    if (acd_row_filled(row) == 1 && width > 1) {
        g_autoptr(GHashTable) targets = acd_csv_values(csv, index + 1, 1);
        return acd_span_is_number(row->cells[0]) || !acd_values_hold(targets, row->cells[0]);
    }
    size_t ends[2];
    if (acd_span_is_number(row->cells[0]) || acd_find_ends(row, ends) != ACD_ENDS_UNNAMED) {
        return false;
    }
    const acd_column_census first = acd_csv_census(csv, index + 2, 0);
    const bool above_numbers =
        csv->reader.style.separator == ' ' && first.filled > 0 && first.numbers == first.filled;
    if (row->count == width || row->count + 1 == width) {
        /* It would be the header, unless more words follow. */
        return above_numbers && first.filled > 1 && !acd_span_is_number(row[1].cells[0]);
    }
    return row[1].after_blank || above_numbers;
}

static size_t count_titles(const acd_csv_sample *csv) {
    size_t ends[2];
    const bool starts_with_header = acd_find_ends(csv->rows, ends) == ACD_ENDS_NAMED &&
                                    csv->rows->count <= acd_csv_width(csv, 1);
    const size_t most = MIN(csv->row_count - 1, MOST_TITLES);
    for (size_t i = 1; i < most && !starts_with_header; i++) {
        if (is_late_header(csv, i)) {
            return i;
        }
    }
    size_t count = 0;
    while (count < most && is_title(csv, count)) {
        count++;
    }
    return count;
}

/* The choice was a real one where the first cells hold another separator. */
static void note_separator(const acd_csv_sample *csv, GPtrArray *notes) {
    const char chosen = csv->reader.style.separator;
    const char *name = chosen == ','    ? "commas"
                       : chosen == ';'  ? "semicolons"
                       : chosen == '|'  ? "|"
                       : chosen == '\t' ? "tabs"
                                        : "blanks";
    for (size_t i = 0; i < 2 * csv->row_count; i++) {
        const acd_span cell = acd_cell_at(&csv->rows[i / 2], i % 2);
        for (const char *other = "\t;|,"; *other; other++) {
            if (*other != chosen && memchr(cell.start, *other, cell.length) &&
                !acd_span_is_number(cell)) {
                acd_note(notes,
                         "cells are separated by %s, so \"%.*s\" is one (--separator overrides)",
                         name, ACD_SHOWN(cell));
                return;
            }
        }
    }
}

bool acd_csv_open(acd_csv_sample *csv, const char *text, const acd_dialect *dialect,
                  GPtrArray *notes, acd_error *error) {
    size_t line = 1;
    for (; line <= dialect->skip && *text; line++) {
        text = strchrnul(text, '\n');
        text += *text == '\n';
    }
    acd_row_style style = {.separator = dialect->separator, .no_comments = dialect->no_comments};
    const char *hint = text + (*text == '"'); /* Excel's first line */
    if (g_str_has_prefix(hint, "sep=") && hint[4] && strchr(",;|\t", hint[4])) {
        style.separator = style.separator ? style.separator : hint[4];
        text = strchrnul(text, '\n');
    }
    csv->text = text;
    choose_dialect(csv, text, line, style);
    if (csv->row_count == 0) {
        return csv->reader.fault
                   ? acd_fail(error, "line %zu: %s", csv->reader.row.line, csv->reader.fault)
                   : acd_fail(error, "it is empty but for comments and blank or skipped lines");
    }
    const size_t titles =
        dialect->skip > 0 || dialect->header == ACD_HEADER_NO ? 0 : count_titles(csv);
    if (titles > 0) {
        acd_note(notes, "%s above the table skipped: \"%.*s\" (--skip N or --header no overrides)",
                 acd_counted(titles, "title line").text, ACD_SHOWN(acd_row_text(csv->rows)));
        csv->rows += titles;
        csv->row_count -= titles;
    }
    if (!style.separator) {
        note_separator(csv, notes);
    }
    return true;
}
