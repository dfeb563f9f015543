#include "legend.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

#include <math.h>

#define MOST_COMMUNITIES 16
#define KEY_SIZE 12.0
#define ROW_HEIGHT 19.0
#define KEY_GAP 18.0
#define LONGEST_KEY 260.0

void acd_draw_heading(acd_pen *pen, acd_box *box, const char *heading, const char *detail) {
    const acd_box first = acd_cut_top(box, 20);
    acd_pen_write(pen, first.x, first.y + 9, heading,
                  (acd_text_look){.size = ACD_TEXT_HEADING, .bold = true, .room = first.width});
    if (detail) {
        const acd_box second = acd_cut_top(box, 18);
        acd_pen_write(pen, second.x, second.y + 8, detail,
                      (acd_text_look){.size = 12, .colour = &pen->muted, .room = second.width});
    }
    acd_cut_top(box, 6);
}

static GPtrArray *wrap(acd_pen *pen, const char *text, acd_text_look look, double width) {
    GPtrArray *lines = g_ptr_array_new_with_free_func(free);
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    for (char **word = words; *word; word++) {
        char *last = lines->len > 0 ? lines->pdata[lines->len - 1] : NULL;
        g_autofree char *longer = last ? g_strconcat(last, " ", *word, NULL) : NULL;
        if (longer && acd_pen_measure(pen, longer, look) <= width) {
            free(last);
            lines->pdata[lines->len - 1] = g_steal_pointer(&longer);
        } else {
            g_ptr_array_add(lines, g_strdup(*word));
        }
    }
    return lines;
}

void acd_draw_note(acd_pen *pen, acd_box *box, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const acd_text_look look = {.size = ACD_TEXT_SMALL, .colour = &pen->muted};
    g_autoptr(GPtrArray) lines = wrap(pen, text, look, box->width);
    for (guint i = lines->len; i-- > 0;) {
        const acd_box row = acd_cut_bottom(box, 15);
        acd_pen_write(pen, row.x, row.y + row.height / 2, lines->pdata[i], look);
    }
    acd_cut_bottom(box, 3);
}

static void clear_key(void *key) {
    free(((acd_legend_entry *)key)->label);
}

GArray *acd_legend_new(void) {
    GArray *legend = g_array_new(FALSE, FALSE, sizeof(acd_legend_entry));
    g_array_set_clear_func(legend, clear_key);
    return legend;
}

void acd_legend_add(GArray *legend, acd_legend_entry key, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    key.label = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_array_append_val(legend, key);
}

void acd_legend_break(GArray *legend) {
    if (legend->len > 0) {
        g_array_index(legend, acd_legend_entry, legend->len - 1).ends_group = true;
    }
}

static acd_legend_entry numbered_key(const acd_pen *pen, acd_legend_shape shape, uint32_t number) {
    return (acd_legend_entry){.shape = shape,
                              .stroke.colour = acd_pen_numbered_colour(pen, number),
                              .marker = acd_community_marker(number - 1)};
}

static void add_remainder(GArray *legend, const acd_pen *pen, uint32_t count) {
    if (count > MOST_COMMUNITIES) {
        acd_legend_add(legend,
                       (acd_legend_entry){.shape = ACD_LEGEND_PATCH, .stroke.colour = pen->paper},
                       "and %u more", count - MOST_COMMUNITIES);
    }
}

void acd_legend_add_communities(GArray *legend, const acd_pen *pen, acd_legend_shape shape,
                                const acd_workspace *workspace) {
    const acd_communities *communities = workspace->communities;
    for (uint32_t c = 0; c < MIN(communities->count, MOST_COMMUNITIES); c++) {
        g_autofree char *label = acd_community_caption(workspace, c);
        acd_legend_add(legend, numbered_key(pen, shape, communities->number[c]), "%s%s",
                       c == 0 ? "community " : "", label);
    }
    add_remainder(legend, pen, communities->count);
}

