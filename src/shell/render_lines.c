/* Sentences made printable and wrapped to a width. */
#include "acd/shell/render.h"

#include "acd/base/memory.h"

#include <string.h>

/* Bytes of the next line: up to the last space that fits, else as much as fits. */
static size_t next_break(const char *text, size_t columns) {
    const size_t fitting = acd_text_fitting(text, columns);
    if (!text[fitting]) {
        return fitting;
    }
    const char *space = memrchr(text, ' ', fitting + 1);
    if (space && space > text) {
        return (size_t)(space - text);
    }
    return fitting ? fitting : (size_t)(g_utf8_find_next_char(text, NULL) - text);
}

bool acd_render_wrapped(const char *text, acd_text_style style, acd_line_function *emit,
                        void *context) {
    const char *tab = strchr(text, '\t');
    const size_t label_size = tab ? (size_t)(tab - text) : strspn(text, " ");
    g_autofree char *raw_label = g_strndup(text, label_size);
    g_autofree char *label = acd_text_printable(raw_label, style.ascii);
    g_autofree char *body = acd_text_printable(text + label_size + (tab != NULL), style.ascii);
    const size_t width = style.width ? style.width : SIZE_MAX;
    size_t indent = acd_text_width(label);
    if (indent > width / 2) {
        if (tab && !emit(context, g_strchomp(label))) {
            return false;
        }
        indent = MIN(4, width / 2);
        label[0] = '\0';
    }
    const char *rest = body;
    do {
        const size_t size = next_break(rest, width - indent);
        g_autofree char *line =
            g_strdup_printf("%*s%.*s", *label ? 0 : (int)indent, label, (int)size, rest);
        if (!emit(context, g_strchomp(line))) {
            return false;
        }
        rest += size + strspn(rest + size, " ");
        label[0] = '\0';
    } while (*rest);
    return true;
}
