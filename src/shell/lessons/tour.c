/* Running a lesson, step by step. */
#include "acd/shell/lesson.h"

#include "acd/base/memory.h"
#include "acd/shell/lookup.h"
#include "acd/shell/render.h"

#define MOST_ROWS_SHOWN 10

struct acd_tour {
    const acd_lesson *lesson;
    uint64_t seed;
    acd_shell *shell;
    GPtrArray *results, *stops;
    acd_view_id view;
    const acd_preview *preview; /* of the call under way */
};

static void keep_result(void *context, const acd_result *result) {
    acd_tour *tour = context;
    acd_results_keep(tour->results, result);
    tour->view = result->view == ACD_VIEW_NONE ? tour->view : result->view;
}

static void pass_preview(void *context, const acd_workspace *provisional) {
    const acd_preview *preview = ((acd_tour *)context)->preview;
    if (preview) {
        preview->show(preview->context, provisional);
    }
}

acd_tour *acd_tour_new(const acd_lesson *lesson, uint64_t seed) {
    acd_tour *tour = ACD_NEW(acd_tour, 1);
    const acd_shell_options options = {.front = ACD_FRONT_SCRIPT,
                                       .seed = seed,
                                       .on_result = keep_result,
                                       .on_preview = pass_preview,
                                       .context = tour};
    *tour = (acd_tour){.lesson = acd_retain(lesson),
                       .seed = seed,
                       .shell = acd_shell_new(&options, NULL),
                       .results = acd_results_new(),
                       .stops = g_ptr_array_new_with_free_func((GDestroyNotify)acd_release),
                       .view = ACD_VIEW_OVERVIEW};
    return tour;
}

void acd_tour_free(acd_tour *tour) {
    if (tour) {
        acd_release(tour->lesson);
        acd_shell_free(tour->shell);
        g_ptr_array_unref(tour->results);
        g_ptr_array_unref(tour->stops);
        free(tour);
    }
}

bool acd_tour_is_of(const acd_tour *tour, const acd_lesson *lesson, uint64_t seed) {
    return tour->seed == seed && strcmp(tour->lesson->name, lesson->name) == 0 &&
           strcmp(tour->lesson->source, lesson->source) == 0;
}

static void clear_stop(void *object) {
    acd_stop *stop = object;
    acd_release(stop->workspace);
    free(stop->text);
    g_ptr_array_unref(stop->transcript);
    g_ptr_array_unref(stop->doubts);
}

static bool fail_on(const acd_tour *tour, const acd_lesson_line *line, acd_error *error) {
    return !error->cancelled && acd_fail_at(error, "%s:%zu", tour->lesson->name, line->number);
}

static bool transcribe(void *transcript, const char *line) {
    g_ptr_array_add(transcript, g_strconcat("  ", line, NULL));
    return true;
}

static bool run_command(acd_tour *tour, const acd_lesson_line *line, GPtrArray *transcript,
                        const acd_progress *progress, acd_error *error) {
    const guint first = tour->results->len;
    if (!acd_shell_run(tour->shell, line->text, progress, error)) {
        return fail_on(tour, line, error);
    }
    if (acd_shell_has_quit(tour->shell)) {
        acd_fail(error, "a lesson ends after its last step; take `quit` out");
        return fail_on(tour, line, error);
    }
    g_ptr_array_add(transcript, g_strconcat("acd> ", line->text, NULL));
    for (guint i = first; i < tour->results->len; i++) {
        const acd_result *result = tour->results->pdata[i];
        if (strcmp(result->command, "view") != 0) {
            acd_render_text(result, (acd_text_style){.max_rows = MOST_ROWS_SHOWN}, transcribe,
                            transcript);
        }
        for (guint j = 0; j < result->warnings->len; j++) {
            g_ptr_array_add(transcript,
                            g_strconcat("  warning: ", result->warnings->pdata[j], NULL));
        }
    }
    return true;
}

static bool write_text(const acd_tour *tour, const GArray *sentences, acd_stop *stop,
                       acd_error *error) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < sentences->len; i++) {
        const acd_lesson_line *line = &g_array_index(sentences, acd_lesson_line, i);
        g_autofree char *filled = acd_lesson_fill(line->text, tour->results, error);
        if (!filled) {
            return fail_on(tour, line, error);
        }
        g_string_append_printf(text, "%s%s", text->len && *filled ? " " : "", filled);
    }
    stop->text = g_strdup(text->str);
    return true;
}

static bool check_claims(const acd_tour *tour, const GArray *claims, GPtrArray *doubts,
                         acd_error *error) {
    for (guint i = 0; i < claims->len; i++) {
        const acd_lesson_line *line = &g_array_index(claims, acd_lesson_line, i);
        bool holds = false;
        if (!acd_lesson_check(line->text, tour->results, &holds, error)) {
            return fail_on(tour, line, error);
        }
        if (!holds) {
            g_ptr_array_add(doubts, g_strdup_printf("%s:%zu: the text expects %s, but this run "
                                                    "turned out otherwise; trust its numbers",
                                                    tour->lesson->name, line->number, line->text));
        }
    }
    return true;
}

static bool run_next_step(acd_tour *tour, const acd_progress *progress, acd_error *error) {
    const acd_lesson_step *step =
        &g_array_index(tour->lesson->steps, acd_lesson_step, tour->stops->len);
    ACD_HELD acd_stop *stop = ACD_SHARED(acd_stop, clear_stop);
    stop->transcript = g_ptr_array_new_with_free_func(free);
    stop->doubts = g_ptr_array_new_with_free_func(free);
    const double count = step->commands->len;
    for (guint i = 0; i < step->commands->len; i++) {
        const acd_progress part = acd_progress_part(progress, i / count, (i + 1) / count);
        if (!run_command(tour, &g_array_index(step->commands, acd_lesson_line, i), stop->transcript,
                         &part, error)) {
            return false;
        }
    }
    if (!write_text(tour, step->sentences, stop, error) ||
        !check_claims(tour, step->claims, stop->doubts, error)) {
        return false;
    }
    stop->workspace = acd_retain(acd_shell_workspace(tour->shell));
    stop->view = tour->view;
    g_ptr_array_add(tour->stops, acd_retain(stop));
    return true;
}

const acd_stop *acd_tour_reach(acd_tour *tour, size_t step, const acd_preview *preview,
                               const acd_progress *progress, acd_error *error) {
    const size_t first = tour->stops->len;
    for (size_t next = first; next <= step; next++) {
        const double count = (double)(step + 1 - first);
        const double done = (double)(next - first);
        const acd_progress part = acd_progress_part(progress, done / count, (done + 1) / count);
        tour->preview = next == step ? preview : NULL;
        if (!run_next_step(tour, &part, error)) {
            return NULL;
        }
    }
    return tour->stops->pdata[step];
}
