#include "decoder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each decode_ function returns the bytes that it used, or 0 when it needs more. */

static const char paste_start[] = "\033[200~";
static const char paste_end[] = "\033[201~";
static const char background_start[] = "\033]11;";
static const char kitty_start[] = "\033_G";

enum { MOST_NUMBERS = 24, LARGEST_NUMBER = 100000 };
enum { SHIFT = 1, ALT_OR_CONTROL = 2 | 4 };

static size_t key_of(int key, size_t used, acd_input *input) {
    *input = (acd_input){.kind = key ? ACD_INPUT_KEY : ACD_INPUT_NONE, .key = key};
    return used;
}

static size_t decode_character(const char *bytes, size_t length, bool silent, acd_input *input) {
    const unsigned char first = (unsigned char)bytes[0];
    if (first < 0x80) {
        const int key = first == '\r'               ? ACD_KEY_ENTER
                        : first == ACD_CONTROL('H') ? ACD_KEY_BACKSPACE
                                                    : first;
        return key_of(key, 1, input);
    }
    const gunichar character = g_utf8_get_char_validated(bytes, (gssize)length);
    if (g_unichar_validate(character)) {
        return key_of((int)character, (size_t)g_unichar_to_utf8(character, NULL), input);
    }
    const bool unfinished = character == (gunichar)-2;
    return unfinished && !silent ? 0 : key_of(first, 1, input); /* as Latin-1 */
}

static size_t decode_paste(const char *bytes, size_t length, bool silent, acd_input *input) {
    const char *start = bytes + strlen(paste_start);
    const char *end = memmem(start, length - strlen(paste_start), paste_end, strlen(paste_end));
    if (!end && !silent) {
        return 0;
    }
    GString *text = g_string_new(NULL);
    for (const char *at = start; at < (end ? end : bytes + length); at++) {
        if (*at != '\0' && !(at[0] == '\r' && at[1] == '\n')) {
            g_string_append_c(text, *at == '\r' ? '\n' : *at);
        }
    }
    *input = (acd_input){.kind = ACD_INPUT_PASTE, .pasted = g_string_free(text, FALSE)};
    return end ? (size_t)(end - bytes) + strlen(paste_end) : length;
}

/* "rgb:ffff/ffff/dddd", with one to four digits each, up to BEL or ESC \. */
static size_t decode_background(const char *bytes, acd_input *input) {
    const char *end = strpbrk(bytes + 1, "\a\\");
    if (!end) {
        return 0;
    }
    const char *at = memchr(bytes, ':', (size_t)(end - bytes));
    static const double weights[] = {0.30, 0.59, 0.11};
    double lightness = 0;
    uint8_t channels[3] = {0};
    for (size_t i = 0; at && at < end && i < G_N_ELEMENTS(weights); i++) {
        char *after = NULL;
        const double digits = (double)strtoul(at + 1, &after, 16);
        const double value = fmin(digits / MAX((1 << 4 * MIN(after - at - 1, 4)) - 1, 1), 1);
        lightness += weights[i] * value;
        channels[i] = (uint8_t)lround(255 * value);
        at = after;
    }
    *input = (acd_input){at ? ACD_INPUT_ANSWER : ACD_INPUT_NONE,
                         .answer = {ACD_ANSWER_BACKGROUND, lightness > 0.5,
                                    .colour = {channels[0], channels[1], channels[2]}}};
    return (size_t)(end - bytes) + 1;
}

/* "i=31;OK", or an error, up to ESC \. */
static size_t decode_kitty(const char *bytes, acd_input *input) {
    const char *end = strstr(bytes, "\033\\");
    if (!end) {
        return 0;
    }
    const bool is_ok = g_strstr_len(bytes, end - bytes, ";OK") != NULL;
    *input = (acd_input){ACD_INPUT_ANSWER, .answer = {.kind = ACD_ANSWER_KITTY, .yes = is_ok}};
    return (size_t)(end - bytes) + 2;
}

/* False when the sequence is no answer. */
static bool answer_of(bool is_private, char final, const int *numbers, acd_answer *answer) {
    enum { SIXEL_ATTRIBUTE = 4, CELL_SIZE = 6, COLOUR_REGISTERS = 1, GEOMETRY = 2, SUCCESS = 0 };
    if (is_private && final == 'c') {
        answer->kind = ACD_ANSWER_ATTRIBUTES;
        for (size_t i = 1; i < MOST_NUMBERS; i++) { /* the first is the terminal's class */
            answer->yes |= numbers[i] == SIXEL_ATTRIBUTE;
        }
    } else if (is_private && final == 'S' && numbers[0] == COLOUR_REGISTERS &&
               numbers[1] == SUCCESS) {
        *answer = (acd_answer){ACD_ANSWER_COLOURS, .count = numbers[2]};
    } else if (is_private && final == 'S' && numbers[0] == GEOMETRY && numbers[1] == SUCCESS) {
        *answer = (acd_answer){ACD_ANSWER_IMAGE_SIZE, .width = numbers[2], .height = numbers[3]};
    } else if (final == 't' && numbers[0] == CELL_SIZE) {
        *answer = (acd_answer){ACD_ANSWER_CELL_SIZE, .height = numbers[1], .width = numbers[2]};
    } else {
        return false;
    }
    return true;
}

