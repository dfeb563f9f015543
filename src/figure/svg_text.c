#include "svg_text.h"

#include "acd/base/text.h"

#include <stdlib.h>
#include <string.h>

static void append_escaped(GString *out, const char *printable) {
    for (const char *at = printable; *at; at = g_utf8_offset_to_pointer(at, 1)) {
        const gunichar character = g_utf8_get_char(at);
        if (character == '&' || character == '<' || character == '>') {
            g_string_append(out, character == '&' ? "&amp;" : character == '<' ? "&lt;" : "&gt;");
        } else {
            /* XML has no way to write these two. */
            const bool forbidden = character == 0xfffe || character == 0xffff;
            g_string_append_unichar(out, forbidden ? 0xfffd : character);
        }
    }
}

static void append_number(GString *out, const char *before, double value) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(out, before);
    g_string_append(out, g_ascii_formatd(digits, sizeof digits, "%.2f", value));
}

static void append_text(GString *out, const acd_written *written, double scale) {
    const acd_box box = written->box;
    const double baseline = 0.9 * written->size;
    /* Turned text is placed in turned coordinates. */
    append_number(out, "<text x=\"", scale * (written->turned ? -box.y - box.height : box.x));
    append_number(out, "\" y=\"", scale * ((written->turned ? box.x : box.y) + baseline));
    append_number(out, "\" font-size=\"", scale * written->size);
    append_number(out, "\" textLength=\"", scale * (written->turned ? box.height : box.width));
    g_string_append(out, written->turned ? "\" transform=\"rotate(-90)\">" : "\">");
    append_escaped(out, written->text);
    g_string_append(out, "</text>\n");
}

void acd_svg_add_text(GByteArray *svg, const acd_pen *pen, const char *title) {
    g_autoptr(GString) out = g_string_new_len((const char *)svg->data, svg->len);
    const char *root = strstr(out->str, "<svg");
    const char *end = g_strrstr(out->str, "</svg>");
    if (!root || !end) {
        return;
    }
    const gssize after_root = strchr(root, '>') + 1 - out->str;
    g_string_truncate(out, end - out->str);
    g_string_append(out, "<g fill-opacity=\"0\" font-family=\"" ACD_FIGURE_FONTS "\">\n");
    for (guint i = 0; i < pen->written->len; i++) {
        append_text(out, &g_array_index(pen->written, acd_written, i), pen->pixels_per_unit);
    }
    g_string_append(out, "</g>\n</svg>\n");

    g_autofree char *printable = acd_text_printable(title, false);
    g_autoptr(GString) heading = g_string_new("\n<title>");
    append_escaped(heading, printable);
    g_string_append(heading, "</title>");
    g_string_insert(out, after_root, heading->str);

    g_byte_array_set_size(svg, 0);
    g_byte_array_append(svg, (const guint8 *)out->str, (guint)out->len);
}
