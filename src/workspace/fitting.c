/* The ways in which a workspace gets a new fit. */
#include "acd/workspace/workspace.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/model/choose_weights.h"

#include <math.h>
#include <string.h>

/* Takes over communities that were numbered anew. Each of the user's names goes to the one that has
 * most of its members, if those are most of that community too. */
static void take_communities(acd_workspace *draft, const acd_communities *now) {
    ACD_HELD const acd_communities *before = draft->communities;
    ACD_HELD const acd_names *names = draft->community_names;
    draft->communities = now;
    draft->community_names = NULL;
    for (uint32_t old = 0; names && old < before->count; old++) {
        if (before->number[old] >= acd_names_count(names) || !*names->of[before->number[old]]) {
            continue;
        }
        g_autofree uint32_t *shared = ACD_NEW(uint32_t, now->count);
        for (uint32_t node = 0; node < now->node_count; node++) {
            if (before->of_node[node] == (int32_t)old && now->of_node[node] != ACD_NO_COMMUNITY) {
                shared[now->of_node[node]]++;
            }
        }
        for (uint32_t k = 0; k < now->count; k++) {
            if (2 * shared[k] > MAX(before->size[old], now->size[k])) {
                ACD_REPLACE(draft->community_names,
                            acd_names_with(draft->community_names, now->number[k],
                                           names->of[before->number[old]]));
            }
        }
    }
}

/* Takes over the fit, whose columns it may still put in order. */
static void take_base_fit(acd_workspace *draft, acd_fit *fit, const acd_progress *progress) {
    take_communities(draft, acd_communities_number(fit, draft->graph, draft->truth,
                                                   draft->communities, progress));
    ACD_REPLACE(draft->base_fit, fit);
    ACD_REPLACE(draft->fit, acd_retain(fit));
    ACD_REPLACE(draft->blend, NULL);
}

/* Takes over a fit whose columns are the base fit's. */
static void take_refit(acd_workspace *draft, const acd_fit *fit, const acd_progress *progress) {
    ACD_REPLACE(draft->communities, acd_communities_of(fit, draft->graph, draft->truth,
                                                       draft->communities->number, progress));
    ACD_REPLACE(draft->fit, fit);
}

/* Never waits for a blend. */
static void show_provisional(acd_workspace *glimpse, const acd_preview *preview,
                             const acd_progress *progress) {
    acd_error unused;
    glimpse->provisional = true;
    if (acd_scores[glimpse->score]->needs_blend && !glimpse->blend) {
        glimpse->score = ACD_SCORE_LOO;
    }
    const acd_progress quiet = acd_progress_quiet(progress);
    if (acd_workspace_derive(glimpse, &quiet, &unused)) {
        preview->show(preview->context, glimpse);
    }
}

/* Without known groups to match, a sketch's communities need no order, which saves a pass. */
static void take_sketch(acd_workspace *glimpse, acd_fit *sketch, const acd_progress *progress) {
    if (glimpse->truth) {
        take_base_fit(glimpse, sketch, progress);
        return;
    }
    g_autofree uint32_t *numbers = acd_sequence((size_t)sketch->params.communities + 1);
    take_communities(glimpse,
                     acd_communities_of(sketch, glimpse->graph, NULL, numbers + 1, progress));
    ACD_REPLACE(glimpse->base_fit, sketch);
    ACD_REPLACE(glimpse->fit, acd_retain(sketch));
}

void acd_workspace_sketch(const acd_workspace *workspace, uint64_t seed, const acd_preview *preview,
                          const acd_progress *progress) {
    const uint32_t least_links = 100000; /* below this, the fit's own previews come as soon */
    if (!preview || workspace->fit || workspace->graph->link_count < least_links) {
        return;
    }
    const acd_progress part = acd_progress_part(progress, 0, 0);
    acd_error unused;
    acd_fit *sketch = acd_fit_sketch(workspace->graph, seed, &part, &unused);
    if (sketch) {
        ACD_HELD acd_workspace *glimpse = acd_workspace_draft(workspace);
        take_sketch(glimpse, sketch, progress);
        show_provisional(glimpse, preview, progress);
    }
}

typedef struct {
    const acd_workspace *draft;
    const acd_preview *preview;
    bool is_refit;
    acd_progress progress;
} watcher;

static void show_fit_so_far(void *context, acd_fit *so_far) {
    const watcher *watching = context;
    ACD_HELD acd_workspace *glimpse = acd_workspace_draft(watching->draft);
    if (watching->is_refit) {
        take_refit(glimpse, acd_retain(so_far), &watching->progress);
    } else {
        take_base_fit(glimpse, acd_retain(so_far), &watching->progress);
    }
    show_provisional(glimpse, watching->preview, &watching->progress);
}