static void mouse_of(int button, int column, int row, acd_input *input) {
    enum { LEFT = 0, DRAGGED_LEFT = 32, WHEEL_UP = 64, WHEEL_DOWN = 65, MODIFIERS = 4 | 8 | 16 };
    acd_mouse mouse = {.x = column - 1, .y = row - 1};
    switch (button & ~MODIFIERS) {
    case LEFT:
        mouse.action = ACD_MOUSE_CLICK;
        break;
    case DRAGGED_LEFT:
        mouse.action = ACD_MOUSE_DRAG;
        break;
    case WHEEL_UP:
        mouse.action = ACD_MOUSE_WHEEL_UP;
        break;
    case WHEEL_DOWN:
        mouse.action = ACD_MOUSE_WHEEL_DOWN;
        break;
    default:
        return;
    }
    *input = (acd_input){.kind = ACD_INPUT_MOUSE, .mouse = mouse};
}

static int named_key(char final, int number, bool shift) {
    static const int numbered[] = {
        [1] = ACD_KEY_HOME,      [3] = ACD_KEY_DELETE, [4] = ACD_KEY_END, [5] = ACD_KEY_PAGE_UP,
        [6] = ACD_KEY_PAGE_DOWN, [7] = ACD_KEY_HOME,   [8] = ACD_KEY_END};
    switch (final) {
    case 'A':
        return shift ? ACD_KEY_SHIFT_UP : ACD_KEY_UP;
    case 'B':
        return shift ? ACD_KEY_SHIFT_DOWN : ACD_KEY_DOWN;
    case 'C':
        return shift ? ACD_KEY_SHIFT_RIGHT : ACD_KEY_RIGHT;
    case 'D':
        return shift ? ACD_KEY_SHIFT_LEFT : ACD_KEY_LEFT;
    case 'H':
        return ACD_KEY_HOME;
    case 'F':
        return ACD_KEY_END;
    case 'Z':
        return ACD_KEY_BACK_TAB;
    case '~':
        return number < (int)G_N_ELEMENTS(numbered) ? numbered[number] : 0;
    default:
        return 0;
    }
}

/* ESC [ or ESC O, numbers, and a final byte. */
static size_t decode_sequence(const char *bytes, size_t length, acd_input *input) {
    int numbers[MOST_NUMBERS] = {0};
    size_t count = 0;
    size_t at = 2;
    for (; at < length && bytes[at] >= '0' && bytes[at] <= '?'; at++) {
        if (bytes[at] == ';') {
            count++;
        } else if (g_ascii_isdigit(bytes[at]) && count < MOST_NUMBERS) {
            numbers[count] = MIN(numbers[count] * 10 + bytes[at] - '0', LARGEST_NUMBER);
        }
    }
    if (at == length) {
        return 0;
    }
    if (bytes[at] < ' ') {
        return key_of(0, at, input);
    }
    if (answer_of(bytes[2] == '?', bytes[at], numbers, &input->answer)) {
        input->kind = ACD_INPUT_ANSWER;
        return at + 1;
    }
    if (bytes[2] == '<') {
        if (bytes[at] == 'M') {
            mouse_of(numbers[0], numbers[1], numbers[2], input);
        }
        return at + 1;
    }
    if (g_str_has_prefix(bytes, "\033[M")) { /* the older mouse report: three bytes from 32 */
        const unsigned char *report = (const unsigned char *)bytes + 3;
        if (length < 6) {
            return 0;
        }
        mouse_of(report[0] - 32, report[1] - 32, report[2] - 32, input);
        return 6;
    }
    if (bytes[2] == '[') { /* a function key of the Linux console */
        return length < 4 ? 0 : 4;
    }
    const int modifiers = MAX(numbers[1] - 1, 0);
    key_of(named_key(bytes[at], numbers[0], modifiers & SHIFT), 0, input);
    input->alt = modifiers & ALT_OR_CONTROL;
    return at + 1;
}

static size_t decode_escape(const char *bytes, size_t length, bool silent, acd_input *input) {
    if (g_str_has_prefix(bytes, paste_start)) {
        return decode_paste(bytes, length, silent, input);
    }
    size_t used = 0;
    if (g_str_has_prefix(bytes, background_start)) {
        used = decode_background(bytes, input);
    } else if (g_str_has_prefix(bytes, kitty_start)) {
        used = decode_kitty(bytes, input);
    } else if (bytes[1] == '[' || bytes[1] == 'O') {
        used = decode_sequence(bytes, length, input);
    } else if (bytes[1] == ACD_KEY_ESCAPE) {
        used = key_of(ACD_KEY_ESCAPE, 1, input);
    } else if (strncmp(bytes, background_start, length) != 0 &&
               strncmp(bytes, kitty_start, length) != 0) {
        used = decode_character(bytes + 1, length - 1, silent, input);
        input->alt = true;
        used += used > 0;
    }
    return used == 0 && silent ? key_of(ACD_KEY_ESCAPE, 1, input) : used;
}

bool acd_decode_input(GString *bytes, bool silent, acd_input *input) {
    while (bytes->len > 0) {
        *input = (acd_input){.kind = ACD_INPUT_NONE};
        const size_t used = bytes->str[0] == ACD_KEY_ESCAPE
                                ? decode_escape(bytes->str, bytes->len, silent, input)
                                : decode_character(bytes->str, bytes->len, silent, input);
        if (used == 0) {
            return false;
        }
        g_string_erase(bytes, 0, (gssize)used);
        if (input->kind != ACD_INPUT_NONE) {
            return true;
        }
    }
    return false;
}

double acd_decoder_patience(const GString *bytes) {
    /* One or two bytes may be the Escape key and another; more are a sequence on a slow line. */
    return bytes->len <= 2 ? 0.04 : 1;
}
