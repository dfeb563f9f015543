/* Runs the examples in the README and under docs/. A fence marked `acd` holds commands, one marked
 * `sh` holds shell lines, and one with `file=NAME` is written to that file. The fences of a page
 * run in order in one empty folder. Each line of a fence marked `output` must be among those that
 * the example before it printed. */
#include "support/commands.h"

#include <criterion/criterion.h>
#include <glob.h>
#include <string.h>

typedef struct {
    glob_t found;
} page_list;

static void page_list_clear(page_list *pages) {
    globfree(&pages->found);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(page_list, page_list_clear)

static page_list find_pages(void) {
    g_autofree char *root = g_get_current_dir();
    g_autofree char *pattern = g_strconcat(root, "/{README,docs/*}.md", NULL);
    page_list pages = {0};
    cr_assert_eq(glob(pattern, GLOB_BRACE, NULL, &pages.found), 0);
    return pages;
}

static GMatchInfo *match_page(const char *text, const char *pattern) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_DOTALL, 0, NULL);
    GMatchInfo *match = NULL;
    g_regex_match(regex, text, 0, &match);
    return match;
}

static void check_quoted(const char *page, const char *quoted, const GString *printed) {
    g_auto(GStrv) lines = g_strsplit(quoted, "\n", -1);
    for (char **line = lines; *line; line++) {
        cr_expect(strstr(printed->str, *line), "%s quotes\n%s\nbut its example printed\n%s", page,
                  *line, printed->str);
    }
}

/* False for a fence that is only there to be read. */
static bool run_fence(const char *page, const char *mark, const char *body, GString *printed) {
    if (g_str_has_suffix(mark, "output")) {
        check_quoted(page, body, printed);
        return false;
    }
    const char *file = strstr(mark, "file=");
    if (file) {
        write_text_file(file + strlen("file="), body);
        return false;
    }
    const bool is_commands = strcmp(mark, "acd") == 0;
    if (!is_commands && strcmp(mark, "sh") != 0) {
        return false;
    }
    /* The README calls the program where `make` leaves it. */
    g_autoptr(GString) lines = g_string_new(body);
    g_string_replace(lines, "build/acd ", "acd ", 0);
    write_text_file(".example", lines->str);
    g_auto(program_run) run = run_program(is_commands ? "acd -f .example" : "sh -e .example");
    cr_expect_eq(run.status, 0, "%s:\n%s%s", page, body, run.err);
    g_string_printf(printed, "%s%s", run.out, run.err);
    return true;
}

static void run_every_other_page(size_t first) {
    g_auto(page_list) pages = find_pages();
    size_t examples = 0;
    g_autoptr(GString) printed = g_string_new(NULL);
    for (size_t i = first; i < pages.found.gl_pathc; i += 2) {
        g_autofree char *text = NULL;
        cr_assert(g_file_get_contents(pages.found.gl_pathv[i], &text, NULL, NULL));
        enter_scratch_folder();
        g_autoptr(GMatchInfo) fence = match_page(text, "^```([^\n]*)\n(.*?)^```$");
        for (; g_match_info_matches(fence); g_match_info_next(fence, NULL)) {
            g_autofree char *mark = g_match_info_fetch(fence, 1);
            g_autofree char *body = g_match_info_fetch(fence, 2);
            examples += run_fence(pages.found.gl_pathv[i], mark, body, printed);
        }
    }
    cr_expect_gt(examples, 0);
}

/* Two tests, so that they run side by side. */
Test(docs, the_examples_of_even_pages_run) {
    run_every_other_page(0);
}

Test(docs, the_examples_of_odd_pages_run) {
    run_every_other_page(1);
}

Test(docs, links_lead_to_files_and_the_readme_lists_every_page) {
    g_auto(page_list) pages = find_pages();
    g_autofree char *readme = NULL;
    cr_assert(g_file_get_contents("README.md", &readme, NULL, NULL));
    for (size_t i = 0; i < pages.found.gl_pathc; i++) {
        const char *page = pages.found.gl_pathv[i];
        g_autofree char *folder = g_path_get_dirname(page);
        g_autofree char *text = NULL;
        cr_assert(g_file_get_contents(page, &text, NULL, NULL));
        cr_expect(i == 0 || strstr(readme, page + strlen(folder) - strlen("docs")), "%s", page);
        g_autoptr(GMatchInfo) link = match_page(text, "\\]\\(([\\w./-]+)[#)]");
        for (; g_match_info_matches(link); g_match_info_next(link, NULL)) {
            g_autofree char *target = g_match_info_fetch(link, 1);
            g_autofree char *path = g_build_filename(folder, target, NULL);
            cr_expect(g_file_test(path, G_FILE_TEST_EXISTS), "%s links to %s", page, target);
        }
    }
}
