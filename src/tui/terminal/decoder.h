/* A terminal's bytes as keys, mouse events, pastes and its answers to questions. */
#pragma once

#include "acd/scene/palette.h"
#include "acd/tui/input.h"

#include <glib.h>
#include <stdbool.h>

#define ACD_CONTROL(letter) ((letter)&0x1f)

typedef enum {
    ACD_INPUT_NONE,
    ACD_INPUT_KEY,
    ACD_INPUT_MOUSE,
    ACD_INPUT_PASTE,
    ACD_INPUT_ANSWER
} acd_input_kind;

typedef enum {
    ACD_ANSWER_BACKGROUND, /* `colour`, and `yes` when that is light */
    ACD_ANSWER_KITTY,      /* `yes` when it shows that protocol's images */
    ACD_ANSWER_ATTRIBUTES, /* `yes` when it shows sixels */
    ACD_ANSWER_CELL_SIZE,  /* `width` and `height` in pixels */
    ACD_ANSWER_COLOURS,    /* the `count` that a sixel image may have */
    ACD_ANSWER_IMAGE_SIZE  /* the most `width` and `height` that it may have */
} acd_answer_kind;

typedef struct {
    acd_answer_kind kind;
    bool yes;
    acd_rgb colour;
    int width, height, count;
} acd_answer;

typedef struct {
    acd_input_kind kind;
    int key;
    bool alt;        /* held with the key; with an arrow, Ctrl counts too */
    acd_mouse mouse; /* on the screen; never a double click, and without dx and dy */
    char *pasted;    /* with \n for each line end; ends in free() */
    acd_answer answer;
} acd_input;

/* Takes the next input off the front of `bytes`. False when they hold no whole one. Once the
 * terminal has been `silent` for a while, an unfinished sequence counts as the keys it is made of.
 */
bool acd_decode_input(GString *bytes, bool silent, acd_input *input);

/* How long a silence ends what `bytes` begin, in seconds. */
double acd_decoder_patience(const GString *bytes);