static acd_fit *run_fit(const acd_workspace *draft, const acd_settings *settings,
                        const acd_params *start, const uint32_t *clusters,
                        const acd_preview *preview, const acd_progress *progress,
                        acd_error *error) {
    watcher watching = {draft, preview, start != NULL, acd_progress_quiet(progress)};
    const acd_fit_request request = {.graph = draft->graph,
                                     .settings = *settings,
                                     .start = start,
                                     .clusters = clusters,
                                     .preview = preview ? show_fit_so_far : NULL,
                                     .preview_context = &watching};
    return acd_fit_run(&request, progress, error);
}

bool acd_workspace_choose_weights(const acd_workspace *workspace, acd_settings *settings,
                                  const acd_progress *progress, acd_error *error) {
    const bool generated = workspace->origin && strcmp(workspace->origin->format, "generated") == 0;
    return (generated && settings->weights == ACD_WEIGHTS_AUTO) ||
           acd_choose_weights(workspace->graph, settings, progress, error);
}

bool acd_workspace_fit(acd_workspace *draft, const acd_settings *settings,
                       const acd_preview *preview, const acd_progress *progress, acd_error *error) {
    return acd_workspace_fit_from(draft, settings, NULL, preview, progress, error);
}

bool acd_workspace_fit_from(acd_workspace *draft, const acd_settings *settings,
                            const uint32_t *clusters, const acd_preview *preview,
                            const acd_progress *progress, acd_error *error) {
    const bool blends = acd_scores[draft->score]->needs_blend;
    const double fitted = !blends ? 1 : draft->graph->link_count > ACD_LARGE_BLEND ? 0.6 : 0.3;
    const acd_progress choosing = acd_progress_part(progress, 0, 0.05);
    const acd_progress fitting = acd_progress_part(progress, 0.05, fitted);
    const acd_progress blending = acd_progress_part(progress, fitted, 1);
    acd_settings chosen = *settings;
    if (!acd_workspace_choose_weights(draft, &chosen, &choosing, error)) {
        return false;
    }
    acd_fit *fit = run_fit(draft, &chosen, NULL, clusters, preview, &fitting, error);
    if (!fit) {
        return false;
    }
    draft->requested = chosen;
    take_base_fit(draft, fit, progress);
    if (blends && preview) {
        ACD_HELD acd_workspace *glimpse = acd_workspace_draft(draft);
        show_provisional(glimpse, preview, progress);
    }
    return acd_workspace_derive(draft, &blending, error);
}

static acd_settings continued(const acd_workspace *workspace, double mu, double pi) {
    acd_settings settings = workspace->requested;
    settings.mu = mu;
    settings.pi = pi;
    settings.learn = ACD_LEARN_NONE;
    settings.cd = false;
    return settings;
}

acd_settings acd_workspace_settings(const acd_workspace *workspace) {
    return workspace->fit == workspace->base_fit
               ? workspace->requested
               : continued(workspace, workspace->fit->params.mu, workspace->fit->params.pi);
}

bool acd_workspace_edit(acd_workspace *draft, const acd_graph *graph, const acd_preview *preview,
                        const acd_progress *progress, acd_error *error) {
    ACD_REPLACE(draft->graph, acd_retain(graph));
    ACD_REPLACE(draft->two_step, NULL);
    if (!draft->fit) {
        return true;
    }
    const acd_settings settings = acd_workspace_settings(draft);
    return acd_workspace_fit(draft, &settings, preview, progress, error);
}

/* Steps up and down in log-odds come back with a rounding error. */
static bool is_back_at(double value, double base) {
    return fabs(value - base) <= 1e-12 * base;
}

/* The blend's flags follow from μ and π alone, so they need not wait for the refit. */
static void show_flags_at(const acd_workspace *draft, double mu, double pi,
                          const acd_preview *preview) {
    const uint32_t least_links = 30000; /* below this, the refit itself is as quick */
    if (!preview || !acd_scores[draft->score]->needs_blend ||
        draft->graph->link_count < least_links) {
        return;
    }
    acd_fit moved = *draft->fit;
    moved.params.mu = mu;
    moved.params.pi = pi;
    const acd_score_inputs inputs = {
        draft->graph, &moved, draft->blend, draft->taught, {.earlier = draft->ranking}};
    acd_ranking *ranking = acd_scores[draft->score]->rank(inputs, draft->threshold);
    acd_ranking_take_marks(ranking, draft->marks, draft->graph);
    ACD_HELD acd_workspace *glimpse = acd_workspace_draft(draft);
    glimpse->provisional = true;
    ACD_REPLACE(glimpse->ranking, ranking);
    ACD_REPLACE(glimpse->evaluation,
                acd_evaluate(draft->graph, draft->truth, draft->fit, draft->communities, ranking));
    preview->show(preview->context, glimpse);
}

