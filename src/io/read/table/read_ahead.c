#include "read_ahead.h"

#include "acd/base/memory.h"
#include "acd/base/threads.h"

#include <omp.h>

/* A batch ends with the row that reaches this many cells. The leads are in rows. */
enum { BATCH_CELLS = 1 << 15, SLOT_LEAD = 16, NAME_LEAD = 8 };

typedef struct {
    acd_row row; /* without its cells, as their array may move */
    acd_name_hint hints[2];
} cut_row;

typedef struct {
    cut_row *rows;
    acd_span *cells; /* of one row after another */
    size_t row_count, row_capacity, cell_capacity;
} batch;

static void clear_batch(batch *rows) {
    free(rows->rows);
    free(rows->cells);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(batch, clear_batch)

/* It works on copies, which the other core's cache does not share. */
static void cut_batch(acd_rows *shared_cutter, const size_t name_columns[static 2], batch *shared) {
    acd_rows cutter = *shared_cutter;
    batch cut = *shared;
    const size_t names[2] = {name_columns[0], name_columns[1]};
    const acd_row *row = &cutter.row;
    cut.row_count = 0;
    for (size_t cells = 0; cells < BATCH_CELLS && acd_rows_next(&cutter);) {
        if (cut.row_count == cut.row_capacity) {
            cut.row_capacity = MAX(2 * cut.row_capacity, 64);
            cut.rows = ACD_RESIZE(cut_row, cut.rows, cut.row_capacity);
        }
        if (cells + row->count > cut.cell_capacity) {
            cut.cell_capacity = 2 * (cells + row->count);
            cut.cells = ACD_RESIZE(acd_span, cut.cells, cut.cell_capacity);
        }
        cut_row *kept = &cut.rows[cut.row_count++];
        kept->row = *row;
        for (size_t column = 0; column < row->count; column++) {
            cut.cells[cells++] = row->cells[column];
        }
        for (int end = 0; end < 2; end++) {
            const acd_span name = acd_cell_at(row, names[end]);
            kept->hints[end] = acd_name_hint_of(name.start, name.length);
        }
    }
    *shared_cutter = cutter;
    *shared = cut;
}

static bool read_batch(acd_edge_list *list, acd_rows *reader, batch cut, acd_row_function *read,
                       void *context, acd_error *error) {
    acd_span *cells = cut.cells;
    for (size_t at = 0; at < cut.row_count; at++) {
        for (int end = 0; end < 2 && at + SLOT_LEAD < cut.row_count; end++) {
            acd_name_index_fetch(&list->ids, cut.rows[at + SLOT_LEAD].hints[end],
                                 cut.rows[at + NAME_LEAD].hints[end]);
        }
        reader->row = cut.rows[at].row;
        reader->row.cells = cells;
        cells += reader->row.count;
        list->line = reader->row.line;
        if (!read(context, &reader->row, error)) {
            return false;
        }
    }
    return acd_edge_list_step(list, reader->row.start, error);
}

bool acd_read_rows_ahead(acd_edge_list *list, acd_rows *reader, const size_t name_columns[static 2],
                         acd_row_function *read, void *context, acd_error *error) {
    acd_rows cutter = *reader;
    g_auto(batch) current = {0};
    g_auto(batch) next = {0};
    cut_batch(&cutter, name_columns, &current);
    bool succeeded = true;
    while (succeeded && current.row_count > 0) {
#pragma omp parallel num_threads(*cutter.at ? MIN(acd_thread_count(), 2) : 1)
        {
            if (omp_get_thread_num() == 0) {
                succeeded = read_batch(list, reader, current, read, context, error);
            }
            if (omp_get_thread_num() == omp_get_num_threads() - 1) {
                cut_batch(&cutter, name_columns, &next);
            }
        }
        const batch finished = current;
        current = next;
        next = finished;
    }
    *reader = cutter;
    /* No row is left: this reports the fault that stopped the cutter, or notes the comments. */
    bool failed = false;
    return succeeded && !acd_table_next(list, reader, &failed, error) && !failed;
}
