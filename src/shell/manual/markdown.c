/* The manual's reference part in Markdown. */
#include "acd/shell/flags.h"
#include "acd/shell/manual.h"
#include "style.h"

#include <stdlib.h>
#include <string.h>

#define LINE_COLUMNS 96

static void write_escaped(FILE *file, const char *text, bool in_table) {
    bool typed = false;
    for (; *text; text++) {
        typed ^= *text == '`';
        if ((in_table && *text == '|') || (!typed && strchr("*_<[\\", *text))) {
            fputc('\\', file);
        }
        fputc(*text, file);
    }
}

static void heading(FILE *file, const char *text) {
    fprintf(file, "\n## %s\n", text);
}

static void subheading(FILE *file, const char *text) {
    fprintf(file, "\n### %s\n", text);
}

static void paragraph(FILE *file, const char *text) {
    fputc('\n', file);
    write_escaped(file, text, false);
    fputc('\n', file);
}

/* Wrapped before a bracket. */
static void usage(FILE *file, const char *line) {
    g_auto(GStrv) parts = g_strsplit(line, " [", -1);
    fprintf(file, "\n```text\n%s", parts[0]);
    size_t column = strlen(parts[0]);
    for (char **part = parts + 1; *part; part++) {
        const size_t width = strlen(*part) + 2;
        const bool fits = column + width <= LINE_COLUMNS;
        fprintf(file, "%s[%s", fits ? " " : "\n    ", *part);
        column = (fits ? column : 3) + width;
    }
    fputs("\n```\n", file);
}

static void begin_terms(FILE *file, const char *term_title, const char *meaning_title) {
    fprintf(file, "\n| %s | %s |\n| --- | --- |\n", term_title, meaning_title);
}

static void term(FILE *file, const char *name, const char *meaning) {
    g_autofree char *typed = g_strconcat("`", name, "`", NULL);
    fputs("| ", file);
    write_escaped(file, typed, true);
    fputs(" | ", file);
    write_escaped(file, meaning, true);
    fputs(" |\n", file);
}

static void write_index(FILE *file) {
    begin_terms(file, "section", "commands");
    for (acd_section section = 0; section < ACD_SECTION_COUNT; section++) {
        fprintf(file, "| %s |", acd_section_titles[section]);
        for (size_t i = 0; acd_commands[i]; i++) {
            if (acd_commands[i]->section == section) {
                fprintf(file, " [`%s`](#%s)", acd_commands[i]->name, acd_commands[i]->name);
            }
        }
        fputs(" |\n", file);
    }
}

void acd_write_command_reference(FILE *file) {
    static const acd_manual_style markdown = {heading, subheading,  paragraph,
                                              usage,   begin_terms, term};
    fputs("<!-- `make docs-commands` writes this page from the command table; edit that instead. "
          "-->\n"
          "# Commands\n",
          file);
    usage(file, ACD_SYNOPSIS);
    paragraph(file, "Every command works alike in the explorer, with `--plain`, in a script and "
                    "with `--json`. Each example works after `load polbooks; fit`.");
    write_index(file);
    acd_manual_write_reference(file, &markdown);
}
