#include "prompt.h"

#include "../terminal/decoder.h"

#include <stdio.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

static struct {
    /* A queue, because readline reads on by itself within a character or a sequence. */
    const char *unread;
    char *entered;
    FILE *nowhere;
    int scroll;
} prompt = {.unread = ""};

static int next_byte(FILE *file) {
    (void)file;
    return *prompt.unread ? (unsigned char)*prompt.unread++ : ACD_CONTROL('G');
}

static int has_byte(void) {
    return *prompt.unread != '\0';
}

static void leave_drawing_to_the_frame(void) {
}

static void list_nothing(char **matches, int count, int widest) {
    (void)matches;
    (void)count;
    (void)widest;
}

static void on_line(char *line) {
    free(prompt.entered);
    prompt.entered = line;
    if (line) {
        acd_line_editor_remember(line);
    }
}

void acd_prompt_open(acd_completer completer) {
    prompt.nowhere = fopen("/dev/null", "we");
    rl_outstream = prompt.nowhere;
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = next_byte;
    rl_input_available_hook = has_byte;
    rl_redisplay_function = leave_drawing_to_the_frame;
    rl_completion_display_matches_hook = list_nothing;
    acd_line_editor_start(completer);
    rl_variable_bind("bell-style", "none");
    rl_callback_handler_install(ACD_PROMPT, on_line);
}

void acd_prompt_close(void) {
    rl_callback_handler_remove();
    rl_outstream = stdout;
    if (prompt.nowhere) {
        fclose(prompt.nowhere);
    }
}

static void feed(const char *bytes) {
    for (prompt.unread = bytes; *prompt.unread;) {
        rl_callback_read_char();
    }
    prompt.unread = "";
}

static bool is_searching(void) {
    return RL_ISSTATE(RL_STATE_ISEARCH | RL_STATE_NSEARCH);
}

static const char *sequence_of(int key, bool alt) {
    switch (key) {
    case ACD_KEY_UP:
        return "\033[A";
    case ACD_KEY_DOWN:
        return "\033[B";
    case ACD_KEY_RIGHT:
    case ACD_KEY_SHIFT_RIGHT:
        return alt ? "\033f" : "\033[C";
    case ACD_KEY_LEFT:
    case ACD_KEY_SHIFT_LEFT:
        return alt ? "\033b" : "\033[D";
    case ACD_KEY_HOME:
        return "\033[H";
    case ACD_KEY_END:
        return "\033[F";
    case ACD_KEY_DELETE:
        return "\033[3~";
    case ACD_KEY_ENTER:
        return "\r";
    case ACD_KEY_ESCAPE: /* alone it means something only to vi's keys */
        return rl_editing_mode == 0 ? "\033" : "";
    default:
        return key >= ACD_KEY_UP ? "" : NULL;
    }
}

char *acd_prompt_key(int key, bool alt) {
    const char *sequence = sequence_of(key, alt);
    if (RL_ISSTATE(RL_STATE_ISEARCH) && sequence && key != ACD_KEY_ENTER) {
        feed("\n"); /* ends the search, and keeps the line that it found */
    }
    char typed[8] = {ACD_KEY_ESCAPE};
    if (!sequence) {
        g_unichar_to_utf8((gunichar)key, typed + 1);
        sequence = alt ? typed : typed + 1;
    }
    feed(sequence);
    return g_steal_pointer(&prompt.entered);
}

void acd_prompt_paste(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (!is_searching()) {
        rl_insert_text(g_strdelimit(valid, "\t", ' '));
        return;
    }
    for (char *at = valid; *at; at++) {
        *at = g_ascii_iscntrl(*at) ? ' ' : *at;
    }
    feed(g_strchomp(valid));
}

static bool is_within_a_command(void) {
    return is_searching() || RL_ISSTATE(RL_STATE_MULTIKEY | RL_STATE_NUMERICARG |
                                        RL_STATE_MOREINPUT | RL_STATE_VIMOTION);
}

void acd_prompt_clear(void) {
    if (is_within_a_command()) {
        feed("\a");
    }
    rl_callback_sigcleanup();
    rl_free_line_state();
    rl_replace_line("", 1);
    rl_callback_handler_install(ACD_PROMPT, on_line);
    using_history();
}

bool acd_prompt_is_empty(void) {
    return rl_end == 0 && !is_within_a_command();
}

/* Line ends of a paste become signs. Ends in free(). */
static char *on_one_line(acd_canvas row, const char *text, size_t length) {
    GString *line = g_string_new_len(text, (gssize)length);
    g_string_replace(line, "\n", acd_sign(row, " ↵ ", " | "), 0);
    return g_string_free(line, FALSE);
}

int acd_draw_input(acd_canvas row, const char *label, acd_style label_style, const char *text,
                   size_t point, int *scroll) {
    const acd_canvas label_part = acd_canvas_part(row, (acd_rect){0, 0, row.width * 2 / 3, 1});
    const int left = acd_draw_text(label_part, 0, 0, label_style, label);
    const int room = row.width - left;
    g_autofree char *before = on_one_line(row, text, point);
    g_autofree char *whole = on_one_line(row, text, strlen(text));
    const int cursor = acd_measure(row, before);
    const int margin = MIN(4, room / 3);
    *scroll = MIN(MAX(*scroll, cursor + margin + 1 - room), cursor - margin);
    *scroll = MAX(MIN(*scroll, acd_measure(row, whole) + 1 - room), 0);

    const acd_canvas field = acd_canvas_part(row, (acd_rect){left, 0, room, 1});
    acd_draw_text(field, -*scroll, 0, ACD_PLAIN, whole);
    if (*scroll > 0) {
        acd_draw_text(field, 0, 0, ACD_DIM, acd_sign(row, "…", "~"));
    }
    return left + cursor - *scroll;
}

int acd_prompt_draw(acd_canvas row, bool focused) {
    const acd_style style = focused ? ACD_STYLE(.ink = ACD_INK_ACCENT, .bold = true) : ACD_DIM;
    g_autofree char *text = g_strndup(rl_line_buffer, (size_t)rl_end);
    return acd_draw_input(row, rl_display_prompt, style, text, (size_t)CLAMP(rl_point, 0, rl_end),
                          &prompt.scroll);
}
