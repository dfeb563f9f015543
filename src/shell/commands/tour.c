/* `tour`: take a guided lesson, or list them. */
#include "acd/shell/call.h"
#include "acd/shell/lesson.h"

/* The explorer asks for one step at a time. Keeping the last tour makes that run each step once;
 * the results are the same without it. Whoever uses it takes it out of here meanwhile. */
static acd_tour *_Atomic last_tour;
static _Thread_local bool touring;

static bool list_lessons(acd_call *call) {
    static const acd_column columns[] = {
        {"number", "", 0}, {"name", "name", 0}, {"steps", "steps", 0}, {"title", "lesson", 0}};
    g_autoptr(GPtrArray) lessons = acd_bundled_lessons();
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < lessons->len; i++) {
        const acd_lesson *lesson = lessons->pdata[i];
        acd_table_append(table, (acd_cell[]){acd_integer_cell(i + 1), acd_text_cell(lesson->name),
                                             acd_integer_cell(lesson->steps->len),
                                             acd_text_cell(lesson->title)});
    }
    call->unchanged = true;
    call->result->table = table;
    call->result->view = ACD_VIEW_RESULT;
    acd_result_say(call->result, "%s. Begin with `tour 1`; `tour PATH` runs one of your own.",
                   acd_counted(lessons->len, "lesson").text);
    return true;
}

static json_t *describe(const acd_lesson_step *step, size_t number, const acd_stop *stop) {
    json_t *commands = json_array();
    for (guint i = 0; i < step->commands->len; i++) {
        json_array_append_new(
            commands, acd_json_text(g_array_index(step->commands, acd_lesson_line, i).text));
    }
    return json_pack("{s:I, s:o, s:o, s:o, s:s}", "step", (json_int_t)number, "heading",
                     acd_json_text(step->heading.text), "text", acd_json_text(stop->text),
                     "commands", commands, "view", acd_view_names[stop->view]);
}

/* Returns the step as JSON. */
static json_t *tell(acd_call *call, const acd_lesson *lesson, size_t index, const acd_stop *stop) {
    acd_result *result = call->result;
    const acd_lesson_step *step = &g_array_index(lesson->steps, acd_lesson_step, index);
    acd_result_say(result, "Step %zu of %u: %s", index + 1, lesson->steps->len, step->heading.text);
    for (guint i = 0; i < stop->transcript->len; i++) {
        acd_result_say(result, "  %s", (const char *)stop->transcript->pdata[i]);
    }
    if (*stop->text) {
        acd_result_say(result, "%s", "");
        acd_result_say(result, "%s", stop->text);
    }
    for (guint i = 0; i < stop->doubts->len; i++) {
        acd_result_warn(result, "%s", (const char *)stop->doubts->pdata[i]);
    }
    result->view = stop->view;
    if (stop->view != ACD_VIEW_RESULT) {
        acd_shell_set_view(call->shell, stop->view);
    }
    ACD_REPLACE(call->workspace, acd_workspace_draft(stop->workspace));
    return describe(step, index + 1, stop);
}

static bool tell_one(acd_call *call, const acd_lesson *lesson, acd_tour *tour, size_t index) {
    const acd_stop *stop = acd_tour_reach(tour, index, call->preview, call->progress, call->error);
    if (stop) {
        json_object_update_new(call->result->fields, tell(call, lesson, index, stop));
    }
    return stop != NULL;
}

static bool tell_all(acd_call *call, const acd_lesson *lesson, acd_tour *tour) {
    const size_t count = lesson->steps->len;
    if (!acd_tour_reach(tour, count - 1, NULL, call->progress, call->error)) {
        return false;
    }
    json_t *told = json_array();
    acd_result_say(call->result, "%s", lesson->title);
    for (size_t index = 0; index < count; index++) {
        const acd_stop *stop = acd_tour_reach(tour, index, NULL, NULL, call->error);
        acd_result_say(call->result, "%s", "");
        json_array_append_new(told, tell(call, lesson, index, stop));
    }
    acd_result_json(call->result, "transcript", told);
    return true;
}

/* `step` is from 1, or 0 for all. Beginning a lesson again reads its data again. */
static bool take(acd_call *call, const acd_lesson *lesson, size_t step) {
    g_autoptr(acd_tour) tour = atomic_exchange(&last_tour, NULL);
    const bool goes_on = step > 0 && acd_given(call->arguments, "--step");
    if (!tour || !goes_on || !acd_tour_is_of(tour, lesson, call->seed)) {
        acd_tour_free(tour);
        tour = acd_tour_new(lesson, call->seed);
    }
    touring = true;
    const bool told = step ? tell_one(call, lesson, tour, step - 1) : tell_all(call, lesson, tour);
    touring = false;
    if (told && step > 0) {
        acd_tour_free(atomic_exchange(&last_tour, g_steal_pointer(&tour)));
    }
    return told;
}

static bool run_tour(acd_call *call) {
    /* The lesson's own commands are in the script of the workspace that it leaves. */
    call->unrecorded = true;
    const char *typed = acd_text_argument(call->arguments, "NAME", NULL);
    if (!typed) {
        return acd_given(call->arguments, "--step")
                   ? acd_fail(call->error, "say which lesson, as in `tour 1 --step 2`")
                   : list_lessons(call);
    }
    if (touring) {
        return acd_fail(call->error, "a lesson cannot start a tour; use `source` to run a script");
    }
    ACD_HELD const acd_lesson *lesson = acd_lesson_open(typed, call->error);
    if (!lesson) {
        return false;
    }
    const bool explores = acd_shell_front(call->shell) == ACD_FRONT_EXPLORER;
    const size_t step = (size_t)acd_integer_argument(call->arguments, "--step", explores);
    if (step > lesson->steps->len) {
        return acd_fail(call->error, "%s has %s; lower --step", lesson->name,
                        acd_counted(lesson->steps->len, "step").text);
    }
    acd_result_text(call->result, "lesson", lesson->name);
    acd_result_text(call->result, "title", lesson->title);
    acd_result_integer(call->result, "steps", lesson->steps->len);
    return take(call, lesson, step);
}

static const char *const lesson_names[] = {"karate",  "q",       "mu",     "edits",
                                           "failure", "weights", "review", NULL};

const acd_command acd_command_tour = {
    .name = "tour",
    .section = ACD_SECTION_WORKSPACE,
    .summary = "take a guided lesson, or list them",
    .details =
        "Each step runs real commands on real data, says what happened and shows the view to "
        "watch. The explorer goes a step at a time, and you can type or move μ in between; "
        "a script prints all the steps. The lesson's graph replaces yours, and `undo` "
        "brings yours back.",
    .example = "tour karate",
    .parameters =
        (const acd_parameter[]){
            {"NAME", ACD_VALUE_PATH, .help = "a lesson's name or number, or a lesson file",
             .choices = lesson_names},
            {"--step", ACD_VALUE_INTEGER, "N", "go to this step alone", .least = 1, .most = 1e6},
            {0}},
    .changes = true,
    .run = run_tour,
};
