/* The parts that the manual page and the Markdown reference share, in either's style. */
#include "style.h"

#include "acd/io/datasets.h"
#include "acd/shell/flags.h"

#include <stdlib.h>

typedef struct {
    const char *term, *meaning;
} entry;

static void write_entries(FILE *file, const acd_manual_style *style, entry titles,
                          const entry *entries) {
    style->begin_terms(file, titles.term, titles.meaning);
    for (; entries->term; entries++) {
        style->term(file, entries->term, entries->meaning);
    }
}

static void write_parameters(FILE *file, const acd_manual_style *style,
                             const acd_parameter *parameters) {
    style->begin_terms(file, "argument", "meaning");
    for (; parameters->name; parameters++) {
        g_autofree char *usage = acd_parameter_usage(parameters);
        style->term(file, usage, parameters->help);
    }
}

static void write_calling(FILE *file, const acd_manual_style *style) {
    style->heading(file, "Options");
    style->paragraph(file, "`GRAPH` is a file, or a bundled dataset such as `polbooks`. On a "
                           "terminal, acd opens the explorer and fits the graph. With `-c`, `-f` "
                           "or commands on standard input, it loads the graph, runs the commands, "
                           "stops at the first failure, and exits.");
    write_parameters(file, style, acd_flags);

    style->heading(file, "Words and quoting");
    style->paragraph(file, "A command is its name, then words and options. Options go anywhere, as "
                           "`--mu 0.05` or `--mu=0.05`. You can type `μ` and `π` for `mu` and "
                           "`pi`. A path may start with `~`.");
    write_entries(
        file, style, (entry){"sign", "meaning"},
        (const entry[]){{";", "ends a command"},
                        {"#", "at the start of a word, begins a comment"},
                        {"\"two words\"", "one word, never an option; knows `\\\"`, `\\\\`, "
                                          "`\\n`, `\\r`, `\\t` and `\\xNN`"},
                        {"'two words'", "one word, exactly as typed"},
                        {"NAME@2", "the second of several nodes with the same name"},
                        {0}});

    style->heading(file, "Scripts and JSON");
    style->paragraph(file, "A script is a text file of commands, run with `acd -f SCRIPT` or "
                           "`source SCRIPT`. An error names its line, and a failed command leaves "
                           "the workspace as it was. The same seed gives the same results at any "
                           "number of threads.");
    style->paragraph(file, "Results go to standard output; errors, warnings and progress go to "
                           "standard error. With `--json`, each command prints one line: an object "
                           "with `command` and its results, and with `rows` if it has a table.");

    style->heading(file, "Exit status");
    write_entries(file, style, (entry){"status", "meaning"},
                  (const entry[]){{"0", "every command succeeded"},
                                  {"1", "a command failed"},
                                  {"2", "acd was called wrongly"},
                                  {"130", "interrupted by Ctrl-C"},
                                  {0}});
}

static void write_command(FILE *file, const acd_manual_style *style, const acd_command *command) {
    static const char *const needs[] = {"", " Needs a graph.", " Needs a fit."};
    style->subheading(file, command->name);
    g_autofree char *usage = acd_command_usage(command);
    style->usage(file, usage);

    g_autofree char *text =
        g_strdup_printf("%c%s.%s %s", g_ascii_toupper(*command->summary), command->summary + 1,
                        needs[command->needs], command->details);
    g_auto(GStrv) paragraphs = g_strsplit(text, "\n", -1);
    for (char **paragraph = paragraphs; *paragraph; paragraph++) {
        if (*g_strstrip(*paragraph)) {
            style->paragraph(file, *paragraph);
        }
    }
    if (command->parameters) {
        write_parameters(file, style, command->parameters);
    }
    g_autofree char *example = g_strdup_printf("Example: `%s`", command->example);
    style->paragraph(file, example);
}

void acd_manual_write_reference(FILE *file, const acd_manual_style *style) {
    write_calling(file, style);
    for (acd_section section = 0; section < ACD_SECTION_COUNT; section++) {
        g_autofree char *title = g_strconcat(acd_section_titles[section], " commands", NULL);
        style->heading(file, title);
        for (size_t i = 0; acd_commands[i]; i++) {
            if (acd_commands[i]->section == section) {
                write_command(file, style, acd_commands[i]);
            }
        }
    }
}

void acd_manual_write_appendix(FILE *file, const acd_manual_style *style) {
    style->heading(file, "Keys");
    style->paragraph(file, "In the explorer a letter always goes to the prompt. While the prompt "
                           "is empty, `[` and `]` move μ, `{` and `}` move π, the digits pick a "
                           "view, and `?` lists the other keys. Ctrl-C cancels the running work, "
                           "and Ctrl-D quits.");
    style->heading(file, "Datasets");
    for (const acd_dataset *dataset = acd_datasets; dataset->name; dataset++) {
        g_autofree char *about = g_strdup_printf("%s (%s)", dataset->about, dataset->credit);
        style->term(file, dataset->name, about);
    }
    style->heading(file, "Environment");
    write_entries(file, style, (entry){"variable", "meaning"},
                  (const entry[]){{"ACD_THEME", "`light` or `dark`, where the terminal does not "
                                                "say what its background is"},
                                  {"ACD_GRAPHICS", "the default for `--graphics`"},
                                  {"NO_COLOR", "turns colour off when it is not empty"},
                                  {"TERM", "`dumb` gives the prompt of `--plain`"},
                                  {"XDG_STATE_HOME", "the prompt's history is kept in `acd/` "
                                                     "there (default: `~/.local/state`)"},
                                  {0}});
    style->heading(file, "See also");
    style->paragraph(file, "H. Safdari and C. De Bacco, Anomaly detection and community detection "
                           "in networks, Journal of Big Data 9, 122 (2022). acd is an independent "
                           "implementation of their model.");
    style->paragraph(file, "The longer guides are installed in `share/doc/acd`.");
}
