/* The views on a screen in memory, over a shell's workspace, with one selection between them. */
#pragma once

#include "acd/tui/image.h"
#include "acd/tui/view.h"
#include "support/commands.h"

#define FULL_COLOUR ((acd_abilities){.utf8 = true, .colours = 256})
#define BARE_ASCII ((acd_abilities){.utf8 = false, .colours = 0})

typedef struct {
    acd_shell *shell;
    acd_view_context context;
    void *states[ACD_VIEW_COUNT];
    acd_view_id view;
    int width, height;
    acd_abilities abilities;
    const acd_display *display; /* that the abilities may point to */
    acd_screen *screen;         /* as last drawn */
    char *text;                 /* the view's title on one line, then the screen */
    char *command;              /* that the last key or click asked for, or NULL */
} view_rig;

/* After running `line`, with the inside of an 80 × 24 terminal's frame. */
view_rig *rig_after(const char *line);
void rig_free(view_rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(view_rig, rig_free)

/* Each of these draws afterwards, and returns the rig's `text`. */
const char *rig_show(view_rig *rig, acd_view_id view);
const char *rig_run(view_rig *rig, const char *line);
const char *rig_press(view_rig *rig, int key);
const char *rig_mouse(view_rig *rig, acd_mouse mouse);

bool rig_search(view_rig *rig, const char *text, bool next);
uint32_t rig_node(const view_rig *rig, const char *name);
const char *rig_selected_name(const view_rig *rig);

/* The first cell of the screen where this text starts. Ends the test when there is none. */
acd_rect rig_find(const view_rig *rig, const char *text);
acd_style rig_style_of(const view_rig *rig, const char *text);
/* A click on the first cell of this text. */
const char *rig_click(view_rig *rig, acd_mouse_action action, const char *text);
/* The cells with this ink, as ink or as paper. */
int rig_count_ink(const view_rig *rig, acd_ink ink);

void rig_expect(const view_rig *rig, const char *text);
void rig_expect_no(const view_rig *rig, const char *text);

/* A line per row, without trailing spaces. Ends in free(). */
char *text_of_screen(const acd_screen *screen);

/* From the next draw, on a black terminal with cells of so many pixels. */
void rig_show_pixels(view_rig *rig, acd_graphics protocol, int cell_width, int cell_height);
/* What a terminal would make of the image's bytes. Shared. */
acd_raster *decoded_image(const acd_image *image);
/* The largest difference in red, green or blue. */
int colour_gap(uint32_t a, uint32_t b);
