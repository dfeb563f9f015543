#include "captions.h"

enum { MOST_GROUPS = 200, LONGEST_TEXT = 48, REST_COLUMNS = 9 };

static void clear_item(void *object) {
    acd_caption *item = object;
    free(item->text);
    free(item->brief);
}

GArray *acd_captions_new(void) {
    GArray *legend = g_array_new(FALSE, FALSE, sizeof(acd_caption));
    g_array_set_clear_func(legend, clear_item);
    return legend;
}

void acd_captions_add(GArray *legend, gunichar glyph, acd_style style, const char *text,
                      const char *brief) {
    const acd_caption item = {glyph, style, g_strdup(text), g_strdup(brief)};
    g_array_append_val(legend, item);
}

static void add_numbered(GArray *legend, acd_canvas canvas, uint32_t number, const char *text) {
    acd_captions_add(legend, acd_marker_of(canvas, number),
                     ACD_STYLE(.ink = acd_community_ink(number)), text,
                     acd_count_text(number).text);
}

void acd_captions_add_community(GArray *legend, acd_canvas canvas, const acd_workspace *workspace,
                                uint32_t community) {
    g_autofree char *label = acd_community_caption(workspace, community);
    add_numbered(legend, canvas, workspace->communities->number[community], label);
}

void acd_captions_add_communities(GArray *legend, acd_canvas canvas,
                                  const acd_workspace *workspace) {
    for (uint32_t k = 0; k < MIN(workspace->communities->count, MOST_GROUPS); k++) {
        acd_captions_add_community(legend, canvas, workspace, k);
    }
}

void acd_captions_add_groups(GArray *legend, acd_canvas canvas, const acd_groups *truth) {
    for (uint32_t group = 0; group < MIN(truth->count, MOST_GROUPS); group++) {
        add_numbered(legend, canvas, group + 1, truth->names[group]);
    }
}

/* Returns the rows that all of it takes, so a canvas of height 0 measures. */
static int flow(const GArray *legend, acd_canvas canvas, bool brief, bool is_cut) {
    const int gap = brief ? 1 : 2;
    int x = 1;
    int y = 0;
    for (guint i = 0; i < legend->len; i++) {
        const acd_caption *item = &g_array_index(legend, acd_caption, i);
        const char *text = brief ? item->brief : item->text;
        const int sign = item->glyph ? 2 : 0;
        const int length = acd_measure(canvas, text);
        const int width = MIN(length, LONGEST_TEXT);
        if (width == 0) {
            continue;
        }
        const bool is_last_row = y == canvas.height - 1;
        const int kept_free = is_last_row && is_cut && i + 1 < legend->len ? REST_COLUMNS : 0;
        if (x > 1 && x + sign + width + kept_free > canvas.width) {
            if (is_last_row) {
                acd_draw_format(canvas, x, y, ACD_DIM, "+%u more", legend->len - i);
            }
            x = 1;
            y++;
        }
        if (y < canvas.height) {
            acd_draw_glyph(canvas, x, y, item->glyph, item->style);
            acd_draw_field(canvas, x + sign, y, width, ACD_ALIGN_LEFT, ACD_DIM, text);
        }
        x += sign + width + gap;
    }
    return x > 1 ? y + 1 : 0;
}

static int rows_needed(const GArray *legend, acd_canvas canvas, bool brief) {
    return flow(legend, acd_canvas_part(canvas, acd_rows_of(canvas, 0, 0)), brief, false);
}

int acd_captions_height(const GArray *legend, acd_canvas canvas, int most) {
    const int full = rows_needed(legend, canvas, false);
    return full <= most ? full : acd_within(rows_needed(legend, canvas, true), 0, most);
}

void acd_captions_draw(const GArray *legend, acd_canvas canvas) {
    flow(legend, canvas, rows_needed(legend, canvas, false) > canvas.height,
         rows_needed(legend, canvas, true) > canvas.height);
}
