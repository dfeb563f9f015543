/* The real terminal, through ncurses. While it is open, standard output and error lead into a pipe,
 * so that no library can write over the screen. It is put back on every way out, crashes too. */
#pragma once

#include "acd/tui/canvas.h"

typedef struct {
    int keys;  /* to read the user's bytes from */
    int stray; /* readable when something was written to standard output or error */
} acd_terminal_files;

/* Fails on a terminal that cannot show panels. */
bool acd_terminal_open(acd_terminal_files *files, acd_error *error);
void acd_terminal_close(void);

/* Stops the program (with `group`, its whole job, as Ctrl-Z does) and returns once it goes on. */
void acd_terminal_suspend(bool group);
/* Takes the terminal as it now is: its size, and a screen that others may have written on. */
void acd_terminal_reset(void);
/* What the terminal answered about its background. ACD_THEME overrides it. */
void acd_terminal_learn_background(bool light);

/* Blank, of the terminal's size. */
acd_screen *acd_terminal_screen(void);
/* Sends what changed. A cursor outside the screen is hidden. */
void acd_terminal_show(const acd_screen *screen, int cursor_x, int cursor_y);
