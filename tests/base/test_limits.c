#include "acd/base/limits.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <math.h>

Test(limits, the_least_of_the_groups_above_counts, .init = enter_scratch_folder) {
    cr_assert(g_mkdir_with_parents("slurm/job/step", 0700) == 0 &&
              g_mkdir_with_parents("memory/job/step", 0700) == 0);
    write_text_file("slurm/memory.max", "9000\n");
    write_text_file("slurm/job/memory.max", "5000\n");
    write_text_file("slurm/job/step/memory.max", "max\n");
    write_text_file("memory/job/memory.limit_in_bytes", "7000\n");
    cr_assert_eq(acd_cgroup_limit("0::/slurm/job/step\n", "."), 5000);
    cr_assert_eq(acd_cgroup_limit("5:cpu:/slurm\n4:memory:/job/step\n0::/\n", "."), 7000);
    cr_assert(isinf(acd_cgroup_limit("0::/other\n", ".")));
    write_text_file("memory.max", "3000\n"); /* a container sees its own group as the root */
    cr_assert_eq(acd_cgroup_limit("0::/docker/unseen\n", "."), 3000);
}

Test(limits, memory_that_cannot_be_had_is_not_free) {
    cr_assert(acd_memory_is_free(1e6));
    cr_assert_not(acd_memory_is_free(1e18));
}
