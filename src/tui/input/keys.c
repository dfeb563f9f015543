/* Sends each key to the prompt, a page or the explorer itself. */
#include "../compose.h"
#include "../pages.h"
#include "../terminal/decoder.h"
#include "../terminal/terminal.h"
#include "../worker_events.h"
#include "acd/base/memory.h"
#include "actions.h"
#include "controls.h"
#include "prompt.h"

#include <string.h>

/* Longer than a keyboard's delay before it repeats. */
static const double held_key_seconds = 0.7;

static void send_to_prompt(acd_explorer *explorer, int key, bool alt) {
    explorer->focus = ACD_NO_PAGE;
    if (key == ACD_KEY_BACKSPACE) {
        explorer->erased_at = acd_now();
    }
    g_autofree char *entered = acd_prompt_key(key, alt);
    if (entered && entered[strspn(entered, " \n")]) {
        explorer->erased_at = 0;
        acd_submit(explorer, entered);
    }
}

/* A page knows its rows and size from its last draw. */
static bool send_to_page(acd_explorer *explorer, int page, int key) {
    acd_compose(explorer);
    return acd_react(explorer, acd_page_key(explorer, page, key));
}

static void move_focus(acd_explorer *explorer, bool back) {
    const acd_panels panels = acd_panels_on_screen(explorer);
    size_t place = panels.count; /* the prompt's */
    for (size_t i = 0; i < panels.count; i++) {
        place = panels.of[i].page == explorer->focus ? i : place;
    }
    place = (place + (back ? panels.count : 1)) % (panels.count + 1);
    explorer->focus = place < panels.count ? panels.of[place].page : ACD_NO_PAGE;
    if (!explorer->report->busy) {
        acd_clear_messages(explorer); /* the panels can use their rows */
    }
}

static void set_cover(acd_explorer *explorer, int cover) {
    const bool keeps_focus = cover != ACD_NO_PAGE || explorer->focus != ACD_NO_PAGE;
    explorer->cover = cover;
    const int sole = acd_sole_page(explorer);
    explorer->focus = !keeps_focus          ? ACD_NO_PAGE
                      : sole != ACD_NO_PAGE ? sole
                                            : explorer->last_panel;
}

/* Takes back one thing, the nearest first. */
static void escape(acd_explorer *explorer) {
    acd_clear_messages(explorer);
    if (acd_escape_leaves_tour(explorer)) {
        acd_leave_tour(explorer);
        acd_choose_view(explorer, ACD_VIEW_OVERVIEW);
    } else if (send_to_page(explorer, acd_active_page(explorer), ACD_KEY_ESCAPE)) {
        return;
    } else if (explorer->cover != ACD_NO_PAGE) {
        set_cover(explorer, ACD_NO_PAGE);
    } else if (explorer->selection.kind != ACD_SELECTED_NOTHING) {
        acd_select_nothing(&explorer->selection);
    } else if (explorer->view != ACD_VIEW_OVERVIEW) {
        acd_choose_view(explorer, ACD_VIEW_OVERVIEW);
    } else {
        explorer->focus = ACD_NO_PAGE;
        acd_offers_put_off(&explorer->autosave);
    }
}

static bool handle_tour_key(acd_explorer *explorer, int key) {
    /* A Backspace that is held to clear the prompt must not run on through the lesson. */
    const bool is_back =
        key == ACD_KEY_BACKSPACE && acd_now() - explorer->erased_at > held_key_seconds;
    if (!explorer->tour.step || (key != ' ' && !is_back)) {
        return false;
    }
    g_autofree char *command = acd_tour_turn(&explorer->tour, is_back ? -1 : 1);
    if (command) {
        acd_submit(explorer, command);
    } else if (!is_back && acd_tour_is_at_end(&explorer->tour)) {
        acd_leave_tour(explorer);
        acd_choose_view(explorer, ACD_VIEW_OVERVIEW);
        acd_messages_add(explorer->messages, ACD_SAY_RESULT,
                         "That was the last step. `tour` lists the other lessons.");
    }
    return true;
}

static bool handle_offer_key(acd_explorer *explorer, int key) {
    if (explorer->tour.step || !acd_has_offer(&explorer->autosave)) {
        return false;
    }
    if (key == ACD_CONTROL('O')) {
        g_autofree char *command = acd_offer_accept(&explorer->autosave);
        explorer->autosave.opening_ticket = acd_submit(explorer, command);
    } else if (key == ACD_CONTROL('X')) {
        acd_offer_discard(&explorer->autosave);
    }
    return key == ACD_CONTROL('O') || key == ACD_CONTROL('X');
}

static void switch_pixels(acd_explorer *explorer) {
    if (acd_terminal_has_pixels()) {
        acd_terminal_switch_pixels();
        return;
    }
    acd_clear_messages(explorer);
    acd_messages_add(explorer->messages, ACD_SAY_NOTE,
                     "Pictures are off here. If the terminal can show them, start with `--graphics "
                     "kitty` or `--graphics sixel`.");
}

