#include "acd/shell/command.h"

#include "acd/base/text.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#define COMMAND(name) extern const acd_command acd_command_##name;
#include "commands/list.h"
#undef COMMAND

const acd_command *const acd_commands[] = {
#define COMMAND(name) &acd_command_##name,
#include "commands/list.h"
#undef COMMAND
    NULL};

const char *const acd_section_titles[] = {"Data",   "Model",       "Results",
                                          "Review", "Experiments", "Workspace"};

/* What people type from habit, and the command that they are after. */
static const char *const habits[][2] = {{"exit", "quit"},   {"q", "quit"},    {"?", "help"},
                                        {"ls", "datasets"}, {"read", "load"}, {"import", "load"},
                                        {"mu", "set mu"},   {"μ", "set mu"},  {"pi", "set pi"},
                                        {"π", "set pi"},    {"show", "view"}, {"plot", "view plot"},
                                        {"run", "fit"}};

const acd_command *acd_command_find(const char *name, acd_error *error) {
    acd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; acd_commands[i]; i++) {
        if (strcmp(acd_commands[i]->name, name) == 0) {
            return acd_commands[i];
        }
        acd_suggestion_offer(&suggestion, acd_commands[i]->name);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(habits); i++) {
        suggestion.best = strcmp(habits[i][0], name) == 0 ? habits[i][1] : suggestion.best;
    }
    if (suggestion.best) {
        acd_fail(error, "unknown command \"%.80s\"; did you mean %s?", name, suggestion.best);
    } else {
        acd_fail(error, "unknown command \"%.80s\"; `help` lists the commands", name);
    }
    return NULL;
}

static char *placeholder_of(const acd_parameter *parameter) {
    static const char *const by_kind[] = {
        [ACD_VALUE_INTEGER] = "N",      [ACD_VALUE_REAL] = "X",
        [ACD_VALUE_RANGE] = "FROM..TO", [ACD_VALUE_TEXT] = "TEXT",
        [ACD_VALUE_PATH] = "PATH",      [ACD_VALUE_GRAPH] = "NAME|PATH",
        [ACD_VALUE_NODE] = "NODE",      [ACD_VALUE_ATTRIBUTE] = "ATTRIBUTE",
        [ACD_VALUE_COMMAND] = "COMMAND"};
    if (parameter->placeholder) {
        return g_strdup(parameter->placeholder);
    }
    if (parameter->kind == ACD_VALUE_CHOICE) {
        return acd_text_join(parameter->choices, "|");
    }
    return g_strdup(acd_is_option(parameter) ? by_kind[parameter->kind] : parameter->name);
}

char *acd_parameter_usage(const acd_parameter *parameter) {
    if (parameter->kind == ACD_VALUE_NONE) {
        return g_strdup(parameter->name);
    }
    g_autofree char *placeholder = placeholder_of(parameter);
    return acd_is_option(parameter) ? g_strconcat(parameter->name, " ", placeholder, NULL)
                                    : g_steal_pointer(&placeholder);
}

char *acd_command_usage(const acd_command *command) {
    GString *usage = g_string_new(command->name);
    for (const acd_parameter *parameter = command->parameters; parameter && parameter->name;
         parameter++) {
        g_autofree char *part = acd_parameter_usage(parameter);
        g_string_append_printf(usage, parameter->required ? " %s" : " [%s]", part);
    }
    return g_string_free(usage, FALSE);
}
