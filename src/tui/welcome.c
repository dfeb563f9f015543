/* What shows while there is no graph: the datasets, and other ways to begin. */
#include "acd/base/memory.h"
#include "acd/io/datasets.h"
#include "pages.h"

typedef struct {
    int chosen;
    int first_row; /* where the first dataset is, or would be */
} welcome;

static const struct {
    const char *typed, *does;
} beginnings[] = {{"load FILE", "your own network: an edge list, GML, GraphML, Pajek…"},
                  {"tour", "short guided lessons on real data"},
                  {"help", "every command, each with an example"}};

static const char *const logo[] = {"▄▀▀▀▄  ▄▀▀▀▄  █▀▀▀▄", "█▄▄▄█  █      █   █",
                                   "█   █  ▀▄▄▄▀  █▄▄▄▀"};

enum { NAME_COLUMNS = 14, ABOUT_COLUMNS = 54, CREDIT_COLUMNS = 24 };

static int dataset_count(void) {
    int count = 0;
    while (acd_datasets[count].name) {
        count++;
    }
    return count;
}

static void *create(void) {
    return ACD_NEW(welcome, 1);
}

/* Returns the row after it. */
static int draw_heading(acd_canvas canvas, int y, bool with_logo) {
    const int logo_rows = with_logo ? (int)G_N_ELEMENTS(logo) : 0;
    for (int row = 0; row < logo_rows; row++) {
        acd_draw_field(canvas, 0, y++, canvas.width, ACD_ALIGN_CENTRE, ACD_ACCENT, logo[row]);
    }
    y += with_logo;
    acd_draw_field(canvas, 0, y, canvas.width, ACD_ALIGN_CENTRE, ACD_BOLD,
                   "Communities, and the edges that do not belong");
    return y + 2;
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    welcome *page = state;
    const int count = dataset_count();
    const int plain_rows = 2 + count + 1 + (int)G_N_ELEMENTS(beginnings);
    const int logo_rows = (int)G_N_ELEMENTS(logo) + 1;
    const bool with_logo = canvas.abilities.utf8 && canvas.height >= plain_rows + logo_rows;
    const int spare = canvas.height - plain_rows - (with_logo ? logo_rows : 0);
    const int top = spare >= 0 ? spare / 2 : MIN(canvas.height - 3 - page->chosen, 0);
    page->first_row = draw_heading(canvas, top, with_logo);

    const bool with_credits = canvas.width >= NAME_COLUMNS + ABOUT_COLUMNS + CREDIT_COLUMNS;
    const int width =
        MIN(NAME_COLUMNS + ABOUT_COLUMNS + with_credits * CREDIT_COLUMNS, canvas.width);
    const acd_canvas list =
        acd_canvas_part(canvas, (acd_rect){(canvas.width - width) / 2, 0, width, canvas.height});
    int y = page->first_row;
    for (int i = 0; i < count; i++, y++) {
        acd_draw_text(list, 2, y, ACD_BOLD, acd_datasets[i].name);
        acd_draw_text(list, NAME_COLUMNS, y, ACD_PLAIN, acd_datasets[i].about);
        acd_draw_text(list, NAME_COLUMNS + ABOUT_COLUMNS, y, ACD_DIM, acd_datasets[i].credit);
        if (i == page->chosen && context->focused) {
            acd_draw_text(list, 0, y, ACD_ACCENT, acd_sign(list, "▸", ">"));
            acd_draw_paper(list, (acd_rect){0, y, width, 1}, ACD_INK_SELECTED);
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(beginnings); i++) {
        acd_draw_text(list, 2, ++y, ACD_ACCENT, beginnings[i].typed);
        acd_draw_text(list, NAME_COLUMNS, y, ACD_DIM, beginnings[i].does);
    }
}

static acd_reaction load_chosen(const welcome *page) {
    return (acd_reaction){true,
                          .command = g_strconcat("load ", acd_datasets[page->chosen].name, NULL)};
}

static acd_reaction on_key(void *state, acd_view_context *context, int key) {
    (void)context;
    welcome *page = state;
    if (key == ACD_KEY_ENTER) {
        return load_chosen(page);
    }
    if (key != ACD_KEY_UP && key != ACD_KEY_DOWN) {
        return ACD_IGNORED;
    }
    page->chosen = CLAMP(page->chosen + (key == ACD_KEY_UP ? -1 : 1), 0, dataset_count() - 1);
    return ACD_REDRAW;
}

static acd_reaction on_mouse(void *state, acd_view_context *context, acd_mouse mouse) {
    welcome *page = state;
    if (mouse.action == ACD_MOUSE_WHEEL_UP || mouse.action == ACD_MOUSE_WHEEL_DOWN) {
        return on_key(page, context,
                      mouse.action == ACD_MOUSE_WHEEL_UP ? ACD_KEY_UP : ACD_KEY_DOWN);
    }
    const int row = mouse.y - page->first_row;
    if (mouse.action != ACD_MOUSE_CLICK || row < 0 || row >= dataset_count()) {
        return ACD_IGNORED;
    }
    page->chosen = row;
    return load_chosen(page);
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return "↑↓\tchoose\nEnter\tload it\nletters\ttype a command";
}

const acd_view acd_welcome_page = {.name = "Welcome",
                                   .create = create,
                                   .destroy = free,
                                   .draw = draw,
                                   .hints = hints,
                                   .key = on_key,
                                   .mouse = on_mouse};
