/* What the network view shows: every node, the communities as discs, one community, or the
 * selection among its neighbours. It starts from what is legible, and keys choose otherwise. */
#pragma once

#include "../../widgets/common.h"

#include "acd/scene/excerpt.h"

typedef enum { ACD_FORM_NODES, ACD_FORM_DISCS, ACD_FORM_COMMUNITY, ACD_FORM_NEIGHBOURS } acd_form;
typedef enum { ACD_UNCHOSEN, ACD_CHOSEN, ACD_REFUSED } acd_choice;

typedef struct {
    acd_form shown; /* as last chosen */
    acd_choice discs, neighbours;
    /* The workspace in which a community was opened, or NULL; retained. Its members stay in the
     * picture while μ moves, and change colour if they leave. */
    const acd_workspace *opened_in;
    uint32_t opened;
    acd_job *community_job, *neighbours_job;
} acd_network_form;

void acd_form_init(acd_network_form *form);
void acd_form_destroy(acd_network_form *form);
/* Forgets the user's choices, as for another network. */
void acd_form_reset(acd_network_form *form);

/* Sets `shown` for this canvas. */
void acd_form_choose(acd_network_form *form, const acd_view_context *context, acd_canvas canvas);
/* The excerpt of a community or of the neighbours; no value while it is being laid out. */
acd_job_answer acd_form_excerpt(acd_network_form *form, const acd_view_context *context,
                                acd_canvas canvas);

/* Opens the community of the selected node. False when there is none. */
bool acd_form_open(acd_network_form *form, const acd_view_context *context);
/* Takes `#`, `&` and Escape. False for any other key, or when it changes nothing. */
bool acd_form_key(acd_network_form *form, const acd_view_context *context, int key);
