#include "compose.h"

#include "acd/base/text.h"
#include "frame.h"
#include "input/prompt.h"
#include "pages.h"
#include "terminal/terminal.h"
#include "top_line.h"

#include <math.h>

enum { HINT_GAP = 3 };

static acd_canvas for_measuring(const acd_explorer *explorer) {
    const acd_canvas screen = acd_canvas_of(explorer->screen);
    return acd_canvas_part(screen, (acd_rect){0, 0, screen.width, 0});
}

/* After a change to the workspace, the panels are the answer and the messages a footnote. */
static int most_rows_for_results(const acd_explorer *explorer) {
    const bool is_brief = explorer->tour.step || explorer->changed_workspace;
    return MAX(explorer->screen->height / (is_brief ? 8 : 4), 1);
}

bool acd_messages_fit(const acd_explorer *explorer) {
    const acd_canvas unseen = for_measuring(explorer);
    return acd_messages_rows(explorer->messages, unseen, ACD_SAY_RESULT) -
               acd_messages_rows(explorer->messages, unseen, ACD_SAY_WARNING) <=
           most_rows_for_results(explorer);
}

/* Some rows are always set aside, so that the usual message moves nothing. Warnings and errors get
 * all the rows that they need. */
int acd_message_rows(const acd_explorer *explorer) {
    const acd_canvas unseen = for_measuring(explorer);
    const int height = explorer->screen->height;
    const int usual = explorer->tour.step ? height / 24 : MIN(height / 12, 4);
    const int grave = acd_messages_rows(explorer->messages, unseen, ACD_SAY_WARNING);
    const int all = acd_messages_rows(explorer->messages, unseen, ACD_SAY_RESULT);
    const int wanted =
        MIN(all, explorer->changed_workspace ? MAX(grave + 2, most_rows_for_results(explorer))
                                             : grave + most_rows_for_results(explorer));
    return MAX(MAX(usual, wanted), MIN(explorer->held_rows, most_rows_for_results(explorer)));
}

static int draw_band(const acd_explorer *explorer, acd_canvas canvas) {
    if (explorer->tour.step) {
        const acd_view_id view = explorer->tour.step->view;
        const bool is_shown = view > ACD_VIEW_OVERVIEW && acd_sole_page(explorer) == view;
        return acd_draw_tour(canvas, &explorer->tour, is_shown ? acd_page_name(view) : NULL);
    }
    return acd_has_offer(&explorer->autosave) ? acd_draw_offer(canvas, &explorer->autosave) : 0;
}

static void draw_progress(const acd_explorer *explorer, acd_canvas row) {
    const acd_report *report = explorer->report;
    const bool utf8 = row.abilities.utf8;
    const char *hints = explorer->leaving ? "Ctrl-D\tquit without waiting" : "Ctrl-C\tcancel";
    const int hints_width = acd_draw_hints(for_measuring(explorer), 0, 0, hints, 1);
    const int hints_x = row.width >= 50 ? row.width - hints_width : row.width;
    acd_draw_hints(row, hints_x, 0, hints, 0);

    const acd_canvas left = acd_canvas_part(row, (acd_rect){1, 0, hints_x - 2, 1});
    const int length = MIN(row.width / 4, 40);
    const int done = (int)lround(report->fraction * length);
    acd_draw_fill(left, (acd_rect){0, 0, length, 1}, utf8 ? U'─' : '-', ACD_FAINT);
    acd_draw_fill(left, (acd_rect){0, 0, done, 1}, utf8 ? U'━' : '#', ACD_ACCENT);
    int x = acd_draw_format(left, length, 0, ACD_PLAIN, " %3.0f%% %s", 100 * report->fraction,
                            report->label);
    if (explorer->forecast.minutes > 0) {
        x = acd_draw_format(left, x, 0, ACD_STYLE(.ink = ACD_INK_WARNING), " · up to %.0f minutes",
                            explorer->forecast.minutes);
    }
    if (report->seconds >= 1) {
        x = acd_draw_format(left, x, 0, ACD_DIM, " · %.0f s", floor(report->seconds));
    }
    if (report->waiting > 0) {
        acd_draw_format(left, x, 0, ACD_DIM, " · %s waiting",
                        acd_counted(report->waiting, "command").text);
    }
}

/* The most useful first. Ends in free(). */
static char *hints_of(acd_explorer *explorer) {
    if (explorer->search.is_open) {
        return g_strdup("Enter\tkeep\n↓ ↑\tnext, previous\nEsc\tcancel");
    }
    if (!acd_prompt_is_empty()) {
        return g_strdup(
            "Enter\trun\nTab\tcomplete\n↑ ↓\thistory\nCtrl-R\tsearch it\nCtrl-C\tclear");
    }
    const acd_workspace *workspace = explorer->report->shown;
    const bool is_covered = explorer->cover != ACD_NO_PAGE;
    const bool at_prompt = explorer->focus == ACD_NO_PAGE;
    const bool can_explain = at_prompt && !is_covered && explorer->selection.kind && workspace->fit;
    const bool offers_neighbours = explorer->selection.kind &&
                                   explorer->focus != ACD_VIEW_NETWORK &&
                                   acd_is_on_screen(explorer, ACD_VIEW_NETWORK);
    const char *escape = acd_escape_leaves_tour(explorer) ? "Esc\tleave"
                         : is_covered && at_prompt        ? "Esc\tback"
                                                          : "";
    return g_strjoin("\n", explorer->tour.step ? acd_tour_hints(&explorer->tour) : "", escape,
                     is_covered && at_prompt ? "↓ PgDn\tscroll" : "",
                     can_explain ? "Enter\texplain" : "", offers_neighbours ? "&\tneighbours" : "",
                     acd_page_hints(explorer, explorer->focus),
                     workspace->fit ? "[ ]\tμ\n{ }\tπ\n%\tscore" : "",
                     explorer->view != ACD_VIEW_OVERVIEW ? "0\toverview" : "",
                     workspace->graph ? "1-9\tviews\nTab\tfocus\n/\tsearch" : "",
                     !acd_terminal_has_pixels()            ? ""
                     : explorer->screen->abilities.display ? "|\tcells"
                                                           : "|\tpictures",
                     "Ctrl-D\tquit", NULL);
}