bool acd_workspace_move(acd_workspace *draft, double mu, double pi, const acd_preview *preview,
                        const acd_progress *progress, acd_error *error) {
    const acd_params *base = &draft->base_fit->params;
    const acd_settings settings = continued(draft, mu, pi);
    if (mu >= 0 && mu < 1 && pi >= 0) {
        show_flags_at(draft, mu, pi, preview);
    }
    const acd_fit *fit = is_back_at(mu, base->mu) && is_back_at(pi, base->pi)
                             ? acd_retain(draft->base_fit)
                             : run_fit(draft, &settings, base, NULL, preview, progress, error);
    if (!fit) {
        return false;
    }
    take_refit(draft, fit, progress);
    return acd_workspace_derive(draft, progress, error);
}

/* One iteration on its own, so that nothing speeds it up, with the trace so far before it. */
static acd_fit *iterate_once(const acd_workspace *draft, const acd_progress *progress,
                             acd_error *error) {
    const acd_fit *last = draft->fit;
    acd_settings settings = last->settings;
    settings.mu = settings.cd ? NAN : last->params.mu;
    settings.pi = last->params.pi;
    settings.learn = settings.cd ? ACD_LEARN_AUTO : settings.learn;
    settings.max_iterations = 1;
    settings.tolerance = 0;
    acd_fit *fit = run_fit(draft, &settings, &last->params, NULL, NULL, progress, error);
    if (!fit) {
        return NULL;
    }
    const acd_trace_point reached = fit->trace[fit->iterations];
    const size_t points = (size_t)last->iterations + 1;
    fit->trace = ACD_RESIZE(acd_trace_point, fit->trace, points + 1);
    memcpy(fit->trace, last->trace, points * sizeof *fit->trace);
    fit->trace[points] = reached;
    fit->iterations = last->iterations + 1;
    fit->settings.tolerance = draft->requested.tolerance;
    fit->settings.max_iterations = fit->iterations;
    fit->converged =
        fit->objective - last->objective < fit->settings.tolerance * fabs(last->objective);
    return fit;
}

bool acd_workspace_step(acd_workspace *draft, uint32_t iterations, const acd_progress *progress,
                        acd_error *error) {
    for (uint32_t done = 0; done < iterations; done++) {
        const acd_progress part =
            acd_progress_part(progress, (double)done / iterations, (done + 1.0) / iterations);
        acd_fit *fit = iterate_once(draft, &part, error);
        if (!fit) {
            return false;
        }
        take_base_fit(draft, fit, progress);
    }
    return acd_workspace_derive(draft, progress, error);
}

bool acd_workspace_take_two_step(acd_workspace *draft, const acd_two_step *two_step,
                                 const acd_progress *progress, acd_error *error) {
    draft->requested = acd_plain_settings(draft->requested);
    ACD_REPLACE(draft->two_step, acd_retain(two_step));
    ACD_REPLACE(draft->graph, acd_retain(two_step->graph_after));
    ACD_REPLACE(draft->base_fit, acd_retain(two_step->fit_after));
    ACD_REPLACE(draft->fit, acd_retain(two_step->fit_after));
    take_communities(draft, acd_retain(two_step->after));
    ACD_REPLACE(draft->blend, NULL);
    return acd_workspace_derive(draft, progress, error);
}

static acd_fit *reordered(const acd_fit *fit, const uint32_t *order) {
    acd_fit *copy = acd_fit_copy(fit);
    acd_fit_reorder(copy, order);
    return copy;
}

void acd_workspace_set_truth(acd_workspace *draft, const acd_groups *truth) {
    ACD_REPLACE(draft->truth, acd_retain(truth));
    ACD_REPLACE(draft->two_step, NULL);
    if (!draft->fit) {
        return;
    }
    g_autofree uint32_t *numbers = ACD_NEW(uint32_t, draft->communities->count);
    g_autofree uint32_t *order = acd_communities_order(draft->base_fit, draft->graph, truth,
                                                       draft->communities, numbers, NULL);
    const bool moved = draft->fit != draft->base_fit;
    ACD_REPLACE(draft->base_fit, reordered(draft->base_fit, order));
    ACD_REPLACE(draft->fit, moved ? reordered(draft->fit, order) : acd_retain(draft->base_fit));
    take_communities(draft, acd_communities_of(draft->fit, draft->graph, truth, numbers, NULL));
    /* A blend that is wanted is there already, so this cannot fail. */
    acd_error unused;
    acd_workspace_derive(draft, NULL, &unused);
}
