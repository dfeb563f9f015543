#include "acd/shell/flags.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/base/text.h"

#include <string.h>

typedef enum {
    COMMANDS,
    SCRIPT,
    JSON,
    PLAIN,
    SEED,
    THREADS,
    GRAPHICS,
    HELP,
    VERSION,
    FLAG_COUNT
} flag;

static const char *const graphics_names[] = {"auto", "kitty", "sixel", "off", NULL};

const acd_parameter acd_flags[] = {
    [COMMANDS] = {"-c", ACD_VALUE_TEXT, "COMMANDS",
                  .help = "run these commands, separated by `;`, and exit"},
    [SCRIPT] = {"-f", ACD_VALUE_PATH, "SCRIPT",
                .help = "run the commands in this file (- for standard input), and exit"},
    [JSON] = {"--json", .help = "print each result as one line of JSON"},
    [PLAIN] = {"--plain", .help = "a prompt with text output and no panels"},
    [SEED] = {"--seed", ACD_VALUE_INTEGER, .most = 0x1p53,
              .help = "random seed for every command (default: 1)"},
    [THREADS] = {"--threads", ACD_VALUE_INTEGER, .least = 1, .most = 1024,
                 .help = "threads to use; results do not depend on it (default: all cores)"},
    [GRAPHICS] = {"--graphics", ACD_VALUE_CHOICE, "MODE", .choices = graphics_names,
                  .help = "pictures: auto, kitty, sixel or off (default: ACD_GRAPHICS, or auto)"},
    [HELP] = {"--help", .help = "show how to call acd, and exit"},
    [VERSION] = {"--version", .help = "show the version, and exit"},
    [FLAG_COUNT] = {0}};

static void clear_invocation(void *object) {
    g_array_unref(((acd_invocation *)object)->batch);
}

static bool find_flag(const char *name, flag *found, acd_error *error) {
    acd_suggestion suggestion = {.typed = name};
    for (*found = 0; *found < FLAG_COUNT; ++*found) {
        if (strcmp(acd_flags[*found].name, strcmp(name, "-h") == 0 ? "--help" : name) == 0) {
            return true;
        }
        if (*found > SCRIPT) {
            acd_suggestion_offer(&suggestion, acd_flags[*found].name);
        }
    }
    if (suggestion.best) {
        return acd_fail(error, "unknown option %.80s; did you mean %s?", name, suggestion.best);
    }
    return acd_fail(error, "unknown option %.80s", name);
}

static bool find_graphics(const char *name, acd_graphics *graphics) {
    for (int i = 0; name && graphics_names[i]; i++) {
        if (g_ascii_strcasecmp(name, graphics_names[i]) == 0) {
            *graphics = (acd_graphics)i;
            return true;
        }
    }
    return false;
}

static bool take(acd_invocation *invocation, flag which, const char *value, acd_error *error) {
    const acd_parameter *parameter = &acd_flags[which];
    guint64 number = 0;
    if (parameter->kind == ACD_VALUE_INTEGER &&
        !g_ascii_string_to_unsigned(value, 10, (guint64)parameter->least, (guint64)parameter->most,
                                    &number, NULL)) {
        return acd_fail(error, "%s must be a whole number from %.0f to %.0f, not \"%.80s\"",
                        parameter->name, parameter->least, parameter->most, value);
    }
    if (which == GRAPHICS && !find_graphics(value, &invocation->graphics)) {
        return acd_fail(error, "--graphics must be auto, kitty, sixel or off, not \"%.80s\"",
                        value);
    }
    if (which == COMMANDS || which == SCRIPT) {
        const acd_batch_item item = {which == SCRIPT, value};
        g_array_append_val(invocation->batch, item);
    }
    invocation->json |= which == JSON;
    invocation->plain |= which == PLAIN;
    invocation->help |= which == HELP;
    invocation->version |= which == VERSION;
    invocation->seed = which == SEED ? number : invocation->seed;
    invocation->threads = which == THREADS ? (int)number : invocation->threads;
    return true;
}

/* Takes the word at `*at`, and the next one if that is its value. */
static bool read_flag(acd_invocation *invocation, const char *const **at, acd_error *error) {
    const char *equals = strchr(**at, '=');
    g_autofree char *name = g_strndup(**at, strcspn(**at, "="));
    flag which = HELP;
    if (!find_flag(name, &which, error)) {
        return false;
    }
    if (acd_flags[which].kind == ACD_VALUE_NONE) {
        return equals ? acd_fail(error, "%s takes no value", name)
                      : take(invocation, which, "", error);
    }
    const char *value = equals ? equals + 1 : *++*at;
    return value ? take(invocation, which, value, error)
                 : acd_fail(error, "%s needs a value", name);
}

acd_invocation *acd_invocation_parse(const char *const *arguments, acd_error *error) {
    ACD_HELD acd_invocation *invocation = ACD_SHARED(acd_invocation, clear_invocation);
    invocation->batch = g_array_new(FALSE, FALSE, sizeof(acd_batch_item));
    invocation->seed = ACD_DEFAULT_SEED;
    find_graphics(getenv("ACD_GRAPHICS"), &invocation->graphics);
    bool flags_ended = false;
    for (const char *const *at = arguments; *at; at++) {
        if (!flags_ended && strcmp(*at, "--") == 0) {
            flags_ended = true;
        } else if (!flags_ended && (*at)[0] == '-' && (*at)[1]) {
            if (!read_flag(invocation, &at, error)) {
                return NULL;
            }
        } else if (invocation->graph) {
            acd_fail(error,
                     "one graph at a time, but \"%.200s\" follows \"%.200s\"; commands go after -c",
                     *at, invocation->graph);
            return NULL;
        } else {
            invocation->graph = *at;
        }
    }
    return acd_retain(invocation);
}

void acd_print_usage(FILE *file) {
    fputs("Usage: " ACD_SYNOPSIS "\n\n"
          "Finds a network's communities and the edges that do not belong.\n"
          "GRAPH is a file, or a bundled dataset such as karate or polbooks. On a terminal\n"
          "acd opens the explorer. With -c, -f or commands on standard input it runs them,\n"
          "stops at the first failure, and exits.\n\n",
          file);
    for (const acd_parameter *each = acd_flags; each->name; each++) {
        g_autofree char *usage = acd_parameter_usage(each);
        fprintf(file, "  %-17s%s\n", usage, each->help);
    }
    fputs("\nExamples:\n"
          "  acd polbooks\n"
          "  acd edges.csv -c 'fit 4; anomalies --top 10; export members members.csv'\n"
          "  acd -c help\n\n"
          "Exit status: 0, 1 for a failed command, 2 for a wrong call, 130 on interrupt.\n",
          file);
}
