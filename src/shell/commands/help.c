/* `help`: list the commands, or explain one. */
#include "acd/shell/call.h"

#include <string.h>

enum { OPTION_COLUMN = 22 };

static void list_commands(acd_result *result) {
    json_t *names = json_array();
    acd_result_say(result, "Commands; `help COMMAND` has the options and an example.");
    for (acd_section section = 0; section < ACD_SECTION_COUNT; section++) {
        acd_result_say(result, "%s", "");
        acd_result_say(result, "%s", acd_section_titles[section]);
        for (size_t i = 0; acd_commands[i]; i++) {
            if (acd_commands[i]->section == section) {
                acd_result_say(result, "  %-11s\t%s", acd_commands[i]->name,
                               acd_commands[i]->summary);
                json_array_append_new(names, json_string(acd_commands[i]->name));
            }
        }
    }
    acd_result_json(result, "commands", names);
}

static void describe(acd_result *result, const acd_command *command) {
    g_autofree char *usage = acd_command_usage(command);
    acd_result_text(result, "name", command->name);
    acd_result_text(result, "summary", command->summary);
    acd_result_text(result, "usage", usage);
    acd_result_text(result, "example", command->example);

    acd_result_say(result, "%s: %s", command->name, command->summary);
    acd_result_say(result, "Example: \t%s", command->example);
    g_auto(GStrv) paragraphs = g_strsplit(command->details, "\n", -1);
    for (size_t i = 0; paragraphs[i]; i++) {
        acd_result_say(result, "%s", "");
        acd_result_say(result, "%s", paragraphs[i]);
    }
    for (const acd_parameter *each = command->parameters; each && each->name; each++) {
        g_autofree char *form = acd_parameter_usage(each);
        const bool fits = strlen(form) < OPTION_COLUMN;
        if (each == command->parameters) {
            acd_result_say(result, "%s", "");
        }
        if (!fits) {
            acd_result_say(result, "  %s", form);
        }
        acd_result_say(result, "  %-*s\t%s", OPTION_COLUMN, fits ? form : "", each->help);
    }
}

static bool run_help(acd_call *call) {
    const char *name = acd_text_argument(call->arguments, "COMMAND", NULL);
    call->result->view = ACD_VIEW_RESULT;
    if (!name) {
        list_commands(call->result);
        return true;
    }
    const acd_command *command = acd_command_find(name, call->error);
    if (command) {
        describe(call->result, command);
    }
    return command != NULL;
}

const acd_command acd_command_help = {
    .name = "help",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "list the commands, or explain one",
    .details = "Separate commands with `;`. Put a word with spaces in \"quotes\". A word that "
               "starts with `#` begins a comment.",
    .example = "help fit",
    .parameters =
        (const acd_parameter[]){{"COMMAND", ACD_VALUE_COMMAND, .help = "the command to explain"},
                                {0}},
    .run = run_help,
};
