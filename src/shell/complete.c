#include "acd/shell/complete.h"

#include "acd/base/memory.h"
#include "acd/io/datasets.h"
#include "acd/shell/command.h"
#include "acd/shell/words.h"

#include <string.h>

typedef struct {
    const char *begun; /* the word so far, without quotes */
    size_t begun_length;
    bool differ;  /* not all candidates are the same text */
    char *common; /* the start that they share */
    acd_completion *found;
} gathering;

static void take(gathering *gathered, const char *word, const char *shown) {
    if (!gathered->common) {
        gathered->common = g_strdup(word);
    } else if (!gathered->differ && strcmp(word, gathered->common) == 0) {
        return;
    } else {
        char *common = gathered->common;
        size_t length = 0;
        while (common[length] && g_ascii_tolower(common[length]) == g_ascii_tolower(word[length])) {
            length++;
        }
        while (length > 0 && (common[length] & 0xc0) == 0x80) { /* within a character */
            length--;
        }
        common[length] = '\0';
        gathered->differ = true;
    }
    if (gathered->found->count++ < ACD_MOST_CANDIDATES) {
        g_ptr_array_add(gathered->found->candidates, g_strdup(shown));
    }
}

static void offer(gathering *gathered, const char *word) {
    if (g_ascii_strncasecmp(word, gathered->begun, gathered->begun_length) == 0) {
        take(gathered, word, word);
    }
}

static void offer_commands(gathering *gathered) {
    for (const acd_command *const *command = acd_commands; *command; command++) {
        offer(gathered, (*command)->name);
    }
}

static void offer_paths(gathering *gathered) {
    const char *slash = strrchr(gathered->begun, '/');
    const char *begun = slash ? slash + 1 : gathered->begun;
    g_autofree char *typed_folder = g_strndup(gathered->begun, (size_t)(begun - gathered->begun));
    g_autofree char *folder = g_str_has_prefix(typed_folder, "~/")
                                  ? g_strconcat(g_get_home_dir(), typed_folder + 1, NULL)
                                  : g_strdup(slash ? typed_folder : ".");
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; entries && (name = g_dir_read_name(entries));) {
        if (g_str_has_prefix(name, begun) && (name[0] != '.' || begun[0] == '.')) {
            g_autofree char *path = g_build_filename(folder, name, NULL);
            const char *end = g_file_test(path, G_FILE_TEST_IS_DIR) ? "/" : "";
            g_autofree char *word = g_strconcat(typed_folder, name, end, NULL);
            take(gathered, word, word + strlen(typed_folder));
        }
    }
}

static void offer_values(gathering *gathered, const acd_parameter *parameter,
                         const acd_graph *graph) {
    for (const char *const *choice = parameter->choices; choice && *choice; choice++) {
        offer(gathered, *choice);
    }
    const acd_value_kind kind = parameter->kind;
    for (size_t i = 0; kind == ACD_VALUE_GRAPH && acd_datasets[i].name; i++) {
        offer(gathered, acd_datasets[i].name);
    }
    if (kind == ACD_VALUE_GRAPH || kind == ACD_VALUE_PATH) {
        offer_paths(gathered);
    } else if (kind == ACD_VALUE_COMMAND) {
        offer_commands(gathered);
    } else if (kind == ACD_VALUE_NODE && graph) {
        for (uint32_t node = 0; node < graph->node_count; node++) {
            offer(gathered, acd_node_name(graph->nodes, node));
        }
    } else if (kind == ACD_VALUE_ATTRIBUTE && graph) {
        for (size_t i = 0; i < graph->nodes->attributes->len; i++) {
            offer(gathered, ((const acd_attribute *)graph->nodes->attributes->pdata[i])->name);
        }
    }
}

static const acd_parameter *option_named(const acd_command *command, const char *name) {
    for (const acd_parameter *each = command->parameters; each->name; each++) {
        if (acd_is_option(each) && strcmp(each->name, name) == 0) {
            return each;
        }
    }
    return NULL;
}

/* What the word after the statement's first `count` words is a value of; or NULL. */
static const acd_parameter *parameter_after(const acd_command *command, const acd_word *words,
                                            size_t count) {
    size_t placed = 0;
    for (size_t i = 1; i < count; i++) {
        const bool is_option = !words[i].quoted && g_str_has_prefix(words[i].text, "--");
        const acd_parameter *option = is_option ? option_named(command, words[i].text) : NULL;
        placed += !is_option;
        if (option && option->kind != ACD_VALUE_NONE && ++i == count) {
            return option;
        }
    }
    for (const acd_parameter *each = command->parameters; each->name; each++) {
        if (!acd_is_option(each) && placed-- == 0) {
            return each;
        }
    }
    return NULL;
}

static void gather(gathering *gathered, const acd_word *words, size_t count, bool quoted,
                   const acd_graph *graph) {
    if (count == 0) {
        offer_commands(gathered);
        return;
    }
    acd_error unknown;
    const acd_command *command = acd_command_find(words[0].text, &unknown);
    if (!command || !command->parameters) {
        return;
    }
    const acd_parameter *parameter = parameter_after(command, words, count);
    if (parameter && (quoted || gathered->begun[0] != '-')) {
        offer_values(gathered, parameter, graph);
    }
    if (gathered->found->count == 0 && !quoted && !(parameter && acd_is_option(parameter))) {
        for (const acd_parameter *each = command->parameters; each->name; each++) {
            if (acd_is_option(each)) {
                offer(gathered, each->name);
            }
        }
    }
}

/* A word that may go on keeps its quote open. */
static char *replacement_of(const gathering *gathered, bool is_option) {
    const bool whole = !gathered->differ && !g_str_has_suffix(gathered->common, "/");
    if (!whole && strlen(gathered->common) <= gathered->begun_length) {
        return NULL;
    }
    g_autofree char *word =
        is_option ? g_strdup(gathered->common) : acd_quote_word(gathered->common);
    if (!whole && strcmp(word, gathered->common) != 0) {
        word[strlen(word) - 1] = '\0';
    }
    return g_strconcat(word, whole ? " " : "", NULL);
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void clear_completion(void *object) {
    acd_completion *completion = object;
    free(completion->replacement);
    g_ptr_array_unref(completion->candidates);
}

acd_completion *acd_complete(const char *typed, const acd_workspace *workspace) {
    acd_completion *found = ACD_SHARED(acd_completion, clear_completion);
    found->candidates = g_ptr_array_new_with_free_func(free);
    found->start = strlen(typed);

    g_autoptr(GPtrArray) statements = acd_split_line(typed, NULL);
    const GArray *last = statements->len ? statements->pdata[statements->len - 1] : NULL;
    const acd_word *words = last ? &g_array_index(last, acd_word, 0) : NULL;
    size_t count = last ? last->len : 0;
    const char *after = typed + (count ? words[count - 1].end : 0);
    if (strchr(after, '#')) {
        return found;
    }
    acd_word begun = {0};
    if (strchr(after, ';')) {
        count = 0;
    } else if (count > 0 && !*after) {
        begun = words[--count];
        found->start = begun.start;
    }

    gathering gathered = {.begun = begun.text ? begun.text : "", .found = found};
    gathered.begun_length = strlen(gathered.begun);
    gather(&gathered, words, count, begun.quoted, workspace->graph);
    if (gathered.common) {
        const bool is_option = !begun.quoted && g_str_has_prefix(gathered.common, "--");
        found->replacement = replacement_of(&gathered, is_option);
        free(gathered.common);
    }
    g_ptr_array_sort(found->candidates, compare_texts);
    return found;
}
