#include "autosave.h"

#include "acd/base/memory.h"
#include "acd/shell/console.h"
#include "acd/shell/state_files.h"
#include "acd/shell/words.h"
#include "frame.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below this, starting the program again gives the untouched workspace back at once. */
enum { LINKS_WORTH_KEEPING = 100000 };

static int compare_paths(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void acd_autosave_init(acd_autosave *autosave) {
    *autosave = (acd_autosave){.offers = g_ptr_array_new_with_free_func(free),
                               .opened = g_ptr_array_new_with_free_func(free)};
    g_autofree char *folder = acd_state_path(ACD_UNSAVED_FOLDER);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; entries && (name = g_dir_read_name(entries));) {
        if (name[0] != '.' && g_str_has_suffix(name, ACD_UNSAVED_ENDING)) {
            g_ptr_array_add(autosave->offers, g_build_filename(folder, name, NULL));
        }
    }
    g_ptr_array_sort(autosave->offers, compare_paths);
}

static bool keep(const acd_workspace *workspace) {
    acd_error error = {0};
    g_autofree char *path = acd_keep_unsaved(workspace, &error);
    if (path) {
        fputs("acd: the unsaved workspace was kept, and the next start will offer it\n", stderr);
    } else {
        acd_fail_at(&error, "the unsaved workspace could not be kept");
        acd_console_error(&error);
    }
    return path != NULL;
}

static bool is_worth_keeping(const acd_autosave *autosave, const acd_report *report) {
    const acd_workspace *workspace = report->kept;
    if (workspace == autosave->launched && workspace->graph) {
        return workspace->graph->link_count >= LINKS_WORTH_KEEPING;
    }
    return workspace->graph && (report->unsaved || workspace == autosave->recovered);
}

void acd_autosave_end(acd_autosave *autosave, const acd_report *report, bool cut_short) {
    const bool is_safe = !cut_short || !is_worth_keeping(autosave, report) || keep(report->kept);
    for (guint i = 0; is_safe && i < autosave->opened->len; i++) {
        unlink(autosave->opened->pdata[i]);
    }
    g_ptr_array_unref(autosave->offers);
    g_ptr_array_unref(autosave->opened);
    free(autosave->opening);
    acd_release(autosave->recovered);
    acd_release(autosave->launched);
}

void acd_autosave_hear(acd_autosave *autosave, const acd_worker_event *event) {
    if (event->ticket == 0) {
        return;
    }
    const bool is_opening = autosave->opening && event->ticket == autosave->opening_ticket;
    if (event->ticket == autosave->launch_ticket && event->kind == ACD_EVENT_RESULT) {
        ACD_REPLACE(autosave->launched, acd_retain(event->result->workspace));
    } else if (event->ticket == autosave->launch_ticket && event->kind == ACD_EVENT_DONE) {
        autosave->launch_ticket = 0;
    } else if (is_opening && event->kind == ACD_EVENT_RESULT) {
        g_ptr_array_add(autosave->opened, g_steal_pointer(&autosave->opening));
        ACD_REPLACE(autosave->recovered, acd_retain(event->result->workspace));
    } else if (is_opening && event->kind == ACD_EVENT_FAILED) {
        g_ptr_array_add(autosave->offers, g_steal_pointer(&autosave->opening));
    }
}

static const char *on_offer(const acd_autosave *autosave) {
    return autosave->offers->pdata[autosave->offers->len - 1];
}

int acd_draw_offer(acd_canvas canvas, const acd_autosave *autosave) {
    const char *path = on_offer(autosave);
    const char *file = strrchr(path, '/') + 1;
    g_autofree char *stem = g_strndup(file, strlen(file) - strlen(ACD_UNSAVED_ENDING));
    g_auto(GStrv) parts = g_strsplit(stem, "_", 3);
    struct stat about = {0};
    stat(path, &about);
    g_autoptr(GDateTime) when = g_date_time_new_from_unix_local(about.st_mtime);
    g_autofree char *time = when ? g_date_time_format(when, "%Y-%m-%d %H:%M") : g_strdup("");
    g_autofree char *title = g_strconcat(parts[g_strv_length(parts) - 1], ", ", time, NULL);
    g_autofree char *more = g_strdup_printf("and %u older", autosave->offers->len - 1);
    return acd_draw_band(
        canvas,
        (acd_band){"Unsaved work", title, autosave->offers->len > 1 ? more : NULL,
                   "From an earlier run. Ctrl-O opens it, Ctrl-X discards it, Esc puts it off.",
                   NULL});
}

char *acd_offer_accept(acd_autosave *autosave) {
    free(autosave->opening);
    autosave->opening = g_ptr_array_steal_index(autosave->offers, autosave->offers->len - 1);
    acd_offers_put_off(autosave);
    g_autofree char *word = acd_quote_word(autosave->opening);
    return g_strconcat("open ", word, NULL);
}

void acd_offer_discard(acd_autosave *autosave) {
    unlink(on_offer(autosave));
    g_ptr_array_remove_index(autosave->offers, autosave->offers->len - 1);
}

void acd_offers_put_off(acd_autosave *autosave) {
    g_ptr_array_set_size(autosave->offers, 0);
}
