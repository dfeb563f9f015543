/* The explorer's prompt: readline, fed with keys and drawn on a canvas. There is only one. */
#pragma once

#include "../terminal/line_editor.h"
#include "acd/tui/canvas.h"

void acd_prompt_open(acd_completer completer);
void acd_prompt_close(void);

/* Returns the text that the key entered, if it did; that ends in free(). */
char *acd_prompt_key(int key, bool alt);
void acd_prompt_paste(const char *text);
void acd_prompt_clear(void);

/* Nothing is typed, and no search of the history or sequence of keys is under way. */
bool acd_prompt_is_empty(void);

/* Each returns the cursor's column. */
int acd_prompt_draw(acd_canvas row, bool focused);
/* Any line of input, scrolled so that the cursor, `point` bytes into the text, is in sight.
 * `scroll` keeps the number of hidden columns from one call to the next. */
int acd_draw_input(acd_canvas row, const char *label, acd_style label_style, const char *text,
                   size_t point, int *scroll);
