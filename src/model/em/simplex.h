/* Memberships whose rows sum to 1. */
#pragma once

#include "problem.h"

/* The M step for a part of the rows; the context is an acd_update_job. */
acd_part_function acd_simplex_update_rows;

/* Divides each side of each row by its sum. False when cancelled. */
bool acd_simplex_normalise(const acd_problem *problem, acd_state *state);
