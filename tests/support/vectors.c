#include "vectors.h"

const char *const vectors_names[ACD_VECTORS_COUNT] = {"portable", "AVX2", "AVX-512"};

static _Atomic acd_vectors chosen = ACD_VECTORS_COUNT; /* none yet */

/* Takes the place of the library's own. */
acd_vectors acd_vectors_in_use(void) {
    const acd_vectors vectors = chosen;
    return vectors == ACD_VECTORS_COUNT ? acd_widest_vectors() : vectors;
}

bool use_vectors(acd_vectors vectors) {
    if (vectors > acd_widest_vectors()) {
        return false;
    }
    chosen = vectors;
    return true;
}