static void draw_last_line(acd_explorer *explorer, acd_canvas row) {
    if (explorer->report->busy && explorer->report->seconds >= ACD_UNNOTICED_SECONDS) {
        draw_progress(explorer, row);
        return;
    }
    int right = row.width;
    if (acd_prompt_is_empty() && !explorer->search.is_open) {
        right = MAX(row.width - acd_draw_hints(for_measuring(explorer), 0, 0, "?\thelp", 1), 0);
        acd_draw_hints(row, right, 0, "?\thelp", 0);
    }
    g_autofree char *hints = hints_of(explorer);
    acd_draw_hints(acd_canvas_part(row, (acd_rect){0, 0, right - 2, 1}), 1, 0, hints, HINT_GAP);
}

static int draw_search(acd_search *search, acd_canvas row) {
    const acd_style style = {.ink = ACD_INK_ACCENT, .bold = true};
    const int cursor =
        acd_draw_input(row, "/", style, search->text->str, search->text->len, &search->scroll);
    if (search->text->len == 0 || search->pending) {
        return cursor;
    }
    if (search->count == 0) {
        acd_draw_text(row, cursor + 3, 0, ACD_STYLE(.ink = ACD_INK_WARNING), "no match");
    } else if (search->place > 0) {
        acd_draw_format(row, cursor + 3, 0, ACD_DIM, "%s of %s", acd_count_text(search->place).text,
                        acd_count_text(search->count).text);
    }
    return cursor;
}

/* The selection by name, where the empty prompt leaves room. */
static void draw_selection(const acd_explorer *explorer, acd_canvas row, int from) {
    const acd_selection *selection = &explorer->selection;
    if (selection->kind == ACD_SELECTED_NOTHING) {
        return;
    }
    const acd_nodes *nodes = explorer->report->shown->graph->nodes;
    const bool is_pair = selection->kind == ACD_SELECTED_PAIR;
    g_autofree char *text =
        g_strjoin(" – ", acd_node_name(nodes, selection->node),
                  is_pair ? acd_node_name(nodes, selection->other) : NULL, NULL);
    acd_draw_field(row, from, 0, row.width - from - 1, ACD_ALIGN_RIGHT, ACD_DIM, text);
}

static void draw_input_line(acd_explorer *explorer, acd_canvas screen) {
    acd_rect place = explorer->regions.prompt;
    place.x = screen.width >= 40;
    place.width -= place.x;
    const acd_canvas row = acd_canvas_part(screen, place);
    const int cursor = explorer->search.is_open
                           ? draw_search(&explorer->search, row)
                           : acd_prompt_draw(row, explorer->focus == ACD_NO_PAGE);
    if (acd_prompt_is_empty()) {
        draw_selection(explorer, row, cursor + (explorer->search.is_open ? 26 : 8));
    }
    explorer->cursor_x = place.x + cursor;
}

void acd_compose(acd_explorer *explorer) {
    if (!explorer->changed) {
        return;
    }
    explorer->changed = false;
    acd_screen_free(explorer->screen);
    explorer->screen = acd_terminal_screen();
    const acd_canvas screen = acd_canvas_of(explorer->screen);
    const acd_report *report = explorer->report;
    acd_search_follow(&explorer->search, explorer->pool, report->shown->graph,
                      &explorer->selection);

    int message_rows = acd_message_rows(explorer);
    if (explorer->candidates) {
        const int needed = acd_draw_candidates(for_measuring(explorer), explorer->candidates);
        message_rows = MAX(message_rows, MIN(needed, MAX(screen.height / 3, 1)));
    }
    const acd_regions *regions = &explorer->regions;
    explorer->regions = acd_arrange_screen(
        screen.width, screen.height, draw_band(explorer, for_measuring(explorer)), message_rows);

    acd_draw_top_line(acd_canvas_part(screen, regions->top_line), report->shown, &report->sliders,
                      explorer->tracks);
    acd_draw_panels(explorer, screen);
    draw_band(explorer, acd_canvas_part(screen, regions->band));
    if (explorer->candidates) {
        acd_draw_candidates(acd_canvas_part(screen, regions->messages), explorer->candidates);
    } else {
        acd_messages_draw(explorer->messages, acd_canvas_part(screen, regions->messages));
    }
    draw_input_line(explorer, screen);
    draw_last_line(explorer, acd_canvas_part(screen, regions->hints));
}
