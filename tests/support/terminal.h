/* The real program in a real terminal: one tmux pane that runs sh in a new empty folder, with `acd`
 * on its path. Nothing here sleeps for a fixed time; each wait is for something on the screen, and
 * a wait that runs out ends the test with the screen as it was. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Types `line` at the shell. The tmux server ends with the test's process. */
void terminal_start(int width, int height, const char *line);
/* Quits the program with Ctrl-D, expects status 0 and a restored terminal, and ends the server. */
void terminal_quit(void);
void terminal_stop(void);

/* Any tmux command, ended by NULL. Returns its output, which ends in free(). */
char *tmux(const char *first, ...) G_GNUC_NULL_TERMINATED;

/* Keys by tmux's names, with spaces between: "Tab Down C-c ]". */
void press(const char *keys);
/* As they are, so these can be a terminal's own sequences. */
void type(const char *text);
/* Followed by Enter. */
void enter(const char *line);
/* In brackets, if the program asked for that. */
void paste(const char *text);
/* The left button, down and up. The top left cell is 0, 0. */
void click(int x, int y);
void resize(int width, int height);

/* Each ends in free(). The second has the colours too, as escape sequences. */
char *screen_text(void);
char *screen_in_colour(void);

void wait_for(const char *text);
/* A regular expression, in which ^ and $ match at each row. */
void wait_for_match(const char *pattern);
void wait_until_gone(const char *text);
/* Until a tmux format, such as "#{cursor_x}", has this value. */
void wait_for_format(const char *format, const char *value);
/* Until `picture`, which returns text that ends in free(), gives `expected`. */
void wait_for_picture(char *(*picture)(void), const char *expected);

/* Until the shell is back, with the terminal as the program found it and this exit status. */
void wait_for_shell(int status);
/* The process that has the terminal. */
int foreground_process(void);

/* For tests that start another kind of terminal: `acd` on the path and none of the user's settings,
 * and a GSpawnChildSetupFunc by which a process ends with the test. */
void set_terminal_environment(void);
void end_with_parent(void *unused);
