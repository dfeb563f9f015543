#include "acd/shell/state_files.h"

#include "acd/io/workspace_file.h"

#include <stdlib.h>

enum { LONGEST_NAME = 40 };

char *acd_state_path(const char *name) {
    const char *state = getenv("XDG_STATE_HOME");
    return state && g_path_is_absolute(state)
               ? g_build_filename(state, "acd", name, NULL)
               : g_build_filename(g_get_home_dir(), ".local", "state", "acd", name, NULL);
}

char *acd_keep_unsaved(const acd_workspace *workspace, acd_error *error) {
    g_autofree char *folder = acd_state_path(ACD_UNSAVED_FOLDER);
    g_mkdir_with_parents(folder, 0700);
    g_autofree char *valid = g_utf8_make_valid(workspace->origin->name, -1);
    g_autofree char *name = g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), LONGEST_NAME));
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *time = g_date_time_format(now, "%Y%m%d-%H%M%S");
    g_autofree char *path = g_strdup_printf("%s/%s_%08x_%s%s", folder, time, g_random_int(),
                                            g_strdelimit(name, "/", '-'), ACD_UNSAVED_ENDING);
    return acd_save_workspace(path, workspace, NULL, error) ? g_steal_pointer(&path) : NULL;
}
