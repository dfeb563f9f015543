#include "acd/scene/view_id.h"

#include "acd/base/text.h"

#include <glib.h>

const char *const acd_view_names[] = {"overview",
#define VIEW(ID, name, figure, about) #name,
#include "acd/scene/view_list.h"
#undef VIEW
                                      NULL};

const char *const acd_view_summaries[ACD_VIEW_COUNT] = {
    "several views at once",
#define VIEW(ID, name, figure, about) about,
#include "acd/scene/view_list.h"
#undef VIEW
};

static const struct {
    const char *name;
    acd_view_id view;
} other_names[] = {{"graph", ACD_VIEW_NETWORK},        {"missing", ACD_VIEW_ANOMALIES},
                   {"membership", ACD_VIEW_MEMBERS},   {"q", ACD_VIEW_HEATMAP},
                   {"before-after", ACD_VIEW_CHANGES}, {"two-step", ACD_VIEW_CHANGES},
                   {"affinity", ACD_VIEW_FIT},         {"sweep", ACD_VIEW_PLOT},
                   {"roc", ACD_VIEW_CURVES},           {"pr", ACD_VIEW_CURVES}};

bool acd_view_find(const char *typed, acd_view_id *view, acd_error *error) {
    if (g_ascii_isdigit(typed[0]) && !typed[1]) {
        *view = (acd_view_id)(typed[0] - '0');
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(other_names); i++) {
        if (g_ascii_strcasecmp(typed, other_names[i].name) == 0) {
            *view = other_names[i].view;
            return true;
        }
    }
    acd_suggestion suggestion = {.typed = typed};
    for (size_t i = 0; acd_view_names[i]; i++) {
        if (g_ascii_strcasecmp(typed, acd_view_names[i]) == 0) {
            *view = (acd_view_id)i;
            return true;
        }
        acd_suggestion_offer(&suggestion, acd_view_names[i]);
    }
    if (suggestion.best) {
        return acd_fail(error, "there is no view \"%s\"; did you mean %s?", typed, suggestion.best);
    }
    g_autofree char *names = acd_text_join(acd_view_names, ", ");
    return acd_fail(error, "there is no view \"%s\"; the views are %s", typed, names);
}
