/* A whole workspace in one file that needs no other. */
#pragma once

#include "acd/workspace/workspace.h"

/* Atomic. The workspace must have a graph. O(size of the workspace). */
bool acd_save_workspace(const char *path, const acd_workspace *workspace,
                        const acd_progress *progress, acd_error *error);

/* Shared. A file that is cut, damaged or from a newer version is refused as such. */
acd_workspace *acd_open_workspace(const char *path, const acd_progress *progress, acd_error *error);
acd_workspace *acd_open_workspace_bytes(const char *bytes, size_t size,
                                        const acd_progress *progress, acd_error *error);

/* Whether `path` is a regular file that begins as a workspace does. */
bool acd_is_workspace(const char *path);
