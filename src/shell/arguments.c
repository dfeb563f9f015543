#include "acd/shell/arguments.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"

#include <math.h>
#include <string.h>

typedef struct {
    char *text;       /* NULL when not given */
    acd_range number; /* a single number or a choice is `from` */
} value;

struct acd_arguments {
    const acd_command *command;
    const acd_parameter *parameters;
    size_t count;
    value *values; /* one per parameter */
};

static void clear_arguments(void *object) {
    acd_arguments *arguments = object;
    for (size_t i = 0; i < arguments->count; i++) {
        free(arguments->values[i].text);
    }
    free(arguments->values);
}

static char *in_latin(const char *text) {
    GString *latin = g_string_new(text);
    /* Keyboards give the micro sign as often as the Greek letter. */
    g_string_replace(latin, "\u03bc", "mu", 0);
    g_string_replace(latin, "\u00b5", "mu", 0);
    g_string_replace(latin, "π", "pi", 0);
    return g_string_free(latin, FALSE);
}

static bool check_bounds(const acd_parameter *parameter, const char *text, double number,
                         acd_error *error) {
    const double least = parameter->least;
    const double most = parameter->most;
    if (most != 0 && (number < least || number > most)) {
        return acd_fail(error, "%s must be from %.16g to %.16g, not %.80s", parameter->name, least,
                        most, text);
    }
    if (least != 0 && number < least) {
        return acd_fail(error, "%s must be at least %.16g, not %.80s", parameter->name, least,
                        text);
    }
    return true;
}

bool acd_read_number(const char *name, const char *text, double *number, acd_error *error) {
    if (acd_text_to_real(text, number)) {
        return true;
    }
    return acd_fail(error, "%s must be a number, not \"%.80s\"%s", name, text,
                    strchr(text, ',') ? "; write it with a decimal point and no commas" : "");
}

static bool read_bounded(const acd_parameter *parameter, const char *text, double *number,
                         acd_error *error) {
    if (!acd_read_number(parameter->name, text, number, error)) {
        return false;
    }
    const bool whole = parameter->kind == ACD_VALUE_INTEGER;
    if (whole && *number != floor(*number)) {
        return acd_fail(error, "%s must be a whole number, not %.80s", parameter->name, text);
    }
    if (!check_bounds(parameter, text, *number, error)) {
        return false;
    }
    return !whole || fabs(*number) <= 0x1p53 ||
           acd_fail(error, "%s is too large: %.80s", parameter->name, text);
}

static bool read_range(const acd_parameter *parameter, const char *text, acd_range *range,
                       acd_error *error) {
    const char *dots = strstr(text, "..");
    if (!dots) {
        return acd_fail(error, "\"%.80s\" is not a range; write it as FROM..TO, such as 2..8",
                        text);
    }
    g_autofree char *from = g_strndup(text, (size_t)(dots - text));
    if (dots[2] == '.' && !g_ascii_isdigit(dots[3])) {
        return acd_fail(error, "a range has two dots, as in 2..8, not \"%.80s\"", text);
    }
    if (!read_bounded(parameter, from, &range->from, error) ||
        !read_bounded(parameter, dots + 2, &range->to, error)) {
        return false;
    }
    return range->from <= range->to ||
           acd_fail(error, "the range %.80s runs backwards; put the lower end first", text);
}

bool acd_read_choice(const char *name, const char *const *choices, const char *text, size_t *index,
                     acd_error *error) {
    g_autofree char *latin = in_latin(text);
    acd_suggestion suggestion = {.typed = latin};
    for (*index = 0; choices[*index]; ++*index) {
        if (g_ascii_strcasecmp(latin, choices[*index]) == 0) {
            return true;
        }
        acd_suggestion_offer(&suggestion, choices[*index]);
    }
    g_autofree char *listed = acd_text_join(choices, ", ");
    g_autofree char *hint =
        suggestion.best ? g_strdup_printf("; did you mean %s?", suggestion.best) : g_strdup("");
    return acd_fail(error, "%s must be one of %s, not \"%.80s\"%s", name, listed, text, hint);
}

static bool read_choice(const acd_parameter *parameter, const char *text, double *number,
                        acd_error *error) {
    size_t index = 0;
    const bool found = acd_read_choice(parameter->name, parameter->choices, text, &index, error);
    *number = (double)index;
    return found;
}

static bool read_value(const acd_parameter *parameter, const char *text, value *into,
                       acd_error *error) {
    const bool is_path = parameter->kind == ACD_VALUE_PATH || parameter->kind == ACD_VALUE_GRAPH;
    if (into->text) {
        return acd_fail(error, "%s is given twice", parameter->name);
    }
    into->text = is_path && g_str_has_prefix(text, "~/")
                     ? g_strconcat(g_get_home_dir(), text + 1, NULL)
                     : g_strdup(text);
    switch (parameter->kind) {
    case ACD_VALUE_INTEGER:
    case ACD_VALUE_REAL:
        return read_bounded(parameter, text, &into->number.from, error);
    case ACD_VALUE_RANGE:
        return read_range(parameter, text, &into->number, error);
    case ACD_VALUE_CHOICE:
        return read_choice(parameter, text, &into->number.from, error);
    default:
        return !is_path || *text || acd_fail(error, "%s is empty", parameter->name);
    }
}

static bool looks_like_option(const acd_word *word) {
    return !word->quoted && g_str_has_prefix(word->text, "--");
}

