/* The kitty graphics protocol: red, green and blue bytes, deflated, in base64, in chunks. */
#include "protocols.h"

#include "acd/base/memory.h"

#include <zlib.h>

enum { CHUNK_BYTES = 4096 }; /* the most that the protocol allows */

void acd_kitty_encode(const acd_raster *raster, acd_image *image) {
    const size_t count = (size_t)raster->width * (size_t)raster->height;
    g_autofree uint8_t *rgb = ACD_NEW(uint8_t, 3 * count);
    for (size_t i = 0; i < count; i++) {
        rgb[3 * i] = (uint8_t)(raster->pixels[i] >> 16);
        rgb[3 * i + 1] = (uint8_t)(raster->pixels[i] >> 8);
        rgb[3 * i + 2] = (uint8_t)raster->pixels[i];
    }
    uLongf length = compressBound(3 * count);
    g_autofree uint8_t *deflated = ACD_NEW(uint8_t, length);
    if (compress2(deflated, &length, rgb, 3 * count, Z_BEST_SPEED) == Z_OK) {
        g_autofree char *text = g_base64_encode(deflated, length);
        g_array_append_vals(image->tiles, &(acd_image_tile){0, 0, g_string_new(text)}, 1);
    }
}

/* C=1 leaves the cursor where it is, and q=2 asks for no answer, which would arrive as keys. With c
 * and r the image fills its cells even when their size had to be guessed. */
void acd_kitty_place(GString *out, const acd_image *image, uint32_t id) {
    const GString *payload = g_array_index(image->tiles, acd_image_tile, 0).bytes;
    for (size_t at = 0; at < payload->len; at += CHUNK_BYTES) {
        g_string_append(out, "\033_G");
        if (at == 0) {
            g_string_append_printf(out, "a=T,f=24,o=z,s=%d,v=%d,c=%d,r=%d,i=%u,C=1,", image->width,
                                   image->height, image->columns, image->rows, id);
        }
        g_string_append_printf(out, "q=2,m=%d;", at + CHUNK_BYTES < payload->len);
        g_string_append_len(out, payload->str + at, (gssize)MIN(payload->len - at, CHUNK_BYTES));
        g_string_append(out, "\033\\");
    }
}

/* The capital I frees the pixels too. */
void acd_kitty_delete(GString *out, uint32_t id) {
    g_string_append_printf(out, "\033_Ga=d,d=I,i=%u,q=2\033\\", id);
}
