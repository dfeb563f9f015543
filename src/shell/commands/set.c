/* `set`: move μ or π and refit, or choose the threshold or score. */
#include "acd/shell/reports.h"

#include <string.h>

typedef enum { SET_MU, SET_PI, SET_THRESHOLD, SET_SCORE } setting;
static const char *const setting_names[] = {"mu", "pi", "threshold", "score", NULL};

static bool set_prior(acd_call *call, setting which, const char *text) {
    acd_workspace *workspace = call->workspace;
    double value = 0;
    if (!acd_read_number(which == SET_MU ? "μ" : "π", text, &value, call->error)) {
        return false;
    }
    if (!workspace->fit) {
        return acd_fail(call->error, "set %s needs a fit: run `fit` first, or `fit --%s %s`",
                        setting_names[which], setting_names[which], text);
    }
    const acd_params *now = &workspace->fit->params;
    if (!acd_workspace_move(workspace, which == SET_MU ? value : now->mu,
                            which == SET_PI ? value : now->pi, call->preview, call->progress,
                            call->error)) {
        return false;
    }
    acd_report_fit(call->result, workspace);
    return true;
}

static bool read_threshold(const char *text, acd_threshold *threshold, acd_error *error) {
    const bool of_max = g_str_has_suffix(text, "max");
    g_autofree char *number = g_strndup(text, strlen(text) - (of_max ? strlen("max") : 0));
    double value = 0;
    if (!acd_text_to_real(number, &value) || value <= 0 || value > 1 || (value == 1 && !of_max)) {
        return acd_fail(error,
                        "the threshold must be between 0 and 1, as in 0.5, or a share of the "
                        "highest score, as in 0.7max; not \"%.80s\"",
                        text);
    }
    *threshold = (acd_threshold){value, of_max};
    return true;
}

static bool read_score(const char *text, acd_score *score, acd_error *error) {
    size_t index = 0;
    const bool found = acd_read_choice("the score", acd_score_names, text, &index, error);
    *score = found ? (acd_score)index : *score;
    return found;
}

static bool run_set(acd_call *call) {
    const setting which = acd_choice_argument(call->arguments, "SETTING", SET_MU);
    const char *text = acd_text_argument(call->arguments, "VALUE", "");
    if (which == SET_MU || which == SET_PI) {
        return set_prior(call, which, text);
    }
    acd_workspace *workspace = call->workspace;
    if (!(which == SET_SCORE ? read_score(text, &workspace->score, call->error)
                             : read_threshold(text, &workspace->threshold, call->error)) ||
        !acd_workspace_derive(workspace, call->progress, call->error)) {
        return false;
    }
    acd_report_flagging(call->result, workspace);
    return true;
}

const acd_command acd_command_set = {
    .name = "set",
    .section = ACD_SECTION_MODEL,
    .summary = "move μ or π and refit, or choose the threshold or score",
    .details =
        "`set mu X` and `set pi X` do what the keys do: they hold both values and refit from "
        "the last `fit`, so going back gives the same result.\n"
        "`set threshold 0.5` flags edges whose probability is above 0.5, and `set threshold "
        "0.7max` those that reach 0.7 of the highest.\n"
        "`set score` picks that probability: q is the paper's Q, loo is Q with the edge's own pull "
        "on its ends "
        "left out, and blend (the default) also weighs triangles, degrees, reciprocity and "
        "weights. The % key switches between them.",
    .example = "set mu 0.1",
    .parameters = (const acd_parameter[]){{"SETTING", ACD_VALUE_CHOICE, .choices = setting_names,
                                           .help = "what to set", .required = true},
                                          {"VALUE", ACD_VALUE_TEXT, .choices = acd_score_names,
                                           .help = "a number, or for the score blend, loo or q",
                                           .required = true},
                                          {0}},
    .changes = true,
    .run = run_set,
};
