/* The real terminal, through ncurses. While it is open, standard output and error lead into a pipe,
 * so that no library can write over the screen. It is put back on every way out, crashes too. */
#pragma once

#include "acd/shell/flags.h"
#include "acd/tui/canvas.h"
#include "decoder.h"

typedef struct {
    int keys;  /* to read the user's bytes from */
    int stray; /* readable when something was written to standard output or error */
} acd_terminal_files;

/* Fails on a terminal that cannot show panels. */
bool acd_terminal_open(acd_graphics graphics, acd_terminal_files *files, acd_error *error);
void acd_terminal_close(void);

/* Stops the program (with `group`, its whole job, as Ctrl-Z does) and returns once it goes on. */
void acd_terminal_suspend(bool group);
/* Takes the terminal as it now is: its size, and a screen that others may have written on. */
void acd_terminal_reset(void);
/* What the terminal answered about itself. ACD_THEME overrides its background. */
void acd_terminal_hear(const acd_answer *answer);
/* Whether it can show pixels, even while they are switched off. */
bool acd_terminal_has_pixels(void);
/* From pixels to cells, or back. */
void acd_terminal_switch_pixels(void);

/* Blank, of the terminal's size. */
acd_screen *acd_terminal_screen(void);
/* Sends what changed. A cursor outside the screen is hidden. False when pictures took so long to
 * send that it has switched to cells. */
bool acd_terminal_show(const acd_screen *screen, int cursor_x, int cursor_y);
