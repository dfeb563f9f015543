/* The manual, the completion, and the scripts that install and package the program. */
#include "acd/shell/flags.h"
#include "acd/shell/manual.h"
#include "support/commands.h"

#include <criterion/criterion.h>

/* Leaves `page` and `completion` in a scratch folder, and the source's folder in $SOURCE. */
static void prepare(void) {
    g_autofree char *source = g_get_current_dir();
    g_setenv("SOURCE", source, TRUE);
    g_unsetenv("MAKEFLAGS");
    enter_scratch_folder();
    FILE *page = fopen("page", "w");
    acd_write_manual_page(page, "2024-01-31");
    fclose(page);
    FILE *completion = fopen("completion", "w");
    acd_write_bash_completion(completion);
    fclose(completion);
}

TestSuite(install, .init = prepare);

static void expect_output(const char *line, const char *expected) {
    g_auto(program_run) run = run_program(line);
    cr_expect_str_eq(run.out, expected, "%s\ngave:\n%s%s", line, run.out, run.err);
}

Test(install, the_manual_page_formats_cleanly_and_has_every_command_and_flag) {
    g_auto(program_run) run = run_program("groff -man -ww -Tutf8 -P-cbou -rLL=900n page");
    cr_assert(run.status == 0 && !*run.err, "%s", run.err);
    for (size_t i = 0; acd_commands[i]; i++) {
        g_autofree char *usage = acd_command_usage(acd_commands[i]);
        cr_expect_not_null(strstr(run.out, usage), "%s", usage);
        cr_expect_not_null(strstr(run.out, acd_commands[i]->example), "%s", usage);
    }
    for (const acd_parameter *flag = acd_flags; flag->name; flag++) {
        cr_expect_not_null(strstr(run.out, flag->name));
    }
    cr_expect_not_null(strstr(run.out, "knows \\\", \\\\, \\n"));
}

static void expect_completions(const char *before, const char *word, const char *expected) {
    g_autofree char *line = g_strdup_printf(
        "bash -c '. ./completion; _acd acd \"$2\" \"$1\"; IFS=,; echo -n \"${COMPREPLY[*]}\"' - "
        "'%s' '%s'",
        before, word);
    expect_output(line, expected);
}

Test(install, bash_completes_flags_datasets_files_and_commands) {
    write_text_file("pol graph.csv", "");
    expect_completions("acd", "--js", "--json");
    expect_completions("acd", "pol", "polbooks,polblogs,pol graph.csv");
    expect_completions("-f", "pol", "pol graph.csv");
    expect_completions("-c", "anom", "anomalies");
    expect_completions("--seed", "", "");
}

#define STAGED                                                                                     \
    "mkdir docs; echo a >docs/a.md; export DESTDIR=\"$PWD/a stage\" BINDIR=/usr/bin "              \
    "MANDIR=/usr/share/man DOCDIR=/usr/share/doc/acd COMPLETIONDIR=/usr/share/bash; umask 077; "

Test(install, uninstall_removes_what_install_put_and_nothing_else) {
    expect_output(STAGED
                  "\"$SOURCE/.make/install.sh\" install \"$ACD_PROGRAM\" page completion "
                  "docs/a.md >&2; (cd / && \"$DESTDIR/usr/bin/acd\" karate -c info | grep -c 34); "
                  "find \"$DESTDIR\" -type f -printf '%P %m\\n' | sort; "
                  "touch \"$DESTDIR$DOCDIR/mine\"; "
                  "\"$SOURCE/.make/install.sh\" uninstall docs/a.md; ls \"$DESTDIR$DOCDIR\"; "
                  "find \"$DESTDIR\" -type f | wc -l",
                  "1\nusr/bin/acd 755\nusr/share/bash/acd 644\nusr/share/doc/acd/docs/a.md 644\n"
                  "usr/share/man/man1/acd.1 644\nmine\n1\n");
}

Test(install, the_package_has_its_dependencies_and_the_datasets_credits) {
    g_autofree char *dpkg = g_find_program_in_path("dpkg");
    if (!dpkg) {
        cr_skip_test("not a Debian system");
    }
    expect_output(STAGED
                  "DESTDIR=build/debian/acd; ln -s \"$SOURCE/datasets\" .; "
                  "\"$SOURCE/.make/install.sh\" install /bin/true page completion docs/a.md >&2; "
                  "SOURCE_DATE_EPOCH=0 \"$SOURCE/.make/deb.sh\" $DESTDIR 7.1 >&2; "
                  "dpkg-deb -f build/acd_7.1_*.deb Depends | grep -c 'libc6.*fonts-open-sans'; "
                  "dpkg-deb -x build/acd_7.1_*.deb out; "
                  "grep -c '^[a-z]*.gml: .' out/usr/share/doc/acd/copyright",
                  "1\n6\n");
}

Test(install, the_tarball_holds_the_source_and_no_build) {
    expect_output(
        "mkdir copy; cd copy; (cd \"$SOURCE\"; tar c --exclude=./build --exclude=./.git .) | "
        "tar x; make dist >&2; make dist >&2; tar tzf build/acd-" ACD_VERSION ".tar.gz | "
        "grep -E '/(build/.*|Makefile|.make/build.mk|src/main.c|karate.gml)$' | cut -d/ -f2-",
        ".make/build.mk\nMakefile\ndatasets/karate.gml\nsrc/main.c\n");
}

/* A machine whose only tools are those in bin/, where the package `thing` is missing. */
static void expect_setup(const char *tools, const char *expected) {
    g_autofree char *line = g_strdup_printf(
        "rm -rf bin there; mkdir bin; cp \"$SOURCE/.make/setup.sh\" .; "
        "printf 'build\\tthing\\ttest -e there\\nbuild\\tfine\\ttrue\\nlint\\tother\\tfalse\\n' "
        ">packages.tsv; for t in sh dirname env; do ln -s \"$(command -v $t)\" bin; done; "
        "tool() { printf '#!/bin/sh\\n%%s\\n' \"$2\" >bin/$1; chmod +x bin/$1; }; "
        "apt='[ $1 = update ] || : >there'; %s; PATH=$PWD/bin ./setup.sh build 2>&1; echo status "
        "$?",
        tools);
    g_auto(program_run) run = run_program(line);
    cr_expect(g_pattern_match_simple(expected, run.out), "%s\ngave:\n%s", tools, run.out);
}

Test(install, setup_installs_what_is_missing_or_names_it) {
    expect_setup("tool id 'echo 0'; tool apt-get \"$apt\"", "Installing: thing\nstatus 0\n");
    expect_setup("tool id 'echo 9'; tool apt-get \"$apt\"; tool sudo 'echo as root; \"$@\"'",
                 "Installing with sudo: thing\nas root\nas root\nstatus 0\n");
    expect_setup("tool id 'echo 9'; tool apt-get \"$apt\"", "*apt-get install thing\nstatus 1\n");
    expect_setup("tool id 'echo 0'; tool apt-get false", "*apt-get install thing\nstatus 1\n");
    expect_setup("tool id 'echo 0'; tool apt-get true", "*thing*too old*status 1\n");
    expect_setup("true", "acd needs these packages*thing*test -e there*status 1\n");
    expect_setup("touch there", "status 0\n");
}

Test(install, the_command_reference_is_up_to_date) {
    FILE *file = fopen("commands.md", "w");
    acd_write_command_reference(file);
    fclose(file);
    g_auto(program_run) run = run_program("diff \"$SOURCE/docs/commands.md\" commands.md");
    cr_assert_eq(run.status, 0, "docs/commands.md is out of date; run `make docs-commands`:\n%s",
                 run.out);
}
