#include "search.h"

#include "acd/base/memory.h"

#include <string.h>

typedef enum { WHOLE, START, PART, NO_MATCH } match_kind;

typedef struct {
    GArray *nodes; /* of uint32_t, best first */
} matches;

static void clear_matches(void *object) {
    g_array_unref(((matches *)object)->nodes);
}

static match_kind match_of(const char *name, const char *folded_query) {
    g_autofree char *folded = g_str_is_ascii(name) ? NULL : g_utf8_casefold(name, -1);
    const char *text = folded ? folded : name;
    const char *found = strcasestr(text, folded_query);
    if (found != text) {
        return found ? PART : NO_MATCH;
    }
    return text[strlen(folded_query)] ? START : WHOLE;
}

static const void *find_matches(const acd_job_input *input, const acd_progress *progress,
                                acd_error *error) {
    const acd_nodes *nodes = input->objects[0];
    g_autofree char *query = g_utf8_casefold(input->objects[1], -1);
    g_autofree uint8_t *kinds = ACD_NEW(uint8_t, nodes->count);
    for (uint32_t node = 0; node < nodes->count; node++) {
        if (acd_progress_cancelled(progress)) {
            acd_fail_cancelled(error);
            return NULL;
        }
        kinds[node] = (uint8_t)match_of(acd_node_name(nodes, node), query);
    }
    matches *found = ACD_SHARED(matches, clear_matches);
    found->nodes = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (int kind = WHOLE; kind < NO_MATCH; kind++) {
        for (uint32_t node = 0; node < nodes->count; node++) {
            if (kinds[node] == kind) {
                g_array_append_val(found->nodes, node);
            }
        }
    }
    return found;
}

void acd_search_init(acd_search *search) {
    *search = (acd_search){.text = g_string_new(NULL), .job = acd_job_new(find_matches)};
}

void acd_search_destroy(acd_search *search) {
    acd_job_free(search->job);
    acd_release(search->query);
    g_string_free(search->text, TRUE);
}

void acd_search_restart(acd_search *search) {
    search->pending = search->text->len > 0;
    if (search->pending) {
        ACD_REPLACE(search->query, acd_shared_new(search->text->len + 1, NULL));
        memcpy(search->query, search->text->str, search->text->len);
        search->turn = 0;
    }
}

void acd_search_turn(acd_search *search, int by) {
    search->turn += by;
    search->pending = search->query != NULL;
}

void acd_search_follow(acd_search *search, acd_job_pool *pool, const acd_graph *graph,
                       acd_selection *selection) {
    if (!search->pending || !graph) {
        return;
    }
    const acd_job_input input = {.objects = {graph->nodes, search->query}};
    const acd_job_answer answer = acd_job_ask(search->job, pool, &input);
    if (!answer.fresh || !answer.value) {
        return;
    }
    const GArray *nodes = ((const matches *)answer.value)->nodes;
    const int64_t count = nodes->len;
    search->pending = false;
    search->count = nodes->len;
    if (count == 0) {
        acd_select_nothing(selection);
        return;
    }
    search->place = (size_t)((search->turn % count + count) % count) + 1;
    acd_select_node(selection, g_array_index(nodes, uint32_t, search->place - 1));
}
