#include "messages.h"

#include "acd/base/memory.h"
#include "acd/shell/render.h"
#include "frame.h"

/* A script can say any amount. The result view has it all. */
enum { MOST_MESSAGES = 200 };

typedef struct {
    acd_message_kind kind;
    char *text;
} message;

struct acd_messages {
    GArray *list;
};

static const struct {
    const char *utf8, *ascii;
    acd_ink ink;
} looks[] = {
    [ACD_SAY_RESULT] = {"", "", ACD_INK_PLAIN},
    [ACD_SAY_NOTE] = {"", "", ACD_INK_DIM},
    [ACD_SAY_WARNING] = {"! ", "! ", ACD_INK_WARNING},
    [ACD_SAY_ERROR] = {"✗ ", "x ", ACD_INK_ANOMALY},
};

static void clear_message(void *item) {
    free(((message *)item)->text);
}

acd_messages *acd_messages_new(void) {
    acd_messages *messages = ACD_NEW(acd_messages, 1);
    messages->list = g_array_new(FALSE, FALSE, sizeof(message));
    g_array_set_clear_func(messages->list, clear_message);
    return messages;
}

void acd_messages_free(acd_messages *messages) {
    g_array_unref(messages->list);
    free(messages);
}

void acd_messages_add(acd_messages *messages, acd_message_kind kind, const char *text) {
    if (messages->list->len == MOST_MESSAGES) {
        g_array_remove_index(messages->list, 0);
    }
    const message added = {kind, g_strdup(text)};
    g_array_append_val(messages->list, added);
}

void acd_messages_keep(acd_messages *messages, acd_message_kind kept) {
    for (guint i = messages->list->len; i-- > 0;) {
        if (g_array_index(messages->list, message, i).kind < kept) {
            g_array_remove_index(messages->list, i);
        }
    }
}

typedef struct {
    acd_canvas canvas;
    acd_style style;
    int rows;
} writing;

static bool write_line(void *context, const char *line) {
    writing *pen = context;
    acd_draw_text(pen->canvas, 0, pen->rows++, pen->style, line);
    return true;
}

static bool is_detail(const message *said) {
    return said->kind == ACD_SAY_RESULT && said->text[0] == ' ';
}

/* Draws at most `height` rows from row y, and returns how many the whole of it takes. */
static int draw_message(acd_canvas canvas, int y, int height, const message *said) {
    const int margin = canvas.width >= 40;
    const acd_canvas part =
        acd_canvas_part(canvas, (acd_rect){margin, y, canvas.width - 2 * margin, height});
    const int x = acd_draw_text(part, 0, 0, ACD_STYLE(.ink = looks[said->kind].ink, .bold = true),
                                acd_sign(part, looks[said->kind].utf8, looks[said->kind].ascii));
    writing pen = {acd_canvas_part(part, (acd_rect){x, 0, part.width - x, height}),
                   is_detail(said) ? ACD_DIM : ACD_STYLE(.ink = looks[said->kind].ink), 0};
    const acd_text_style style = {(size_t)MAX(pen.canvas.width, 2), 0, !canvas.abilities.utf8};
    acd_render_wrapped(said->text, style, write_line, &pen);
    acd_pick_out_commands(acd_canvas_part(pen.canvas, (acd_rect){0, 0, part.width, pen.rows}));
    return pen.rows;
}

int acd_messages_rows(const acd_messages *messages, acd_canvas canvas, acd_message_kind least) {
    int rows = 0;
    for (guint i = 0; i < messages->list->len; i++) {
        const message *said = &g_array_index(messages->list, message, i);
        rows += said->kind >= least ? draw_message(canvas, 0, 0, said) : 0;
    }
    return rows;
}

void acd_messages_draw(const acd_messages *messages, acd_canvas canvas) {
    const int needed = acd_messages_rows(messages, canvas, ACD_SAY_RESULT);
    const bool is_cut = needed > canvas.height;
    int room = canvas.height - (is_cut && canvas.height > 1);
    const int shown = MIN(room, needed);
    const guint count = messages->list->len;
    enum { DETAIL = ACD_SAY_RESULT - 1 }; /* gives way first */
    g_autofree int *granted = ACD_NEW(int, count);
    for (int kind = ACD_SAY_ERROR; kind >= DETAIL; kind--) {
        for (guint i = 0; i < count; i++) {
            const message *said = &g_array_index(messages->list, message, i);
            if ((is_detail(said) ? DETAIL : (int)said->kind) == kind) {
                granted[i] = MIN(draw_message(canvas, 0, 0, said), room);
                room -= granted[i];
            }
        }
    }
    int y = is_cut ? 0 : canvas.height - needed;
    for (guint i = 0; i < count; i++) {
        draw_message(canvas, y, granted[i], &g_array_index(messages->list, message, i));
        y += granted[i];
    }
    if (is_cut && canvas.height > 1) {
        g_autofree char *rest = g_strdup_printf("… and %s: `view result` shows it all",
                                                acd_counted(needed - shown, "more line").text);
        draw_message(canvas, y, 1, &(message){ACD_SAY_NOTE, rest});
    } else if (is_cut) {
        acd_draw_text(canvas, canvas.width - 1, 0, ACD_DIM, "…");
    }
}

int acd_draw_candidates(acd_canvas canvas, const acd_completion *completion) {
    const GPtrArray *names = completion->candidates;
    int width = 1;
    for (guint i = 0; i < names->len; i++) {
        width = MAX(width, acd_measure(canvas, names->pdata[i]) + 2);
    }
    width = MAX(MIN(width, (canvas.width - 1) / 2), 1);
    const size_t columns = (size_t)MAX((canvas.width - 1) / width, 1);
    size_t shown = MIN(names->len, columns * (size_t)canvas.height);
    if (shown < completion->count && shown > 0) {
        shown = (shown - 1) / columns * columns;
        acd_draw_format(canvas, 1, (int)(shown / columns), ACD_DIM, "… and %s more",
                        acd_count_text(completion->count - shown).text);
    }
    for (size_t i = 0; i < shown; i++) {
        acd_draw_field(canvas, 1 + (int)(i % columns) * width, (int)(i / columns), width - 1,
                       ACD_ALIGN_LEFT, ACD_PLAIN, names->pdata[i]);
    }
    return (int)((names->len + columns - 1) / columns);
}
