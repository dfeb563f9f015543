/* `set`: move μ or π, or choose the threshold, score or attributes. */
#include "acd/scores/attribute_mixing.h"
#include "acd/shell/reports.h"

#include <string.h>

typedef enum { SET_MU, SET_PI, SET_THRESHOLD, SET_SCORE, SET_ATTRIBUTES } setting;
static const char *const setting_names[] = {"mu", "pi", "threshold", "score", "attributes", NULL};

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

static void report_use(acd_result *result, const acd_workspace *workspace) {
    const acd_graph *graph = workspace->graph;
    g_autoptr(GString) used = g_string_new(NULL);
    for (size_t i = 0; i < acd_names_count(workspace->attributes); i++) {
        const char *name = workspace->attributes->of[i];
        ACD_HELD const acd_mixing *mixing =
            acd_mixing_of(graph, acd_nodes_attribute(graph->nodes, name));
        if (mixing->telling) {
            g_string_append_printf(used, "%s%s", used->len ? ", " : "", name);
        } else {
            acd_result_warn(result,
                            "the values of %s are linked no differently than by chance, so the "
                            "blend leaves it out",
                            name);
        }
    }
    acd_result_say(result, "The blend uses %s.", used->len ? used->str : "no attributes");
}

static bool set_attributes(acd_call *call, const char *text) {
    acd_workspace *workspace = call->workspace;
    if (!workspace->graph) {
        return acd_fail(call->error, "set attributes needs a graph: `load` a file first");
    }
    const acd_nodes *nodes = workspace->graph->nodes;
    g_auto(GStrv) typed = g_strsplit(g_str_equal(text, "none") ? "" : text, ",",
                                     acd_nodes_attribute(nodes, text) ? 1 : -1);
    ACD_HELD const acd_names *names = NULL;
    for (char **name = typed; *name; name++) {
        const acd_attribute *attribute = acd_nodes_attribute(nodes, g_strstrip(*name));
        if (!attribute) {
            return acd_refuse_attribute(call, "nodes", nodes->attributes, *name,
                                        "`load --nodes PATH` reads them from a table");
        }
        if (!acd_names_contain(names, attribute->name)) {
            ACD_REPLACE(names, acd_names_with(names, acd_names_count(names), attribute->name));
        }
    }
    if (acd_names_count(names) > ACD_MOST_SCORED_ATTRIBUTES) {
        return acd_fail(call->error, "the blend can use %d attributes at most",
                        ACD_MOST_SCORED_ATTRIBUTES);
    }
    ACD_REPLACE(workspace->attributes, acd_retain(names));
    ACD_REPLACE(workspace->blend, NULL);
    if (!acd_workspace_derive(workspace, call->progress, call->error)) {
        return false;
    }
    json_t *list = json_array();
    for (size_t i = 0; i < acd_names_count(names); i++) {
        json_array_append_new(list, acd_json_text(names->of[i]));
    }
    acd_result_json(call->result, "attributes", list);
    report_use(call->result, workspace);
    acd_report_flagging(call->result, workspace);
    if (names && !acd_scores[workspace->score]->needs_blend) {
        acd_result_warn(call->result, "%s never uses attributes; `set score blend` does",
                        acd_scores[workspace->score]->phrase);
    }
    return true;
}

static bool run_set(acd_call *call) {
    const setting which = acd_choice_argument(call->arguments, "SETTING", SET_MU);
    const char *text = acd_text_argument(call->arguments, "VALUE", "");
    if (which == SET_ATTRIBUTES) {
        return set_attributes(call, text);
    }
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
    .summary = "move μ or π, or choose the threshold, score or attributes",
    .details =
        "`set mu X` and `set pi X` do what the keys do: they hold both values and refit from "
        "the last `fit`, so going back gives the same result.\n"
        "`set threshold 0.5` flags edges whose probability is above 0.5, and `set threshold "
        "0.7max` those that reach 0.7 of the highest.\n"
        "`set score` picks that probability: q is the paper's Q, loo is Q with the edge's own pull "
        "on its ends "
        "left out, and blend (the default) also weighs triangles, degrees, reciprocity and "
        "weights. The % key switches between them.\n"
        "`set attributes dept,age` lets these node attributes help the blend say what is regular, "
        "and `set attributes none` stops that.",
    .example = "set mu 0.1",
    .parameters =
        (const acd_parameter[]){{"SETTING", ACD_VALUE_CHOICE, .choices = setting_names,
                                 .help = "what to set", .required = true},
                                {"VALUE", ACD_VALUE_TEXT, .choices = acd_score_names,
                                 .help = "a number; blend, loo or q; or names of attributes",
                                 .required = true},
                                {0}},
    .changes = true,
    .run = run_set,
};
