#include "acd/tui/canvas.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

#include <string.h>

static void clear_placed(void *placed) {
    acd_release(((acd_placed_image *)placed)->image);
}

acd_screen *acd_screen_new(int width, int height, acd_abilities abilities) {
    acd_screen *screen = ACD_NEW(acd_screen, 1);
    const size_t count = (size_t)width * (size_t)height;
    *screen = (acd_screen){width, height, abilities, ACD_NEW(acd_screen_cell, count),
                           g_array_new(FALSE, FALSE, sizeof(acd_placed_image))};
    g_array_set_clear_func(screen->images, clear_placed);
    acd_retain(abilities.display);
    for (size_t i = 0; i < count; i++) {
        screen->cells[i].characters[0] = ' ';
    }
    return screen;
}

void acd_screen_free(acd_screen *screen) {
    if (screen) {
        free(screen->cells);
        g_array_unref(screen->images);
        acd_release(screen->abilities.display);
        free(screen);
    }
}

acd_canvas acd_canvas_of(acd_screen *screen) {
    return (acd_canvas){.width = screen->width,
                        .height = screen->height,
                        .abilities = screen->abilities,
                        .screen = screen,
                        .clip = {0, 0, screen->width, screen->height}};
}

acd_canvas acd_canvas_part(acd_canvas canvas, acd_rect part) {
    canvas.left += part.x;
    canvas.top += part.y;
    canvas.width = MAX(part.width, 0);
    canvas.height = MAX(part.height, 0);
    const acd_rect outer = canvas.clip;
    const int left = MAX(outer.x, canvas.left);
    const int top = MAX(outer.y, canvas.top);
    const int right = MIN(outer.x + outer.width, canvas.left + canvas.width);
    const int bottom = MIN(outer.y + outer.height, canvas.top + canvas.height);
    canvas.clip = (acd_rect){left, top, MAX(right - left, 0), MAX(bottom - top, 0)};
    return canvas;
}

/* NULL outside the clip. */
static acd_screen_cell *cell_at(const acd_canvas *canvas, int x, int y) {
    x += canvas->left;
    y += canvas->top;
    return acd_rect_holds(canvas->clip, x, y)
               ? &canvas->screen->cells[y * canvas->screen->width + x]
               : NULL;
}

static void blank(acd_screen_cell *cell) {
    *cell = (acd_screen_cell){{' '}, cell->style};
}

/* Half of a wide character cannot stay, so covering one half blanks the other. */
static acd_screen_cell *put(const acd_canvas *canvas, int x, int y, gunichar glyph,
                            acd_style style) {
    acd_screen_cell *cell = cell_at(canvas, x, y);
    if (!cell) {
        return NULL;
    }
    if (cell->characters[0] == 0) {
        blank(cell - 1);
    } else if (canvas->left + x + 1 < canvas->screen->width && cell[1].characters[0] == 0) {
        blank(cell + 1);
    }
    *cell = (acd_screen_cell){{glyph}, style};
    return cell;
}

void acd_draw_glyph(acd_canvas canvas, int x, int y, gunichar glyph, acd_style style) {
    put(&canvas, x, y, MAX(glyph, ' '), style);
}

void acd_draw_fill(acd_canvas canvas, acd_rect area, gunichar glyph, acd_style style) {
    const acd_canvas part = acd_canvas_part(canvas, area);
    for (int y = 0; y < part.clip.height; y++) {
        for (int x = 0; x < part.clip.width; x++) {
            acd_draw_glyph(part, part.clip.x - part.left + x, part.clip.y - part.top + y, glyph,
                           style);
        }
    }
}

void acd_draw_paper(acd_canvas canvas, acd_rect area, acd_ink paper) {
    const acd_rect clip = acd_canvas_part(canvas, area).clip;
    for (int y = clip.y; y < clip.y + clip.height; y++) {
        for (int x = clip.x; x < clip.x + clip.width; x++) {
            canvas.screen->cells[y * canvas.screen->width + x].style.paper = paper;
        }
    }
}

static void add_mark(acd_screen_cell *cell, gunichar mark) {
    for (size_t i = 1; cell && i < ACD_CELL_CHARACTERS; i++) {
        if (cell->characters[i] == 0) {
            cell->characters[i] = mark;
            return;
        }
    }
}

