/* The limits that the system sets on this process's memory. */
#pragma once

#include <stdbool.h>

/* The least memory limit of the control groups that `memberships` lists, as /proc/self/cgroup does,
 * and of all groups above them; INFINITY without one. `root` is where they are mounted. */
double acd_cgroup_limit(const char *memberships, const char *root);

/* Whether this much more could be had now, on top of all that the process holds. Ask before a call
 * into a library that ends the program when it runs out. */
bool acd_memory_is_free(double bytes);
