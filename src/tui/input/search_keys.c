/* The keys while a search is open. */
#include "../compose.h"
#include "../pages.h"
#include "../terminal/decoder.h"
#include "actions.h"
#include "controls.h"

/* With a `turn` of 0 it starts afresh. */
static void look(acd_explorer *explorer, int turn) {
    acd_search *search = &explorer->search;
    if (turn == 0) {
        acd_search_restart(search);
    } else {
        acd_search_turn(search, turn);
    }
    const int page = acd_active_page(explorer);
    if (search->pending && acd_page_can_search(explorer, page)) {
        search->pending = false;
        acd_compose(explorer);
        search->count = acd_page_search(explorer, page, search->query, turn != 0);
        search->place = 0;
    } else if (!explorer->report->shown->graph && !explorer->report->busy) {
        search->pending = false;
        search->count = 0;
    }
}

static void restore_selection(acd_explorer *explorer) {
    const uint64_t serial = explorer->selection.serial;
    explorer->selection = explorer->search.before;
    explorer->selection.serial = serial + 1;
    explorer->search.pending = false;
}

static void erase_from(acd_explorer *explorer, size_t length) {
    g_string_truncate(explorer->search.text, length);
    look(explorer, 0);
    if (length == 0) {
        restore_selection(explorer);
    }
}

void acd_handle_search_text(acd_explorer *explorer, const char *text) {
    g_string_append(explorer->search.text, text);
    look(explorer, 0);
}

/* Enter on nothing finds the next match of the last search. */
static void keep_match(acd_explorer *explorer) {
    acd_search *search = &explorer->search;
    search->is_open = false;
    if (search->text->len == 0) {
        look(explorer, 1);
    }
    /* The key that follows may act on the match. */
    acd_compose(explorer);
    acd_job_pool_wait_idle(explorer->pool, 0.05);
    acd_search_follow(search, explorer->pool, explorer->report->shown->graph, &explorer->selection);
    if (search->query && !search->pending && search->count == 0) {
        g_autofree char *text = g_strdup_printf("Nothing matches “%s”.", search->query);
        acd_clear_messages(explorer);
        acd_messages_add(explorer->messages, ACD_SAY_NOTE, text);
    }
}

void acd_handle_search_key(acd_explorer *explorer, int key) {
    acd_search *search = &explorer->search;
    const GString *text = search->text;
    if (key == ACD_KEY_ENTER) {
        keep_match(explorer);
    } else if (key == ACD_KEY_ESCAPE || key == ACD_CONTROL('D') ||
               (key == ACD_KEY_BACKSPACE && text->len == 0)) {
        search->is_open = false;
        restore_selection(explorer);
    } else if (key == ACD_KEY_BACKSPACE) {
        erase_from(explorer, (size_t)(g_utf8_prev_char(text->str + text->len) - text->str));
    } else if (key == ACD_CONTROL('U') || key == ACD_CONTROL('W')) {
        erase_from(explorer, 0);
    } else if (key == ACD_KEY_DOWN || key == '\t') {
        look(explorer, 1);
    } else if (key == ACD_KEY_UP || key == ACD_KEY_BACK_TAB) {
        look(explorer, -1);
    } else if (key >= ' ' && key < ACD_KEY_UP) {
        char character[8] = {0};
        g_unichar_to_utf8((gunichar)key, character);
        acd_handle_search_text(explorer, character);
    }
}
