#include "worker_events.h"

#include "acd/base/memory.h"
#include "acd/shell/render.h"
#include "compose.h"
#include "input/actions.h"
#include "pages.h"
#include "terminal/restore_terminal.h"

#include <string.h>

static void copy_texts(GPtrArray *into, const GPtrArray *texts) {
    for (guint i = 0; i < texts->len; i++) {
        g_ptr_array_add(into, g_strdup(texts->pdata[i]));
    }
}

enum { ROWS_OF_AN_EARLIER_TABLE = 100 };

static bool add_line(void *lines, const char *line) {
    g_ptr_array_add(lines, g_strdup(line));
    return true;
}

/* The last result, with the text of the earlier ones before its own. */
static const acd_result *joined(const GPtrArray *results) {
    const acd_result *last = results->pdata[results->len - 1];
    if (results->len == 1) {
        return acd_retain(last);
    }
    acd_result *all = acd_result_new(last->command);
    for (guint i = 0; i < results->len; i++) {
        const acd_result *each = results->pdata[i];
        if (each == last) {
            copy_texts(all->lines, each->lines);
        } else if (each->table) {
            const acd_text_style style = {.max_rows = ROWS_OF_AN_EARLIER_TABLE};
            acd_render_text(each, style, add_line, all->lines);
        } else {
            copy_texts(all->lines, each->lines);
            copy_texts(all->lines, each->remarks);
        }
        copy_texts(all->warnings, each->warnings);
    }
    copy_texts(all->remarks, last->remarks);
    json_object_update(all->fields, last->fields);
    all->table = acd_retain(last->table);
    all->view = last->view;
    all->workspace = acd_retain(last->workspace);
    return all;
}

static void say_each(acd_explorer *explorer, acd_message_kind kind, const GPtrArray *texts,
                     guint most) {
    for (guint i = 0; i < MIN(texts->len, most); i++) {
        acd_messages_add(explorer->messages, kind, texts->pdata[i]);
    }
}

/* What changed the workspace leaves the panels in sight, however much it says. */
static acd_view_id view_for(const acd_explorer *explorer, const acd_result *result, bool changed) {
    if (result->view != ACD_VIEW_NONE) {
        return result->view;
    }
    const bool is_long = !acd_messages_fit(explorer);
    return result->table || (is_long && !changed) ? ACD_VIEW_RESULT : ACD_VIEW_NONE;
}

static void hear_result(acd_explorer *explorer, const acd_worker_event *event) {
    const acd_result *result = event->result;
    explorer->changed_workspace = event->changed_workspace;
    if (!acd_is_tour_step(result)) {
        say_each(explorer, ACD_SAY_RESULT, result->lines, G_MAXUINT);
        say_each(explorer, ACD_SAY_RESULT, result->remarks, G_MAXUINT);
    } else if (event->ticket > explorer->tour.left_ticket) {
        ACD_REPLACE(explorer->tour.step, acd_retain(result));
    }
    say_each(explorer, ACD_SAY_WARNING, result->warnings, G_MAXUINT);
    const bool opens_by_name = strcmp(result->command, "view") == 0;
    if (!opens_by_name) {
        g_ptr_array_add(explorer->results, acd_retain(result));
    }
    if (event->ticket <= explorer->view_ticket) {
        return;
    }
    const acd_view_id view = view_for(explorer, result, event->changed_workspace);
    if (view == ACD_VIEW_RESULT || view == ACD_VIEW_PREVIEW) {
        acd_messages_keep(explorer->messages, ACD_SAY_WARNING);
    }
    if (view != ACD_VIEW_NONE) {
        acd_show_view(explorer, view);
        /* `view` does what a view's number does. The other two are there to be answered. */
        const bool takes_keys =
            opens_by_name || view == ACD_VIEW_PREVIEW || view == ACD_VIEW_REVIEW;
        explorer->focus =
            explorer->focus == ACD_NO_PAGE && !takes_keys ? ACD_NO_PAGE : acd_sole_page(explorer);
    } else if (result->lines->len > 0) {
        explorer->cover = ACD_NO_PAGE;
    }
}

static void hear_failure(acd_explorer *explorer, const acd_error *error) {
    acd_messages_add(explorer->messages, error->cancelled ? ACD_SAY_NOTE : ACD_SAY_ERROR,
                     error->cancelled ? "Cancelled. The last result stands." : error->message);
}

static const char slow_note[] = "Pictures reach this terminal too slowly. | brings them back.";

/* A held μ key is the usual cause, and its next move must not wipe the note before it is read. */
void acd_note_slow_pictures(acd_explorer *explorer) {
    const double seconds_to_read = 5;
    explorer->slow_note_until = acd_now() + seconds_to_read;
    acd_messages_add(explorer->messages, ACD_SAY_NOTE, slow_note);
    explorer->changed = true;
}

