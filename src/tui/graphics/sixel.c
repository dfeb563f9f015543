/* Sixel through libsixel, with a palette chosen here: the library's own would shift the background,
 * and the picture would show as a box on the terminal. */
#include "protocols.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <sixel.h>

enum { BUCKETS = 1 << 15 };
/* The encoder's time grows with the colours, and more cannot be told apart. */
enum { MOST_COLOURS = 96 };

typedef struct {
    uint32_t count;
    uint32_t pixel; /* one of those in it */
    uint8_t index;  /* in the palette */
} bucket;

typedef struct {
    int count;
    uint8_t colours[3 * ACD_SIXEL_COLOURS];
} palette;

/* By the upper five bits of each channel. */
static uint32_t bucket_of(uint32_t pixel) {
    return (pixel >> 9 & 0x7c00) | (pixel >> 6 & 0x3e0) | (pixel >> 3 & 0x1f);
}

static void add_colour(palette *chosen, uint32_t pixel) {
    for (int channel = 0; channel < 3; channel++) {
        chosen->colours[3 * chosen->count + channel] = (uint8_t)(pixel >> (16 - 8 * channel));
    }
    chosen->count++;
}

/* Returns the squared distance to it. */
static int find_nearest(const palette *chosen, uint32_t pixel, uint8_t *index) {
    int least = G_MAXINT;
    for (int i = 0; i < chosen->count; i++) {
        int distance = 0;
        for (int channel = 0; channel < 3; channel++) {
            const int gap =
                chosen->colours[3 * i + channel] - (uint8_t)(pixel >> (16 - 8 * channel));
            distance += gap * gap;
        }
        *index = distance < least ? (uint8_t)i : *index;
        least = MIN(least, distance);
    }
    return least;
}

/* The paper, then the commonest colours that are far from all before them, then nearer ones. So a
 * thin red line gets its colour before the shades of a large grey area do. */
static palette choose_palette(const acd_raster *raster, const acd_display *display,
                              bucket *buckets) {
    for (size_t i = 0; i < (size_t)raster->width * (size_t)raster->height; i++) {
        bucket *own = &buckets[bucket_of(raster->pixels[i])];
        own->count++;
        own->pixel = raster->pixels[i];
    }
    const uint32_t paper =
        (uint32_t)(display->paper.red << 16 | display->paper.green << 8 | display->paper.blue);
    buckets[bucket_of(paper)].pixel = paper;
    g_autofree uint32_t *used = ACD_NEW(uint32_t, BUCKETS);
    g_autofree double *counts = ACD_NEW(double, BUCKETS);
    size_t used_count = 0;
    for (uint32_t i = 0; i < BUCKETS; i++) {
        used[used_count] = i;
        counts[used_count] = buckets[i].count;
        used_count += buckets[i].count > 0;
    }
    g_autofree uint32_t *order = acd_order_descending(counts, used_count);
    palette chosen = {0};
    add_colour(&chosen, paper);
    for (int apart = 96; apart >= 12; apart /= 2) {
        for (size_t i = 0; i < used_count && chosen.count < MIN(display->colours, MOST_COLOURS);
             i++) {
            bucket *next = &buckets[used[order[i]]];
            if (find_nearest(&chosen, next->pixel, &next->index) >= apart * apart) {
                add_colour(&chosen, next->pixel);
            }
        }
    }
    for (size_t i = 0; i < used_count; i++) {
        find_nearest(&chosen, buckets[used[i]].pixel, &buckets[used[i]].index);
    }
    return chosen;
}

static int append_bytes(char *bytes, int length, void *out) {
    g_string_append_len(out, bytes, length);
    return length;
}

static GString *encode(uint8_t *indices, int width, int height, palette *chosen) {
    GString *out = g_string_new(NULL);
    sixel_output_t *output = NULL;
    sixel_dither_t *dither = NULL;
    if (SIXEL_SUCCEEDED(sixel_output_new(&output, append_bytes, out, NULL)) &&
        SIXEL_SUCCEEDED(sixel_dither_new(&dither, MAX(chosen->count, 3), NULL))) {
        sixel_dither_set_palette(dither, chosen->colours);
        sixel_dither_set_pixelformat(dither, SIXEL_PIXELFORMAT_PAL8);
        if (SIXEL_FAILED(sixel_encode(indices, width, height, 1, dither, output))) {
            g_string_truncate(out, 0);
        }
    }
    sixel_dither_unref(dither);
    sixel_output_unref(output);
    return out;
}

void acd_sixel_encode(const acd_raster *raster, acd_image *image) {
    const acd_display *display = image->display;
    g_autofree bucket *buckets = ACD_NEW(bucket, BUCKETS);
    palette chosen = choose_palette(raster, display, buckets);
    const int columns = MAX(display->longest_side / display->cell_width, 1);
    const int rows =
        MAX(display->longest_side / display->cell_height / ACD_SIXEL_BAND, 1) * ACD_SIXEL_BAND;
    for (int row = 0; row * display->cell_height < raster->height; row += rows) {
        for (int column = 0; column < image->columns; column += columns) {
            const int left = column * display->cell_width;
            const int top = row * display->cell_height;
            const int width = MIN(columns * display->cell_width, raster->width - left);
            const int height = MIN(rows * display->cell_height, raster->height - top);
            g_autofree uint8_t *indices = ACD_NEW(uint8_t, ((size_t)width * (size_t)height));
            for (int y = 0; y < height; y++) {
                const uint32_t *pixels =
                    raster->pixels + (ptrdiff_t)(top + y) * raster->width + left;
                for (int x = 0; x < width; x++) {
                    indices[y * width + x] = buckets[bucket_of(pixels[x])].index;
                }
            }
            const acd_image_tile tile = {column, row, encode(indices, width, height, &chosen)};
            g_array_append_val(image->tiles, tile);
        }
    }
}