void acd_legend_add_groups(GArray *legend, const acd_pen *pen, const acd_groups *groups,
                           const acd_communities *matched) {
    g_autofree bool *has_key = ACD_NEW(bool, groups->count);
    for (uint32_t c = 0; matched && c < matched->count; c++) {
        if (matched->group[c] != ACD_NO_GROUP) {
            has_key[matched->group[c]] = true;
        }
    }
    uint32_t count = 0;
    for (uint32_t group = 0; group < groups->count; group++) {
        if (!has_key[group] && count++ < MOST_COMMUNITIES) {
            acd_legend_add(legend, numbered_key(pen, ACD_LEGEND_NODE, group + 1), "%s%s",
                           count == 1 ? "known group " : "", groups->names[group]);
        }
    }
    add_remainder(legend, pen, count);
}

static double sign_width(const acd_legend_entry *key) {
    return key->shape == ACD_LEGEND_LINE || key->shape == ACD_LEGEND_SERIES ? 26 : 13;
}

static void draw_sign(const acd_pen *pen, const acd_legend_entry *key, double left, double y) {
    const double x = left + sign_width(key) / 2;
    const acd_rgb colour = key->stroke.colour;
    if (key->shape == ACD_LEGEND_LINE || key->shape == ACD_LEGEND_SERIES) {
        acd_pen_line(pen, left, y, left + sign_width(key), y, key->stroke);
    }
    if (key->shape == ACD_LEGEND_MARKER || key->shape == ACD_LEGEND_SERIES) {
        acd_pen_marker(pen, x, y, 3.6, key->marker, colour);
    } else if (key->shape == ACD_LEGEND_NODE) {
        acd_pen_marker(pen, x, y, 6.5, ACD_MARKER_CIRCLE, colour);
        acd_pen_marker(pen, x, y, 2.3, key->marker, pen->paper);
    } else if (key->shape == ACD_LEGEND_PATCH) {
        acd_pen_fill_box(pen, (acd_box){x - 6, y - 6, 12, 12}, colour);
    } else if (key->shape == ACD_LEGEND_RING) {
        acd_pen_ring(pen, x, y, 5.5, key->stroke);
    }
}

typedef struct {
    double longest; /* label */
    bool breaks;
} flow;

/* Returns how many rows the keys take, and draws them from the top of the box if asked. */
static int flow_keys(acd_pen *pen, acd_box box, const GArray *legend, flow style, bool draw) {
    int row = 0;
    double x = 0;
    for (guint i = 0; i < legend->len; i++) {
        const acd_legend_entry *key = &g_array_index(legend, acd_legend_entry, i);
        const double indent = sign_width(key) + 6;
        const acd_text_look look = {.size = KEY_SIZE,
                                    .room = fmin(style.longest, box.width - indent)};
        const double width = indent + acd_pen_measure(pen, key->label, look);
        if (x > 0 && x + width > box.width) {
            row++;
            x = 0;
        }
        if (draw) {
            const double y = box.y + (row + 0.5) * ROW_HEIGHT;
            draw_sign(pen, key, box.x + x, y);
            acd_pen_write(pen, box.x + x + indent, y, key->label, look);
        }
        x += style.breaks && key->ends_group ? box.width : width + KEY_GAP;
    }
    return row + 1;
}

void acd_draw_legend(acd_pen *pen, acd_box *box, const GArray *legend) {
    if (legend->len == 0) {
        return;
    }
    /* Long names give way before the picture does. */
    flow style = {.longest = LONGEST_KEY};
    style.breaks = flow_keys(pen, *box, legend, style, false) > 1;
    int rows = flow_keys(pen, *box, legend, style, false);
    while (rows > 1 && rows * ROW_HEIGHT > box->height / 5 && style.longest > 100) {
        style.longest *= 0.8;
        rows = flow_keys(pen, *box, legend, style, false);
    }
    flow_keys(pen, acd_cut_bottom(box, rows * ROW_HEIGHT), legend, style, true);
    acd_cut_bottom(box, 8);
}