/* A move leaves what was said in place until it has something to say itself. */
static void hear_of_move(acd_explorer *explorer, const acd_worker_event *event) {
    if (event->kind == ACD_EVENT_RESULT || event->kind == ACD_EVENT_FAILED) {
        acd_messages_keep(explorer->messages, event->typed_ahead ? ACD_SAY_ERROR : ACD_SAY_KINDS);
        if (acd_now() < explorer->slow_note_until) {
            acd_messages_add(explorer->messages, ACD_SAY_NOTE, slow_note);
        }
    }
    if (event->kind == ACD_EVENT_RESULT) {
        say_each(explorer, ACD_SAY_RESULT, event->result->lines, MAX(explorer->held_rows - 1, 1));
        say_each(explorer, ACD_SAY_WARNING, event->result->warnings, G_MAXUINT);
    } else if (event->kind == ACD_EVENT_FAILED) {
        hear_failure(explorer, &event->error);
    }
}

/* A refused `load` opens the preview, which gives the reason itself. */
static bool is_on_show(const acd_explorer *explorer, const acd_error *error) {
    const GPtrArray *results = explorer->results;
    const acd_result *last = results->len > 0 ? results->pdata[results->len - 1] : NULL;
    return last && acd_sole_page(explorer) == ACD_VIEW_PREVIEW &&
           g_strcmp0(json_string_value(json_object_get(last->fields, "refusal")), error->message) ==
               0;
}

static void hear_of_line(acd_explorer *explorer, const acd_worker_event *event) {
    switch (event->kind) {
    case ACD_EVENT_BEGUN:
        /* Whoever typed ahead has not yet seen what went wrong before. */
        acd_messages_keep(explorer->messages, event->typed_ahead ? ACD_SAY_ERROR : ACD_SAY_KINDS);
        g_ptr_array_set_size(explorer->results, 0);
        break;
    case ACD_EVENT_RESULT:
        hear_result(explorer, event);
        break;
    case ACD_EVENT_FAILED:
        if (!is_on_show(explorer, &event->error)) {
            hear_failure(explorer, &event->error);
        }
        break;
    case ACD_EVENT_DONE:
        explorer->held_rows = 0;
        explorer->held_rows = acd_message_rows(explorer);
        if (event->ticket >= explorer->score_ticket) {
            explorer->score_ticket = 0;
        }
        if (event->ticket >= explorer->last_write_ticket) {
            explorer->last_write_ticket = 0;
        }
        break;
    }
}

static const acd_nodes *nodes_of(const acd_report *report) {
    return report && report->shown->graph ? report->shown->graph->nodes : NULL;
}

/* An experiment's curves are worth watching as they grow. */
static bool starts_a_plot(const acd_report *before, const acd_report *now) {
    return before && now->shown->provisional && now->shown->plot &&
           now->shown->plot != now->kept->plot &&
           (!before->shown->provisional || before->shown->plot == now->kept->plot);
}

void acd_take_report(acd_explorer *explorer) {
    const acd_report *report = acd_worker_report(explorer->worker);
    if (nodes_of(report) != nodes_of(explorer->report)) {
        acd_select_nothing(&explorer->selection);
        acd_select_nothing(&explorer->search.before);
    }
    if (starts_a_plot(explorer->report, report)) {
        acd_show_view(explorer, ACD_VIEW_PLOT);
    }
    ACD_REPLACE(explorer->report, report);
    bool has_output = false;
    for (guint i = 0; i < report->event->len; i++) {
        const acd_worker_event *event = report->event->pdata[i];
        acd_autosave_hear(&explorer->autosave, event);
        explorer->forecast = (acd_forecast){0};
        (event->ticket ? hear_of_line : hear_of_move)(explorer, event);
        has_output |= event->ticket && event->kind == ACD_EVENT_RESULT;
        const bool is_last = i + 1 == report->event->len || event->kind == ACD_EVENT_DONE;
        if (is_last && has_output && explorer->results->len > 0) {
            ACD_REPLACE(explorer->output, joined(explorer->results));
            has_output = false;
        }
    }
    if (report->busy) {
        acd_forecast_minutes(&explorer->forecast, acd_now(), report->label, report->fraction);
    } else {
        explorer->tour.asked = 0;
        explorer->last_write_ticket = explorer->score_ticket = 0;
    }
    explorer->changed = true;
}

void acd_take_stray_output(acd_explorer *explorer) {
    g_auto(GStrv) lines = g_strsplit(acd_read_stray_output(), "\n", -1);
    for (char **line = lines; *line; line++) {
        if (**line) {
            acd_messages_add(explorer->messages, ACD_SAY_NOTE, *line);
        }
    }
}
