/* What a terminal can show in pixels, worked out from its answers. Nothing waits for an answer: the
 * panels are drawn in cells until one comes. */
#pragma once

#include "../terminal/decoder.h"
#include "acd/tui/image.h"

typedef struct {
    acd_graphics asked; /* on the command line */
    acd_display known;  /* its protocol is ACD_GRAPHICS_OFF until there is one */
    bool is_asking, is_remote, has_paper, has_raised_colours;
    double asked_at;
} acd_graphics_support;

/* Appends what to send to the terminal. `plain` is for one that is not to be asked, because it has
 * no colours or does not take the usual sequences. */
void acd_support_begin(acd_graphics_support *support, acd_graphics asked, bool plain,
                       GString *questions);
/* Takes an answer of any kind, and appends the questions that follow from it. */
void acd_support_hear(acd_graphics_support *support, const acd_answer *answer, GString *questions);
/* Shared; NULL without a protocol. */
acd_display *acd_support_display(const acd_graphics_support *support, bool light);
