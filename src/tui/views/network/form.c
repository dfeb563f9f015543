#include "form.h"

#include "acd/tui/image.h"

enum { PLACES_IN_A_CELL_OF_PIXELS = 3 };

static const void *lay_out_community(const acd_job_input *input, const acd_progress *progress,
                                     acd_error *error) {
    return acd_community_excerpt(input->objects[0], (uint32_t)input->numbers[0], progress, error);
}

static const void *lay_out_neighbours(const acd_job_input *input, const acd_progress *progress,
                                      acd_error *error) {
    (void)progress;
    (void)error;
    const double *numbers = input->numbers;
    return acd_neighbours_excerpt(input->objects[0], (uint32_t)numbers[0], (uint32_t)numbers[1],
                                  (uint32_t)numbers[2]);
}

void acd_form_init(acd_network_form *form) {
    *form = (acd_network_form){.community_job = acd_job_new(lay_out_community),
                               .neighbours_job = acd_job_new(lay_out_neighbours)};
}

void acd_form_destroy(acd_network_form *form) {
    acd_job_free(form->community_job);
    acd_job_free(form->neighbours_job);
    acd_release(form->opened_in);
}

void acd_form_reset(acd_network_form *form) {
    form->discs = form->neighbours = ACD_UNCHOSEN;
    ACD_REPLACE(form->opened_in, NULL);
}

static bool decide(acd_choice choice, bool unchosen) {
    return choice == ACD_UNCHOSEN ? unchosen : choice == ACD_CHOSEN;
}

void acd_form_choose(acd_network_form *form, const acd_view_context *context, acd_canvas canvas) {
    const acd_workspace *workspace = context->workspace;
    const acd_selection_kind selected = context->selection.kind;
    if (form->opened_in && form->opened_in->base_fit != workspace->base_fit) {
        ACD_REPLACE(form->opened_in, NULL);
    }
    if (selected == ACD_SELECTED_NOTHING) {
        form->neighbours = ACD_UNCHOSEN;
    }
    const double places = (double)canvas.width * canvas.height *
                          (acd_shows_pixels(canvas) ? PLACES_IN_A_CELL_OF_PIXELS : 1);
    const bool as_discs = decide(form->discs, acd_communities_read_better(workspace, places));
    const bool is_crowd =
        form->discs == ACD_UNCHOSEN && !acd_nodes_are_legible(workspace->graph->node_count, places);
    if (decide(form->neighbours, selected == ACD_SELECTED_PAIR && (as_discs || is_crowd))) {
        form->shown = ACD_FORM_NEIGHBOURS;
    } else if (form->opened_in) {
        form->shown = ACD_FORM_COMMUNITY;
    } else {
        form->shown = as_discs ? ACD_FORM_DISCS : ACD_FORM_NODES;
    }
}

acd_job_answer acd_form_excerpt(acd_network_form *form, const acd_view_context *context,
                                acd_canvas canvas) {
    if (form->shown == ACD_FORM_NEIGHBOURS) {
        const acd_selection selection = context->selection;
        return acd_ask_about_workspace(
            form->neighbours_job, context,
            (acd_job_input){.numbers = {selection.node, selection.other, canvas.height}});
    }
    acd_job_answer answer = acd_job_ask(form->community_job, context->background,
                                        &(acd_job_input){{form->opened_in}, {form->opened}});
    answer.value = answer.fresh ? answer.value : NULL;
    return answer;
}

bool acd_form_open(acd_network_form *form, const acd_view_context *context) {
    const acd_communities *communities = context->workspace->communities;
    if (!communities || context->selection.kind == ACD_SELECTED_NOTHING ||
        communities->of_node[context->selection.node] == ACD_NO_COMMUNITY) {
        return false;
    }
    ACD_REPLACE(form->opened_in, acd_retain(context->workspace));
    form->opened = (uint32_t)communities->of_node[context->selection.node];
    return true;
}

bool acd_form_key(acd_network_form *form, const acd_view_context *context, int key) {
    const bool is_near = form->shown == ACD_FORM_NEIGHBOURS;
    if (key == '#') {
        form->discs = form->shown == ACD_FORM_DISCS ? ACD_REFUSED : ACD_CHOSEN;
        form->neighbours = is_near ? ACD_REFUSED : form->neighbours;
        ACD_REPLACE(form->opened_in, NULL);
    } else if (key == '&' && context->selection.kind != ACD_SELECTED_NOTHING) {
        form->neighbours = is_near ? ACD_REFUSED : ACD_CHOSEN;
    } else if (key == ACD_KEY_ESCAPE && form->neighbours == ACD_CHOSEN) {
        form->neighbours = ACD_REFUSED;
    } else if (key == ACD_KEY_ESCAPE && form->shown == ACD_FORM_COMMUNITY) {
        ACD_REPLACE(form->opened_in, NULL);
    } else {
        return false;
    }
    return true;
}