static bool find_option(const acd_arguments *arguments, const char *typed, size_t *index,
                        acd_error *error) {
    const acd_command *command = arguments->command;
    g_autofree char *name = in_latin(typed);
    acd_suggestion suggestion = {.typed = name + 2};
    for (*index = 0; arguments->parameters[*index].name; ++*index) {
        const acd_parameter *parameter = &arguments->parameters[*index];
        if (strcmp(parameter->name, name) == 0) {
            return true;
        }
        if (acd_is_option(parameter)) {
            acd_suggestion_offer(&suggestion, parameter->name + 2);
        }
    }
    if (suggestion.best) {
        return acd_fail(error, "%s has no option %.80s; did you mean --%s?", command->name, typed,
                        suggestion.best);
    }
    return acd_fail(error, "%s has no option %.80s; see `help %s`", command->name, typed,
                    command->name);
}

/* Takes the word at `*at`, and the next one if that is its value. */
static bool read_option(acd_arguments *arguments, const GArray *statement, guint *at,
                        acd_error *error) {
    const char *word = g_array_index(statement, acd_word, *at).text;
    const char *equals = strchr(word, '=');
    g_autofree char *name = g_strndup(word, strcspn(word, "="));
    size_t index = 0;
    if (!find_option(arguments, name, &index, error)) {
        return false;
    }
    const acd_parameter *option = &arguments->parameters[index];
    value *into = &arguments->values[index];
    if (option->kind == ACD_VALUE_NONE) {
        return equals ? acd_fail(error, "%s takes no value", option->name)
                      : read_value(option, "", into, error);
    }
    if (equals) {
        return read_value(option, equals + 1, into, error);
    }
    if (++*at == statement->len || looks_like_option(&g_array_index(statement, acd_word, *at))) {
        g_autofree char *usage = acd_parameter_usage(option);
        return acd_fail(error, "%s needs a value: %s", option->name, usage);
    }
    return read_value(option, g_array_index(statement, acd_word, *at).text, into, error);
}

static bool read_positional(acd_arguments *arguments, const char *text, acd_error *error) {
    const acd_command *command = arguments->command;
    bool takes_names = false;
    for (size_t i = 0; arguments->parameters[i].name; i++) {
        const acd_parameter *parameter = &arguments->parameters[i];
        if (!acd_is_option(parameter) && !arguments->values[i].text) {
            return read_value(parameter, text, &arguments->values[i], error);
        }
        takes_names |= !acd_is_option(parameter) && parameter->kind >= ACD_VALUE_PATH;
    }
    return acd_fail(error, "%s does not expect \"%.80s\"; %ssee `help %s`", command->name, text,
                    takes_names ? "put a name with spaces in quotes, or " : "", command->name);
}

acd_arguments *acd_arguments_parse(const acd_command *command, const GArray *statement,
                                   acd_error *error) {
    ACD_HELD acd_arguments *arguments = ACD_SHARED(acd_arguments, clear_arguments);
    static const acd_parameter none[] = {{0}};
    arguments->command = command;
    arguments->parameters = command->parameters ? command->parameters : none;
    while (arguments->parameters[arguments->count].name) {
        arguments->count++;
    }
    arguments->values = ACD_NEW(value, arguments->count);
    for (guint at = 1; at < statement->len; at++) {
        const acd_word *word = &g_array_index(statement, acd_word, at);
        if (looks_like_option(word) ? !read_option(arguments, statement, &at, error)
                                    : !read_positional(arguments, word->text, error)) {
            return NULL;
        }
    }
    for (size_t i = 0; i < arguments->count; i++) {
        if (arguments->parameters[i].required && !arguments->values[i].text) {
            g_autofree char *usage = acd_parameter_usage(&arguments->parameters[i]);
            acd_fail(error, "%s needs %s, as in `%s`", command->name, usage, command->example);
            return NULL;
        }
    }
    return acd_retain(arguments);
}

/* NULL when it was not given, or when the command has no such parameter. */
static const value *value_of(const acd_arguments *arguments, const char *name) {
    for (size_t i = 0; i < arguments->count; i++) {
        if (strcmp(arguments->parameters[i].name, name) == 0) {
            return arguments->values[i].text ? &arguments->values[i] : NULL;
        }
    }
    return NULL;
}

bool acd_given(const acd_arguments *arguments, const char *name) {
    return value_of(arguments, name) != NULL;
}

const char *acd_text_argument(const acd_arguments *arguments, const char *name,
                              const char *otherwise) {
    const value *given = value_of(arguments, name);
    return given ? given->text : otherwise;
}

acd_range acd_range_argument(const acd_arguments *arguments, const char *name,
                             acd_range otherwise) {
    const value *given = value_of(arguments, name);
    return given ? given->number : otherwise;
}

double acd_real_argument(const acd_arguments *arguments, const char *name, double otherwise) {
    return acd_range_argument(arguments, name, (acd_range){.from = otherwise}).from;
}

int64_t acd_integer_argument(const acd_arguments *arguments, const char *name, int64_t otherwise) {
    const value *given = value_of(arguments, name);
    return given ? (int64_t)given->number.from : otherwise;
}

int acd_choice_argument(const acd_arguments *arguments, const char *name, int otherwise) {
    return (int)acd_integer_argument(arguments, name, otherwise);
}

bool acd_at_most_one(const acd_arguments *arguments, const char *first, const char *second,
                     acd_error *error) {
    return !acd_given(arguments, first) || !acd_given(arguments, second) ||
           acd_fail(error, "give %s or %s, not both", first, second);
}