static bool handle_command_key(acd_explorer *explorer, int key) {
    switch (key) {
    case '[':
    case ']':
        acd_move_slider(explorer, ACD_SLIDER_MU, key == ']' ? 1 : -1);
        return true;
    case '{':
    case '}':
        acd_move_slider(explorer, ACD_SLIDER_PI, key == '}' ? 1 : -1);
        return true;
    case '%':
        acd_switch_score(explorer);
        return true;
    case '|':
        switch_pixels(explorer);
        return true;
    case '\t':
    case ACD_KEY_BACK_TAB:
        move_focus(explorer, key == ACD_KEY_BACK_TAB);
        return true;
    case '/':
        g_string_truncate(explorer->search.text, 0);
        explorer->search.before = explorer->selection;
        explorer->search.is_open = true;
        return true;
    case '?':
        set_cover(explorer, explorer->cover == ACD_PAGE_HELP ? ACD_NO_PAGE : ACD_PAGE_HELP);
        return true;
    case ACD_KEY_ESCAPE:
        escape(explorer);
        return true;
    case ACD_CONTROL('D'):
        acd_leave(explorer);
        return true;
    default:
        if (key >= '0' && key <= '9') {
            acd_choose_view(explorer, (acd_view_id)(key - '0'));
        }
        return key >= '0' && key <= '9';
    }
}

/* Without the focus, a page at full size still gets the keys that an empty prompt has no use for.
 */
static bool handle_page_key(acd_explorer *explorer, int key) {
    const bool is_sign = key < 0x80 && g_ascii_ispunct(key);
    const bool is_named = key >= ACD_KEY_UP || key == ACD_KEY_ENTER;
    if (key == ACD_KEY_DOWN) {
        explorer->focus = acd_active_page(explorer);
    }
    const bool has_focus = explorer->focus != ACD_NO_PAGE;
    if ((!is_sign && !is_named && key != ' ') ||
        (!has_focus && (key == ACD_KEY_UP || key == ACD_KEY_DOWN || key == ' '))) {
        return false;
    }
    if (key == '&' && acd_is_on_screen(explorer, ACD_VIEW_NETWORK)) {
        return send_to_page(explorer, ACD_VIEW_NETWORK, key);
    }
    const bool for_page = has_focus || key != ACD_KEY_ENTER;
    if (for_page && send_to_page(explorer, acd_active_page(explorer), key)) {
        return true;
    }
    if (key == ACD_KEY_ENTER && explorer->selection.kind && explorer->report->shown->fit &&
        explorer->cover == ACD_NO_PAGE) {
        acd_explain_selection(explorer);
    }
    return is_named || key == ' ';
}

static void interrupt(acd_explorer *explorer) {
    acd_take_report(explorer);
    explorer->leaving = false;
    if (explorer->report->busy) {
        acd_worker_cancel(explorer->worker);
    } else if (explorer->search.is_open) {
        acd_handle_search_key(explorer, ACD_KEY_ESCAPE);
    } else if (!acd_prompt_is_empty()) {
        acd_prompt_clear();
    } else {
        acd_clear_messages(explorer);
        acd_messages_add(explorer->messages, ACD_SAY_NOTE, "Nothing is running. Ctrl-D quits.");
    }
}

void acd_handle_key(acd_explorer *explorer, int key, bool alt) {
    ACD_REPLACE(explorer->candidates, NULL);
    const bool is_idle = explorer->search.is_open || acd_prompt_is_empty();
    if (alt && key < ACD_KEY_UP && is_idle) { /* Escape, and a key soon after */
        acd_handle_key(explorer, ACD_KEY_ESCAPE, false);
        explorer->changed = true;
        alt = false;
    }
    if (explorer->focus != ACD_NO_PAGE && acd_sole_page(explorer) == ACD_NO_PAGE) {
        explorer->last_panel = explorer->focus;
    }
    if (key == ACD_CONTROL('C')) {
        interrupt(explorer);
    } else if (key == ACD_CONTROL('Z')) {
        acd_terminal_suspend(true);
    } else if (key == ACD_CONTROL('L')) {
        acd_terminal_reset();
    } else if (explorer->search.is_open) {
        acd_handle_search_key(explorer, key);
    } else if (!is_idle || !(handle_tour_key(explorer, key) || handle_offer_key(explorer, key) ||
                             handle_command_key(explorer, key) || handle_page_key(explorer, key))) {
        send_to_prompt(explorer, key, alt);
    }
}

void acd_handle_paste(acd_explorer *explorer, const char *text) {
    ACD_REPLACE(explorer->candidates, NULL);
    if (explorer->search.is_open) {
        g_autofree char *line = g_utf8_make_valid(text, (gssize)strcspn(text, "\n"));
        acd_handle_search_text(explorer, line);
    } else {
        explorer->focus = ACD_NO_PAGE;
        acd_prompt_paste(text);
    }
}
