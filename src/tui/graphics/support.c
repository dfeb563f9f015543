#include "support.h"

#include "acd/base/memory.h"
#include "protocols.h"

#include <string.h>

/* A remote terminal that takes this long to answer would fall behind the pictures. */
static const double slow_answer_seconds = 0.25;
enum { SMALLEST_CELL = 4, LARGEST_CELL = 160, FEWEST_COLOURS = 4 };
/* xterm cuts off a sixel image with a longer side, unless it says otherwise. */
enum { USUAL_LONGEST_SIDE = 1000, LEAST_LONGEST_SIDE = 100 };

static const char ask_attributes[] = "\033[c";
static const char ask_cell_size[] = "\033[16t";
/* Gives each sixel image a palette of its own, without which a new image recolours the others. Then
 * asks for the number of colours and for the largest image. */
static const char prepare_sixel[] = "\033[?1070h\033[?1;1;0S\033[?2;4;0S";
/* As a VT340, xterm has 16 colours until it is told otherwise. The number outlasts this program, so
 * it is never lowered. */
static const char raise_colours[] = "\033[?1;3;" G_STRINGIFY(ACD_SIXEL_COLOURS) "S";

static bool is_set(const char *name) {
    const char *value = getenv(name);
    return value && *value;
}

/* tmux and screen answer for themselves and not for the terminal that shows them. The Linux console
 * prints a question that it does not know. */
static bool can_be_asked(void) {
    const char *kind = is_set("TERM") ? getenv("TERM") : "";
    return kind && !is_set("TMUX") && !is_set("STY") && !g_str_has_prefix(kind, "screen") &&
           !g_str_has_prefix(kind, "tmux") && !g_str_has_prefix(kind, "linux");
}

static void take_protocol(acd_graphics_support *support, acd_graphics protocol,
                          GString *questions) {
    support->known.protocol = protocol;
    g_string_append(questions, protocol == ACD_GRAPHICS_SIXEL ? prepare_sixel : "");
}

void acd_support_begin(acd_graphics_support *support, acd_graphics asked, bool plain,
                       GString *questions) {
    /* Until it says, the cell is a VT340's. */
    *support =
        (acd_graphics_support){.asked = asked,
                               .known = {ACD_GRAPHICS_OFF, 10, 20, .colours = ACD_SIXEL_COLOURS,
                                         .longest_side = USUAL_LONGEST_SIDE},
                               .is_asking = asked == ACD_GRAPHICS_AUTO && !plain && can_be_asked(),
                               .is_remote = is_set("SSH_CONNECTION"),
                               .asked_at = acd_now()};
    if (support->is_asking) {
        /* Every terminal answers the last, so that answer also ends the asking. */
        g_string_append_printf(questions, "%s%s%s", ask_cell_size, ACD_KITTY_QUESTION,
                               ask_attributes);
    } else if (asked != ACD_GRAPHICS_AUTO) {
        take_protocol(support, asked, questions);
    }
}

void acd_support_hear(acd_graphics_support *support, const acd_answer *answer, GString *questions) {
    acd_display *known = &support->known;
    const bool is_slow = support->is_remote && acd_now() - support->asked_at > slow_answer_seconds;
    switch (answer->kind) {
    case ACD_ANSWER_KITTY:
    case ACD_ANSWER_ATTRIBUTES:
        if (support->is_asking && answer->yes && !is_slow) {
            take_protocol(
                support, answer->kind == ACD_ANSWER_KITTY ? ACD_GRAPHICS_KITTY : ACD_GRAPHICS_SIXEL,
                questions);
        }
        support->is_asking &= answer->kind == ACD_ANSWER_KITTY && !answer->yes;
        break;
    case ACD_ANSWER_CELL_SIZE:
        if (MIN(answer->width, answer->height) >= SMALLEST_CELL &&
            MAX(answer->width, answer->height) <= LARGEST_CELL) {
            known->cell_width = answer->width;
            known->cell_height = answer->height;
        }
        break;
    case ACD_ANSWER_COLOURS:
        known->colours = CLAMP(answer->count, FEWEST_COLOURS, ACD_SIXEL_COLOURS);
        if (answer->count < ACD_SIXEL_COLOURS && !support->has_raised_colours) {
            g_string_append(questions, raise_colours);
            support->has_raised_colours = true;
        }
        break;
    case ACD_ANSWER_IMAGE_SIZE:
        if (MIN(answer->width, answer->height) >= LEAST_LONGEST_SIDE) {
            known->longest_side = MIN(answer->width, answer->height);
        }
        break;
    case ACD_ANSWER_BACKGROUND:
        known->paper = answer->colour;
        known->background = answer->yes ? ACD_ON_LIGHT : ACD_ON_DARK;
        support->has_paper = true;
        break;
    }
}

acd_display *acd_support_display(const acd_graphics_support *support, bool light) {
    if (support->known.protocol == ACD_GRAPHICS_OFF) {
        return NULL;
    }
    acd_display *display = ACD_SHARED(acd_display, NULL);
    *display = support->known;
    display->background = light ? ACD_ON_LIGHT : ACD_ON_DARK;
    if (!support->has_paper || display->background != support->known.background) {
        display->paper = acd_paper_colour(display->background);
    }
    return display;
}
