/* uchardet knows these code pages by their prose, and often cannot tell from a short list of names.
 * So each is also tried on whether its characters fall where the common ones stand. */
#include "east_asian.h"

#include <stdint.h>
#include <string.h>
#include <uchardet.h>

enum { SAMPLE_BYTES = 1 << 18 };

typedef struct {
    const char *encoding;
    const char *detected_as;   /* uchardet's names for it */
    unsigned char first, last; /* lead bytes of the common characters */
    unsigned char least_trail; /* and their lowest second byte */
    bool has_single_bytes;     /* half-width kana */
} code_page;

/* Korean comes before Chinese, whose common range holds all of the Korean one. */
static const code_page pages[] = {{"CP932", "SHIFT_JIS", 0x81, 0x9f, 0x40, true},
                                  {"CP949", "UHC EUC-KR", 0xb0, 0xc8, 0xa1, false},
                                  {"GB18030", "GB18030", 0xb0, 0xd7, 0xa1, false},
                                  {"CP950", "BIG5", 0xa4, 0xc6, 0x40, false},
                                  {"EUC-JP", "EUC-JP", 0xa4, 0xcf, 0xa1, false}};

/* The share of common characters. It is 0 unless they make words, as Western accents do not. */
static double common_share(const code_page *page, const char *sample, size_t size) {
    g_autofree char *converted =
        g_convert(sample, (gssize)size, "UTF-8", page->encoding, NULL, NULL, NULL);
    size_t characters = 0;
    size_t common = 0;
    size_t joined = 0;
    size_t last_end = SIZE_MAX;
    for (size_t at = 0; converted && at + 1 < size; at++) {
        const unsigned char lead = (unsigned char)sample[at];
        if (lead < 0x80) {
            continue;
        }
        characters++;
        if (page->has_single_bytes && lead >= 0xa1 && lead <= 0xdf) {
            continue;
        }
        joined += at == last_end;
        common += lead >= page->first && lead <= page->last &&
                  (unsigned char)sample[at + 1] >= page->least_trail;
        last_end = ++at + 1;
    }
    return joined >= 2 && 4 * joined >= characters ? (double)common / (double)characters : 0;
}

static char *detected_in(const char *sample, size_t size) {
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, sample, size);
    uchardet_data_end(detector);
    char *name = g_strdup(uchardet_get_charset(detector));
    uchardet_delete(detector);
    return name;
}

const char *acd_east_asian_encoding(const acd_content *content) {
    const char *sample = content->bytes;
    while (*sample && !(*sample & 0x80)) {
        sample++;
    }
    const size_t rest = strlen(sample);
    const char *line_end = rest > SAMPLE_BYTES ? memrchr(sample, '\n', SAMPLE_BYTES) : NULL;
    const size_t size = line_end ? (size_t)(line_end - sample) : rest;
    g_autofree char *detected = detected_in(sample, size);
    const char *best = NULL;
    double best_share = 0.75;
    for (const code_page *page = pages; page < pages + G_N_ELEMENTS(pages); page++) {
        const double share = common_share(page, sample, size);
        if (*detected && strstr(page->detected_as, detected) && share > 0.5) {
            return page->encoding;
        }
        /* Punctuation must not cost a page the lead. */
        if (share > best_share + (best ? 0.1 : 0)) {
            best = page->encoding;
            best_share = share;
        }
    }
    return best;
}
