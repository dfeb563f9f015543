/* The manual in roff, with the man macros. */
#include "acd/shell/flags.h"
#include "acd/shell/manual.h"
#include "style.h"

#include <stdlib.h>
#include <string.h>

/* Typed text keeps its ASCII hyphens and quotes, which roff would otherwise make typographic. */
static void write_character(FILE *file, gunichar character, bool typed) {
    static const char special[] = "\\-'\"~^|";
    static const char *const escapes[] = {"\\e", "\\-", "\\(aq", "\\(dq", "\\(ti", "\\(ha", "|\\:"};
    const char *found = character < 0x80 ? strchr(special, (int)character) : NULL;
    if (found && (typed || character != '\'')) {
        fputs(escapes[found - special], file);
    } else if (character >= 0x80) {
        fprintf(file, "\\[u%04X]", character);
    } else {
        fputc((int)character, file);
    }
}

static void write_line(FILE *file, const char *text) {
    bool typed = false;
    /* Keeps a dot or an apostrophe from starting a request. */
    fputs("\\&", file);
    for (const char *at = text; *at; at = g_utf8_offset_to_pointer(at, 1)) {
        if (*at == '`') {
            typed = !typed;
            fputs(typed ? "\\fB" : "\\fR", file);
        } else {
            write_character(file, g_utf8_get_char(at), typed);
        }
    }
    fputs(typed ? "\\fR\n" : "\n", file);
}

static void write_typed(FILE *file, const char *text) {
    g_autofree char *marked = g_strconcat("`", text, "`", NULL);
    write_line(file, marked);
}

static void heading(FILE *file, const char *text) {
    g_autofree char *capitals = g_ascii_strup(text, -1);
    fprintf(file, ".SH %s\n", capitals);
}

static void subheading(FILE *file, const char *text) {
    fprintf(file, ".SS %s\n", text);
}

static void paragraph(FILE *file, const char *text) {
    fputs(".PP\n", file);
    write_line(file, text);
}

static void begin_terms(FILE *file, const char *term_title, const char *meaning_title) {
    (void)file;
    (void)term_title;
    (void)meaning_title;
}

static void term(FILE *file, const char *name, const char *meaning) {
    fputs(".TP\n", file);
    write_typed(file, name);
    write_line(file, meaning);
}

void acd_write_manual_page(FILE *file, const char *date) {
    static const acd_manual_style roff = {heading,     subheading,  paragraph,
                                          write_typed, begin_terms, term};
    fprintf(file,
            ".TH ACD 1 \"%s\" \"acd " ACD_VERSION "\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\n"
            "acd \\- find a network's communities and the edges that do not belong\n",
            date);
    heading(file, "Synopsis");
    write_typed(file, ACD_SYNOPSIS);
    heading(file, "Description");
    paragraph(file, "acd fits a model in which each pair of nodes is either explained by "
                    "overlapping communities or anomalous. It gives each node's memberships, and "
                    "for each pair the chance Q that it is anomalous. μ is the prior chance of "
                    "that, and π the mean weight of an anomalous pair.");
    acd_manual_write_reference(file, &roff);
    acd_manual_write_appendix(file, &roff);
}
