/* What other commands need to know of `generate`. */
#pragma once

#include "acd/experiments/generate.h"
#include "acd/workspace/workspace.h"

/* The recipe of a generated graph, from the workspace's script; false for any other graph. */
bool acd_workspace_recipe(const acd_workspace *workspace, acd_recipe *recipe);
