#include "scan.h"

#include "../weights.h"
#include "acd/base/text.h"

void acd_tally_note(acd_tally tally, GPtrArray *notes, const char *noun, const char *fate,
                    const char *advice) {
    if (tally.count > 0) {
        acd_note(notes, "%s %s, %sat line %zu%s", acd_counted(tally.count, noun).text, fate,
                 tally.count > 1 ? "the first " : "", tally.first_line, advice);
    }
}

bool acd_table_next(acd_edge_list *list, acd_rows *reader, bool *failed, acd_error *error) {
    const char *before = reader->at;
    const bool found = acd_rows_next(reader);
    list->line = found || reader->fault ? reader->row.line : 0;
    if (reader->fault) {
        *failed = !acd_fail(error, "%s", reader->fault);
    } else if (!found) {
        acd_tally_note((acd_tally){reader->comment_count, reader->first_comment_line}, list->notes,
                       "comment line", "among the rows skipped", " (--no-comments reads them)");
    } else if (((uintptr_t)before ^ (uintptr_t)reader->at) >> 18) { /* every 256 kB */
        *failed = !acd_edge_list_step(list, reader->at, error);
    }
    return found && !*failed;
}

/* The mark that some number proves, from the current row to the end. */
static acd_decimal proven_decimal(const acd_table_weights *weights) {
    const acd_row *current = &weights->reader->row;
    g_auto(acd_rows) ahead = acd_rows_at(current->start, current->line, weights->reader->style);
    while (acd_rows_next(&ahead)) {
        for (size_t i = weights->first_column; i <= weights->last_column && i < ahead.row.count;
             i++) {
            const acd_decimal proven = acd_span_decimal_mark(ahead.row.cells[i]);
            if (proven != ACD_DECIMAL_AUTO) {
                return proven;
            }
        }
    }
    return ACD_DECIMAL_AUTO;
}

static bool choose_decimal(acd_table_weights *weights, acd_span cell, acd_error *error) {
    const bool comma = memchr(cell.start, ',', cell.length) != NULL;
    const bool european = weights->reader->style.separator == ';';
    GPtrArray *notes = weights->list->notes;
    weights->decimal = proven_decimal(weights);
    if (weights->decimal == ACD_DECIMAL_AUTO) {
        if (comma && !european) {
            return acd_fail(error,
                            "the comma in %.*s may be a decimal mark or group thousands; "
                            "add --decimal comma or --decimal point",
                            ACD_SHOWN(cell));
        }
        weights->decimal = comma ? ACD_DECIMAL_COMMA : ACD_DECIMAL_POINT;
        if (!comma && european) {
            acd_note(notes, "the point in %.*s is a decimal mark (--decimal comma overrides)",
                     ACD_SHOWN(cell));
        }
    }
    if (weights->decimal == ACD_DECIMAL_COMMA) {
        acd_note(notes, "weights have a decimal comma (--decimal point overrides)");
    }
    return true;
}

bool acd_table_weight(acd_table_weights *weights, acd_span cell, double *weight, acd_error *error) {
    if (weights->decimal == ACD_DECIMAL_AUTO &&
        (!weights->list->options->unweighted || weights->list->options->min_weight > 0) &&
        (memchr(cell.start, ',', cell.length) || memchr(cell.start, '.', cell.length)) &&
        acd_span_is_number(cell) && !choose_decimal(weights, cell, error)) {
        return false;
    }
    return acd_read_weight(weights->list, cell, weights->decimal, weight, error);
}
