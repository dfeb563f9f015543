/* Weights as files write them. */
#pragma once

#include "edge_list.h"
#include "span.h"

/* How surely a column or attribute of this name is the weight. */
typedef enum {
    ACD_NOT_WEIGHT,
    ACD_LIKE_WEIGHT,  /* weight_2020 */
    ACD_MEANS_WEIGHT, /* value, count */
    ACD_NAMED_WEIGHT
} acd_weight_name;

acd_weight_name acd_weight_name_of(acd_span name);

/* A least weight leaves out the negative ones too, unless their size is asked for. */
static inline bool acd_drops_negative(const acd_read_options *options) {
    return options->negative == ACD_NEGATIVE_DROP ||
           (!options->negative && options->min_weight > 0);
}

/* A missing weight is 1. Under --unweighted so is anything but a zero. */
bool acd_read_weight(acd_edge_list *list, acd_span text, acd_decimal decimal, double *weight,
                     acd_error *error);
