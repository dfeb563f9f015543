#include "acd/base/limits.h"

#include "acd/base/text.h"

#include <glib.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>

/* A job under Slurm or systemd is limited by a group above its own. */
static double least_on_the_way_up(const char *mount, char *group, const char *file) {
    double least = INFINITY;
    for (char *cut = strchr(group, '\0'); cut; cut = strrchr(group, '/')) {
        *cut = '\0';
        g_autofree char *path = g_build_filename(mount, group, file, NULL);
        g_autofree char *text = NULL;
        double bytes = INFINITY;
        if (g_file_get_contents(path, &text, NULL, NULL) &&
            acd_text_to_real(g_strstrip(text), &bytes)) {
            least = fmin(least, bytes);
        }
    }
    return least;
}

double acd_cgroup_limit(const char *memberships, const char *root) {
    g_auto(GStrv) lines = g_strsplit(memberships, "\n", -1);
    g_autofree char *first_version = g_build_filename(root, "memory", NULL);
    double least = INFINITY;
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3); /* a number, controllers, the group */
        if (g_strv_length(fields) == 3 && !*fields[1]) {
            least = fmin(least, least_on_the_way_up(root, fields[2], "memory.max"));
        } else if (g_strv_length(fields) == 3 && strstr(fields[1], "memory")) {
            least =
                fmin(least, least_on_the_way_up(first_version, fields[2], "memory.limit_in_bytes"));
        }
    }
    return least;
}

bool acd_memory_is_free(double bytes) {
    void *probe =
        mmap(NULL, (size_t)bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return probe != MAP_FAILED && munmap(probe, (size_t)bytes) == 0;
}
