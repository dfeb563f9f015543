#include "../../src/tui/terminal/decoder.h"
#include "acd/base/random.h"

#include <criterion/criterion.h>
#include <string.h>

static void describe_all(GString *bytes, bool silent, GString *out) {
    acd_input input;
    while (acd_decode_input(bytes, silent, &input)) {
        if (input.kind == ACD_INPUT_KEY) {
            g_string_append_printf(out, "%s%x ", input.alt ? "alt-" : "", input.key);
        } else if (input.kind == ACD_INPUT_MOUSE) {
            g_string_append_printf(out, "mouse%d@%d,%d ", input.mouse.action, input.mouse.x,
                                   input.mouse.y);
        } else if (input.kind == ACD_INPUT_PASTE) {
            g_string_append_printf(out, "paste(%s) ", input.pasted);
            free(input.pasted);
        } else if (input.answer.kind == ACD_ANSWER_BACKGROUND) {
            g_string_append(out, input.answer.yes ? "light " : "dark ");
        } else {
            static const char *const kinds[] = {"", "kitty", "sixel", "cell", "colours"};
            const acd_answer answer = input.answer;
            g_string_append_printf(out, "%s(%d,%d) ", kinds[answer.kind],
                                   answer.yes + answer.width + answer.count, answer.height);
        }
    }
}

/* The bytes arrive `chunk` at a time, and then the terminal falls silent. */
static char *decoded(const char *sent, size_t length, size_t chunk) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    GString *out = g_string_new(NULL);
    for (size_t at = 0; at < length; at += chunk) {
        g_string_append_len(bytes, sent + at, (gssize)MIN(chunk, length - at));
        describe_all(bytes, false, out);
    }
    describe_all(bytes, true, out);
    cr_assert_eq(bytes->len, 0);
    return g_string_free(out, FALSE);
}

Test(decoder, each_input_reads_the_same_however_it_is_cut_up) {
    static const char *const cases[][2] = {
        {"a\rμ東\b", "61 a 3bc 6771 7f "},
        {"\033[A\033OA\033[1;2A", "110000 110000 110004 "},
        {"\033[1;5D\033b", "alt-110002 alt-62 "},
        {"\033[H\033[1~\033[7~\033OH", "11000a 11000a 11000a 11000a "},
        {"\033", "1b "},
        {"\033\033[B", "1b 110001 "},
        {"\033]", "1b 5d "},
        {"\033[", "1b 5b "},
        {"\033[15~\033[[A\033[?62;4cx", "sixel(1,0) 78 "},
        {"\033[<0;300;7M\033[<0;300;7m\033[<32;2;1M\033[<65;1;1M",
         "mouse0@299,6 mouse2@1,0 mouse4@0,0 "},
        {"\033[M +%", "mouse0@10,4 "},
        {"\033[200~1]\r\nfit\r\033[201~]", "paste(1]\nfit\n) 5d "},
        {"\033[200~never closed", "paste(never closed) "},
        {"a\033_Gi=31;OK\033\\b\033_Gi=31;ENOTSUPPORTED:no\033\\", "61 kitty(1,0) 62 kitty(0,0) "},
        {"\033[?63;1;2;4;6c\033[?4;6c\033[?64;1;42c", "sixel(1,0) sixel(0,0) sixel(0,0) "},
        {"\033[6;20;10t\033[?1;0;256S\033[?1;3;0Sa", "cell(10,20) colours(256,0) 61 "},
        {"\033]11;rgb:ffff/ffff/dddd\033\\a", "light 61 "},
        {"\033]11;rgb:00/2b/36\a", "dark "},
        {"\xe9t", "e9 74 "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (size_t chunk = 1; chunk <= strlen(cases[i][0]); chunk++) {
            g_autofree char *text = decoded(cases[i][0], strlen(cases[i][0]), chunk);
            cr_expect_str_eq(text, cases[i][1], "case %zu by %zu: %s", i, chunk, text);
        }
    }
}

Test(decoder, noise_is_used_up_and_the_next_key_is_understood) {
    static const char *const parts[] = {"\033", "[",  "<",         "M",        ";", "9999999999",
                                        "~",    "O",  "\xce",      "\033]11;", ":", "/",
                                        "f",    "\a", "\033[200~", "\033[201~"};
    acd_random random = acd_random_seeded(2, 0);
    for (int round = 0; round < 3000; round++) {
        g_autoptr(GString) bytes = g_string_new(NULL);
        g_autoptr(GString) out = g_string_new(NULL);
        for (int i = 0; i < 10; i++) {
            const size_t part = acd_random_below(&random, G_N_ELEMENTS(parts) + 1);
            const char *text = part < G_N_ELEMENTS(parts) ? parts[part] : "";
            g_string_append_len(bytes, text, (gssize)MAX(strlen(text), 1));
            describe_all(bytes, false, out);
        }
        describe_all(bytes, true, out);
        describe_all(g_string_append(bytes, "q"), false, g_string_truncate(out, 0));
        cr_assert_str_eq(out->str, "71 ");
    }
}
