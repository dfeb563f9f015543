/* The page that `?` opens: the keys, the views and the commands. */
#include "acd/base/memory.h"
#include "acd/shell/command.h"
#include "pages.h"

typedef struct {
    int scroll, height;
    bool has_more;
} help;

/* An entry without a key is a heading. */
static const struct {
    const char *key, *does;
} entries[] = {
    {NULL, "While the prompt is empty"},
    {"[ ]", "lower and raise μ, the prior chance that a pair is anomalous"},
    {"{ }", "lower and raise π, the mean weight of an anomalous pair"},
    {"%", "switch the score in every panel: the blend, Q loo, Q"},
    {"|", "switch between pictures and cells, where the terminal shows pictures"},
    {"1-9  0", "one view at full size; the overview"},
    {"Tab", "move the focus through the panels; arrows then act on one"},
    {"Enter", "explain the selected node or pair"},
    {"&", "draw the selected node or pair with its neighbours alone"},
    {"/", "find a node by name; / and Enter finds the next"},
    {"Esc", "go back: close, unselect, return to the overview"},
    {"Ctrl-C", "cancel the running work, and keep the last result"},
    {"Ctrl-D", "quit"},
    {NULL, "At the prompt, where a letter always goes"},
    {"Tab", "complete a command, option, path or name"},
    {"↑ ↓  Ctrl-R", "earlier commands; search them"},
    {"help NAME", "what a command does, with an example"},
    {NULL, "Mouse"},
    {"click", "select, or set a slider; twice on a frame for full size"},
    {"wheel", "scroll or zoom; Shift and a drag selects text"},
};

enum { KEY_COLUMNS = 14, TWO_COLUMNS_FROM = 150 };

static void *create(void) {
    return ACD_NEW(help, 1);
}

/* Each draws from row y and returns the row after it. */

static int draw_entry(acd_canvas canvas, int y, const char *key, const char *does) {
    acd_draw_text(canvas, 0, y, ACD_ACCENT, key);
    const int indent = canvas.width >= 3 * KEY_COLUMNS ? KEY_COLUMNS : 1;
    y += indent < KEY_COLUMNS;
    const acd_rect rest = {indent, 0, canvas.width - indent, canvas.height};
    return y + acd_draw_wrapped(acd_canvas_part(canvas, rest), y, ACD_ALIGN_LEFT, ACD_PLAIN, does);
}

static int draw_keys(acd_canvas canvas, int y) {
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++) {
        if (entries[i].key) {
            y = draw_entry(canvas, y, entries[i].key, entries[i].does);
        } else {
            y += i > 0;
            acd_draw_text(canvas, 0, y++, ACD_BOLD, entries[i].does);
        }
    }
    return y;
}

static int draw_views(acd_canvas canvas, int y) {
    acd_draw_text(canvas, 0, y++, ACD_BOLD, "Views, by their key or by `view NAME`");
    for (int view = ACD_VIEW_OVERVIEW + 1; view < ACD_VIEW_COUNT; view++) {
        g_autofree char *key = g_strdup_printf(
            "%c %s", view <= ACD_LAST_VIEW_KEY ? '0' + view : ' ', acd_view_names[view]);
        y = draw_entry(canvas, y, key, acd_view_summaries[view]);
    }
    return y;
}

static int draw_commands(acd_canvas canvas, int y) {
    for (int section = 0; section < ACD_SECTION_COUNT; section++) {
        y += section > 0;
        acd_draw_text(canvas, 0, y++, ACD_BOLD, acd_section_titles[section]);
        for (const acd_command *const *command = acd_commands; *command; command++) {
            if ((int)(*command)->section == section) {
                y = draw_entry(canvas, y, (*command)->name, (*command)->summary);
            }
        }
    }
    return y;
}

static int draw_all(acd_canvas canvas, int y) {
    const bool side_by_side = canvas.width >= TWO_COLUMNS_FROM;
    const int width = canvas.width / (side_by_side ? 2 : 1);
    const acd_canvas left = acd_canvas_part(canvas, (acd_rect){1, 0, width - 2, canvas.height});
    const acd_canvas right =
        acd_canvas_part(canvas, (acd_rect){width + 1, 0, width - 2, canvas.height});
    const int end = draw_views(left, draw_keys(left, y) + 1);
    const int commands_end = side_by_side ? draw_commands(right, y) : draw_commands(left, end + 1);
    return MAX(end, commands_end);
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    (void)context;
    help *page = state;
    const int rows = draw_all(acd_canvas_part(canvas, (acd_rect){0, 0, canvas.width, 0}), 0);
    page->scroll = MAX(MIN(page->scroll, rows - canvas.height), 0);
    page->height = canvas.height;
    page->has_more = draw_all(canvas, -page->scroll) > canvas.height;
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)context;
    g_string_append(text, ((const help *)state)->has_more ? "more below ↓" : "");
}

static acd_reaction on_key(void *state, acd_view_context *context, int key) {
    (void)context;
    help *page = state;
    const int leaf = MAX(page->height - 1, 1);
    switch (key) {
    case ACD_KEY_UP:
    case ACD_KEY_DOWN:
        page->scroll += key == ACD_KEY_UP ? -1 : 1;
        return ACD_REDRAW;
    case ACD_KEY_PAGE_UP:
    case ACD_KEY_PAGE_DOWN:
    case ' ':
        page->scroll += key == ACD_KEY_PAGE_UP ? -leaf : leaf;
        return ACD_REDRAW;
    case ACD_KEY_HOME:
    case ACD_KEY_END:
        page->scroll = key == ACD_KEY_HOME ? 0 : G_MAXINT16;
        return ACD_REDRAW;
    default:
        return ACD_IGNORED;
    }
}

static acd_reaction on_mouse(void *state, acd_view_context *context, acd_mouse mouse) {
    (void)context;
    help *page = state;
    page->scroll +=
        3 * ((mouse.action == ACD_MOUSE_WHEEL_DOWN) - (mouse.action == ACD_MOUSE_WHEEL_UP));
    return ACD_REDRAW;
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return "Esc\tback\n↑↓\tscroll";
}

const acd_view acd_help_page = {.name = "Help",
                                .create = create,
                                .destroy = free,
                                .draw = draw,
                                .title = title,
                                .hints = hints,
                                .key = on_key,
                                .mouse = on_mouse};
