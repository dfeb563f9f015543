/* What other commands need to know of `generate`. */
#pragma once

#include "acd/experiments/generate.h"
#include "acd/workspace/workspace.h"

/* The recipe of a generated graph, from the study's script; false for any other graph. */
bool acd_study_recipe(const acd_study *study, acd_recipe *recipe);