/* Returns the column after it. */
static int put_printable(const acd_canvas *canvas, int x, int y, acd_style style, const char *text,
                         size_t length) {
    acd_screen_cell *last = NULL;
    for (const char *at = text; at < text + length; at = g_utf8_find_next_char(at, NULL)) {
        const gunichar character = g_utf8_get_char(at);
        if (character >= 0x80 && g_unichar_iszerowidth(character)) {
            add_mark(last, character);
        } else if (character < 0x80 || !g_unichar_iswide(character)) {
            last = put(canvas, x++, y, character, style);
        } else {
            acd_screen_cell *left = put(canvas, x++, y, ' ', style);
            acd_screen_cell *right = put(canvas, x++, y, ' ', style);
            last = right ? left : NULL;
            if (last) {
                left->characters[0] = character;
                right->characters[0] = 0;
            }
        }
    }
    return x;
}

static int put_field(const acd_canvas *canvas, int x, int y, int width, acd_align align,
                     acd_style style, const char *raw) {
    if (width <= 0) {
        return x;
    }
    g_autofree char *text = acd_text_printable(raw, !canvas->abilities.utf8);
    const size_t needed = acd_text_width(text);
    if (needed > (size_t)width) {
        x = put_printable(canvas, x, y, style, text, acd_text_fitting(text, (size_t)width - 1));
        put(canvas, x, y, canvas->abilities.utf8 ? U'…' : '~', style);
        return x + 1;
    }
    const int spare = width - (int)needed;
    x += align == ACD_ALIGN_RIGHT ? spare : align == ACD_ALIGN_CENTRE ? spare / 2 : 0;
    return put_printable(canvas, x, y, style, text, strlen(text));
}

int acd_measure(acd_canvas canvas, const char *text) {
    g_autofree char *printable = acd_text_printable(text, !canvas.abilities.utf8);
    return (int)acd_text_width(printable);
}

int acd_draw_text(acd_canvas canvas, int x, int y, acd_style style, const char *text) {
    return put_field(&canvas, x, y, canvas.width - x, ACD_ALIGN_LEFT, style, text);
}

int acd_draw_format(acd_canvas canvas, int x, int y, acd_style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return acd_draw_text(canvas, x, y, style, text);
}

void acd_draw_field(acd_canvas canvas, int x, int y, int width, acd_align align, acd_style style,
                    const char *text) {
    put_field(&canvas, x, y, width, align, style, text);
}

/* Bytes of printable text that go on one line: whole words if any fits, and never none. */
static size_t line_length(const char *text, size_t width) {
    const size_t fitting = acd_text_fitting(text, width);
    if (text[fitting] == '\0') {
        return fitting;
    }
    for (size_t end = fitting; end > 0; end--) {
        if (text[end] == ' ') {
            return end;
        }
    }
    return fitting > 0 ? fitting : (size_t)(g_utf8_find_next_char(text, NULL) - text);
}

int acd_draw_wrapped(acd_canvas canvas, int y, acd_align align, acd_style style, const char *text) {
    g_auto(GStrv) paragraphs = g_strsplit(text, "\n", -1);
    int rows = 0;
    for (char **paragraph = paragraphs; *paragraph; paragraph++) {
        g_autofree char *printable = acd_text_printable(*paragraph, !canvas.abilities.utf8);
        const char *rest = printable;
        do {
            const size_t length = line_length(rest, (size_t)canvas.width);
            g_autofree char *line = g_strndup(rest, length);
            put_field(&canvas, 0, y + rows++, canvas.width, align, style, line);
            rest += length;
            rest += strspn(rest, " ");
        } while (*rest);
    }
    return rows;
}

void acd_draw_notice(acd_canvas canvas, const char *text) {
    const int margin = canvas.width > 20 ? 2 : 0;
    const int width = canvas.width - 2 * margin;
    const acd_canvas unseen = acd_canvas_part(canvas, (acd_rect){0, 0, width, 0});
    const int rows = acd_draw_wrapped(unseen, 0, ACD_ALIGN_CENTRE, ACD_DIM, text);
    acd_draw_wrapped(acd_canvas_part(canvas, (acd_rect){margin, 0, width, canvas.height}),
                     MAX((canvas.height - rows) / 2, 0), ACD_ALIGN_CENTRE, ACD_DIM, text);
}
