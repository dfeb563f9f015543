/* What the commands that read and write files share. */
#pragma once

#include "acd/shell/call.h"

#define ACD_FORCE_PARAMETER                                                                        \
    { "--force", .help = "overwrite the file even if the workspace was read from it" }

/* Without --force, fails for a file that the graph or the known groups were read from. */
bool acd_call_may_overwrite(const acd_call *call, const char *path);

/* Makes a workspace that was read from `path` the current one, and takes over its reference. */
bool acd_call_take_opened(acd_call *call, const char *path, acd_workspace *opened);
