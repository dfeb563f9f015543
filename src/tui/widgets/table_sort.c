/* Sorts a table by a column, off the input thread. */
#include "table_model.h"

#include "acd/base/numbers.h"
#include "acd/shell/lookup.h"

#include <string.h>

enum { ROWS_PER_STEP = 1 << 16 };

/* As people expect: case is ignored, and "node 9" comes before "node 10". */
static int compare_naturally(const char *a, const char *b) {
    while (*a && *b) {
        const size_t digits_a = g_ascii_isdigit(*a) ? strspn(a, "0123456789") : 0;
        const size_t digits_b = g_ascii_isdigit(*b) ? strspn(b, "0123456789") : 0;
        if (digits_a > 0 && digits_b > 0 && digits_a != digits_b) {
            return digits_a < digits_b ? -1 : 1;
        }
        const size_t run = MAX(MIN(digits_a, digits_b), 1);
        const int difference = g_ascii_strncasecmp(a, b, run);
        if (difference != 0) {
            return difference;
        }
        a += run;
        b += run;
    }
    return (*a != '\0') - (*b != '\0');
}

static int compare_texts(const void *a, const void *b) {
    return compare_naturally(*(const char *const *)a, *(const char *const *)b);
}

/* Ten million rows name far fewer nodes, so each text is compared once and rows sort by number. */
static void rank_texts(const gpointer *texts, size_t count, double *keys) {
    g_autoptr(GHashTable) ranks = g_hash_table_new(NULL, NULL);
    for (size_t entry = 0; entry < count; entry++) {
        if (texts[entry]) {
            g_hash_table_add(ranks, texts[entry]);
        }
    }
    guint distinct = 0;
    g_autofree gpointer *sorted = g_hash_table_get_keys_as_array(ranks, &distinct);
    qsort(sorted, distinct, sizeof *sorted, compare_texts);
    g_autofree double *rank = ACD_NEW(double, distinct);
    for (guint i = 0; i < distinct; i++) {
        rank[i] = i > 0 && compare_naturally(sorted[i - 1], sorted[i]) == 0 ? rank[i - 1] : i;
        g_hash_table_insert(ranks, sorted[i], &rank[i]);
    }
    for (size_t entry = 0; entry < count; entry++) {
        if (texts[entry]) {
            keys[entry] = *(const double *)g_hash_table_lookup(ranks, texts[entry]);
        }
    }
}

static void clear_sorting(void *object) {
    acd_sorting *sorting = object;
    free(sorting->entry);
    free(sorting->place);
}

const void *acd_table_model_sort(const acd_job_input *input, const acd_progress *progress,
                                 acd_error *error) {
    const acd_table_model *model = input->objects[0];
    const size_t source = acd_table_model_column(model, (size_t)input->numbers[0])->source;
    const size_t count = model->row_count;
    g_autofree double *keys = ACD_NEW(double, count);
    g_autofree gpointer *texts = NULL;
    for (size_t entry = 0; entry < count; entry++) {
        if (entry % ROWS_PER_STEP == 0 &&
            !acd_progress_step(progress, "sorting", (double)entry / (double)count, error)) {
            return NULL;
        }
        const acd_cell cell =
            acd_table_cell(model->table, acd_table_model_row(model, entry), source);
        keys[entry] = acd_cell_number(cell);
        if (cell.kind == ACD_CELL_TEXT) {
            texts = texts ? texts : ACD_NEW(gpointer, count);
            /* GLib takes its keys without const, though it never writes through them. */
            memcpy(&texts[entry], &cell.text, sizeof cell.text);
        }
    }
    if (texts) {
        rank_texts(texts, count, keys);
    }
    for (size_t entry = 0; entry < count && input->numbers[1] == 0; entry++) {
        keys[entry] = -keys[entry];
    }
    acd_sorting *sorting = ACD_SHARED(acd_sorting, clear_sorting);
    *sorting = (acd_sorting){count, acd_order_descending(keys, count), ACD_NEW(uint32_t, count)};
    for (size_t place = 0; place < count; place++) {
        sorting->place[sorting->entry[place]] = (uint32_t)place;
    }
    return sorting;
}
