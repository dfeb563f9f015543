#include "support/commands.h"

#include <criterion/criterion.h>
#include <string.h>

static void expect_run(const char *line, int status, const char *out, const char *err) {
    g_auto(program_run) run = run_program(line);
    cr_expect_eq(run.status, status, "%s: status %d: %s", line, run.status, run.err);
    cr_expect(g_pattern_match_simple(out, run.out), "%s printed: %s", line, run.out);
    cr_expect(g_pattern_match_simple(err, run.err), "%s complained: %s", line, run.err);
}

Test(program, wrong_calls_exit_with_two) {
    expect_run("acd --jsno", 2, "", "*did you mean --json?*");
    expect_run("acd -c", 2, "", "*-c needs a value*");
    expect_run("acd --seed -1", 2, "", "*--seed must be a whole number*");
    expect_run("acd --threads=0", 2, "", "*--threads must be*");
    expect_run("acd karate fit", 2, "", "*commands go after -c*");
    expect_run("acd --help", 0, "Usage: acd *--threads N*", "");
    expect_run("acd --version", 0, "acd " ACD_VERSION "\n", "");
}

Test(program, commands_stop_at_the_first_failure) {
    expect_run("acd karate -c 'info; nonsense; info'", 1,
               "karate: 34 nodes, 78 edges, undirected, 2 known groups\n*",
               "*acd: unknown command \"nonsense\"; `help` lists the commands\n");
    expect_run("acd -c 'quit; nonsense'", 0, "", "");
    expect_run("acd no-such-file -c info", 1, "", "acd: *no-such-file*\n");
    expect_run("printf 'load karate\\nmembers\\n' | acd", 1, "karate*",
               "acd: standard input:2: members needs a fit: run `fit` first\n");
}

Test(program, json_is_one_line_for_each_command) {
    enter_scratch_folder();
    write_text_file("more.acd", "anomalies --top 2\nevaluate");
    g_auto(program_run) run = run_program("acd karate --json -c fit -f more.acd");
    g_auto(GStrv) lines = g_strsplit(run.out, "\n", -1);
    cr_assert_eq(g_strv_length(lines), 4, "%s", run.err);
    cr_expect(g_str_has_prefix(lines[0], "{\"command\": \"fit\", \"k\": 2,"));
    cr_expect(g_str_has_prefix(lines[2], "{\"command\": \"evaluate\", \"cosine\": 0.9"));
}

Test(program, output_follows_the_seed_and_not_the_threads) {
    g_autoptr(GPtrArray) outputs = g_ptr_array_new_with_free_func(free);
    static const char *const flags[] = {"--threads 1", "--threads 3", "--seed 2"};
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        g_autofree char *line =
            g_strconcat("acd dolphins -c 'inject --count 9; fit 3; anomalies; remove --top 5' ",
                        flags[i], NULL);
        g_auto(program_run) run = run_program(line);
        cr_assert_eq(run.status, 0);
        g_ptr_array_add(outputs, g_steal_pointer(&run.out));
    }
    cr_expect_str_eq(outputs->pdata[0], outputs->pdata[1]);
    cr_expect_str_neq(outputs->pdata[0], outputs->pdata[2]);
}

Test(program, output_that_cannot_be_written_is_a_failure) {
    expect_run("acd -c help >/dev/full", 1, "", "*standard output: No space left*");
    expect_run("yes help | acd | head -n 1", 0, "Commands*\n", "*");
}

Test(program, an_interrupt_exits_with_130) {
    /* The first line of output shows that the program is running, and holds its process id. */
    enter_scratch_folder();
    expect_run("mkfifo out; (read -r id; read -r first; kill -INT \"$id\"; cat) <out & "
               "sh -c 'echo $$; exec acd polbooks -c \"info; fit 3 --tol 0 --max-iter 1e8\"' >out",
               130, "*", "*acd: *");
}

Test(program, a_file_on_standard_output_has_it_to_itself, .init = enter_scratch_folder) {
    write_text_file("model.acd", "fit 2 --restarts 1\nexport model -\n");
    expect_run("acd karate -c 'fit 2 --restarts 1; export model -; info'", 0, "{*}\n",
               "*karate: 34 nodes*");
    expect_run("acd karate -f model.acd", 0, "{*}\n", "?*");
    expect_run("acd karate -c 'source model.acd'", 0, "{*}\n", "?*");
    expect_run("cat model.acd | acd karate", 0, "{*}\n", "?*");
    expect_run("acd karate <model.acd", 0, "{*}\n", "?*");
    expect_run("acd karate -c 'inject --count 2; save -' 2>/dev/null | acd - -c info", 0,
               "karate: 34 nodes, 80 edges*", "*");
    expect_run("printf 'acd worksp' | acd - -c info", 1, "", "*cut short*");
    expect_run("acd polblogs -c 'export graph - --format gml' 2>err | head -n 1; grep -c pipe err",
               1, "graph [\n0\n", "");
}

/* The limit is far above what the sanitizers map. The pipe keeps the program waiting meanwhile. */
Test(program, under_a_memory_limit_it_starts_again_with_one_blas_thread,
     .init = enter_scratch_folder) {
    expect_run(
        "ulimit -d 900000000000; unset OPENBLAS_NUM_THREADS; mkfifo edges; "
        "\"$ACD_PROGRAM\" edges -c info & exec 3>edges; "
        "grep -zc '^OPENBLAS_NUM_THREADS=1$' /proc/$!/environ; echo 1 2 >&3; exec 3>&-; wait",
        0, "1\nedges: 2 nodes*", "*");
}
