#include "reading.h"

#include <stdlib.h>
#include <string.h>

const char *const acd_separator_names[] = {"comma", "semicolon", "tab", "space", "pipe", NULL};
const char *const acd_header_names[] = {"yes", "no", NULL};

bool acd_call_dialect(const acd_call *call, acd_dialect *dialect) {
    const acd_arguments *given = call->arguments;
    *dialect = (acd_dialect){.encoding = acd_text_argument(given, "--encoding", NULL),
                             .header = acd_choice_argument(given, "--header", -1) + 1,
                             .skip = acd_integer_argument(given, "--skip", 0),
                             .no_comments = acd_given(given, "--no-comments")};
    const char *separator = acd_text_argument(given, "--separator", NULL);
    if (!separator) {
        return true;
    }
    if (strlen(separator) == 1 && *separator != '"' &&
        (g_ascii_isprint(*separator) || *separator == '\t')) {
        dialect->separator = *separator;
    }
    for (size_t i = 0; acd_separator_names[i]; i++) {
        if (strcmp(strcmp(separator, "\\t") == 0 ? "tab" : separator, acd_separator_names[i]) ==
            0) {
            dialect->separator = ",;\t |"[i];
        }
    }
    return dialect->separator || acd_fail(call->error,
                                          "--separator takes comma, semicolon, tab, "
                                          "space, pipe or one ASCII character, not \"%s\"",
                                          separator);
}

void acd_append_argument(GString *line, const acd_parameter *parameter, const char *value) {
    if (acd_is_option(parameter)) {
        g_string_append_printf(line, " %s", parameter->name);
    }
    if (value) {
        g_autofree char *word = acd_quote_word(value);
        g_string_append_printf(line, " %s", word);
    }
}

void acd_call_record_with_path(acd_call *call, const acd_command *command, const char *name,
                               const char *path) {
    GString *line = g_string_new(command->name);
    for (const acd_parameter *each = command->parameters; each->name; each++) {
        if (!acd_given(call->arguments, each->name)) {
            continue;
        }
        const char *given = each->kind == ACD_VALUE_NONE
                                ? NULL
                                : acd_text_argument(call->arguments, each->name, "");
        g_autofree char *other_file =
            each->kind == ACD_VALUE_PATH && g_file_test(given, G_FILE_TEST_IS_REGULAR)
                ? realpath(given, NULL)
                : NULL;
        acd_append_argument(line, each,
                            strcmp(each->name, name) == 0 ? path
                            : other_file                  ? other_file
                                                          : given);
    }
    call->recorded_as = g_string_free(line, FALSE);
}

void acd_pass_on_warnings(acd_result *result, const GPtrArray *warnings) {
    for (guint i = 0; i < warnings->len; i++) {
        acd_result_warn(result, "%s", (const char *)warnings->pdata[i]);
    }
}
