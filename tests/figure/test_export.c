#include "acd/figure/figure.h"
#include "support/commands.h"
#include "svg_page.h"

#include <cairo.h>
#include <criterion/criterion.h>
#include <math.h>

TestSuite(figure, .init = enter_scratch_folder);

static char *drawn_text(acd_shell *shell, const char *options) {
    g_autofree char *line = g_strconcat("export figure f.svg ", options, NULL);
    run_ok(shell, line);
    return checked_svg_text("f.svg", options);
}

static void expect_text(acd_shell *shell, const char *options, const char *expected) {
    g_autofree char *text = drawn_text(shell, options);
    cr_expect_not_null(strstr(text, expected), "%s lacks \"%s\" in:\n%s", options, expected, text);
}

/* In its own shape, and in the flattest and the narrowest allowed. */
static void check_views(acd_shell *shell, const char *views) {
    static const char *const shapes[] = {"", "--width 1500 --height 500",
                                         "--width 500 --height 1000"};
    g_auto(GStrv) names = g_strsplit(views, " ", -1);
    for (char **name = names; *name; name++) {
        for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
            g_autofree char *options = g_strdup_printf("--view %s %s", *name, shapes[i]);
            free(drawn_text(shell, options));
        }
    }
}

#define FITTED_VIEWS "overview network anomalies members heatmap confusion fit nodes"

Test(figure, no_text_overlaps_on_polbooks) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit; inject --ratio 0.1");
    check_views(shell, FITTED_VIEWS " curves plot");
    run_ok(shell, "remove");
    check_views(shell, "changes result");
    run_ok(shell, "fit; sweep mu 0.01..0.3 --steps 3 --samples 2");
    check_views(shell, "plot");
}

Test(figure, no_text_overlaps_with_many_communities) {
    g_autoptr(acd_shell) shell = shell_after("load football; fit 45 --restarts 1 --max-iter 5");
    check_views(shell, FITTED_VIEWS);
    run_ok(shell, "fit 12 --restarts 1 --max-iter 5; add");
    check_views(shell, "changes overview");
    run_ok(shell, "fit 2 --restarts 1");
    expect_text(shell, "--view members", "\nknown group ");
}

Test(figure, the_smallest_graph_has_every_figure) {
    write_text_file("two.gml", "graph [ directed 1 node [ id 1 group 1 ] node [ id 2 group 2 ] "
                               "node [ id 3 ] edge [ source 1 target 2 ] ]");
    g_autoptr(acd_shell) shell = shell_after("load two.gml");
    check_views(shell, "network overview");
    run_ok(shell, "fit 1 --cd");
    check_views(shell, FITTED_VIEWS);
}

Test(figure, names_stay_text) {
    g_autofree char *long_name = g_strnfill(5000, 'W');
    const char *const names[] = {"<b>x</b> &amp; ]]>", "a\x1b[31m\tb", "名前",
                                 "\u202eשלום",         "%s%n",         long_name};
    const acd_shell_options options = {.seed = 1};
    ACD_HELD acd_nodes *nodes = acd_nodes_new();
    acd_edge edges[G_N_ELEMENTS(names)];
    const uint32_t count = G_N_ELEMENTS(names);
    for (uint32_t i = 0; i < count; i++) {
        acd_nodes_add(nodes, names[i], strlen(names[i]));
        edges[i] = (acd_edge){i, (i + 1) % count, 1};
    }
    ACD_HELD const acd_graph *graph = acd_graph_from_edges(nodes, edges, count, false);
    ACD_HELD const acd_groups *truth = acd_groups_from_labels("group", names, count);
    ACD_HELD const acd_origin *origin = acd_origin_new("<i>\n\xff", NULL, "gml");
    ACD_HELD acd_workspace *workspace = acd_workspace_new();
    acd_workspace_begin(workspace, origin, graph, truth);
    g_autoptr(acd_shell) shell = acd_shell_new(&options, workspace);
    run_ok(shell, "fit");
    check_views(shell, FITTED_VIEWS);
    expect_text(shell, "--view members", "\n<b>x</b> &amp; ]]>\n");
    expect_text(shell, "--view members", "\na\\x1b[31m\\x09b\n");
    expect_text(shell, "--view network", "\n名前\n");
    expect_text(shell, "--view network", "<i>\\x0a\\xff: ");
    run_ok(shell, "export figure f.pdf; export figure f.png --width 300");
}

Test(figure, it_shows_the_workspace_s_numbers_and_follows_its_options) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit; set mu 0.1; view network");
    const acd_workspace *workspace = acd_shell_workspace(shell);
    g_autofree char *flagged =
        g_strdup_printf("blend > 0.5 (%u)", workspace->ranking->flagged_count);
    const char *suspect = acd_node_name(workspace->graph->nodes,
                                        workspace->graph->links[workspace->ranking->order[0]].low);
    expect_text(shell, "", flagged);
    expect_text(shell, "", "105 nodes · 441 edges · K = 3 · μ = 0.1 · π = 0.25");
    expect_text(shell, "--view anomalies", suspect);
    expect_text(shell, "--title 'Figure 1'", "Figure 1\n");
    expect_text(shell, "--view heatmap", "Q (edges: blend), log scale");
    expect_text(shell, "--view heatmap --scale linear --paper-q", "\nQ\n");
    expect_text(shell, "--view heatmap --scale threshold", "no edge, but Q > 0.5");
    g_autofree char *bare = drawn_text(shell, "--labels 0 --title ''");
    cr_assert(!strstr(bare, suspect) && !strstr(bare, "polbooks"));
    cr_assert_eq(acd_shell_view(shell), ACD_VIEW_NETWORK);
}

static size_t count_pixels(const char *path, acd_rgb colour, int width, int height) {
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    cr_assert_eq(cairo_image_surface_get_width(image), width);
    cr_assert_eq(cairo_image_surface_get_height(image), height);
    const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(image);
    const uint32_t wanted = (uint32_t)(colour.red << 16 | colour.green << 8 | colour.blue);
    size_t count = 0;
    for (int at = 0; at < width * height; at++) {
        count += (pixels[at] & 0xffffff) == wanted;
    }
    cairo_surface_destroy(image);
    return count;
}

Test(figure, flagged_edges_are_red) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit; view network");
    size_t red[2];
    for (int i = 0; i < 2; i++) {
        run_ok(shell, i ? "set mu 0.1" : "set mu 0.00001");
        run_ok(shell, "export figure f.PNG --width 1200 --height 800 --dark");
        red[i] = count_pixels("f.PNG", acd_anomaly_colour(ACD_ON_DARK), 1200, 800);
    }
    cr_assert(red[0] < 100 && red[1] > 2000, "%zu and %zu", red[0], red[1]);
}

Test(figure, the_same_commands_write_the_same_files) {
    g_auto(program_run) run = run_program(
        "for n in 1 2; do acd karate --threads $n -c \"fit; export figure $n.svg; "
        "export figure $n.png --width 400; export figure $n.pdf\" >/dev/null || exit; done; "
        "cmp 1.svg 2.svg && cmp 1.png 2.png && cmp 1.pdf 2.pdf && head -c 5 1.pdf");
    cr_assert_str_eq(run.out, "%PDF-", "%s%s", run.out, run.err);
}

Test(figure, a_view_with_nothing_to_draw_says_what_to_run) {
    g_autoptr(acd_shell) shell = shell_after("view network");
    run_refused(shell, "export figure f.svg", "load");
    run_ok(shell, "load dolphins");
    run_refused(shell, "export figure f.svg --view heatmap", "run: fit");
    run_ok(shell, "fit 2");
    run_refused(shell, "export figure f.svg --view confusion", "truth");
    run_refused(shell, "export figure f.svg --view curves", "inject");
    run_refused(shell, "export figure f.svg --view plot", "sweep");
    run_refused(shell, "export figure f.svg --view changes", "remove");
    run_refused(shell, "export figure f.svg --view heatmpa", "heatmap");
    run_refused(shell, "export figure f.jpg", ".svg, .png or .pdf");
    run_refused(shell, "export figure f.svg --width 4000 --height 200", "too flat");
    run_refused(shell, "export figure nowhere/f.svg", "nowhere");
    run_refused(shell, "export model f.svg --dark", "only for `export figure`");
    cr_assert_not(g_file_test("f.svg", G_FILE_TEST_EXISTS));

    const atomic_bool stop = true;
    acd_error error = {0};
    cr_assert_not(
        acd_shell_run(shell, "export figure f.svg", &(acd_progress){.cancel = &stop}, &error));
    cr_assert(error.cancelled && !g_file_test("f.svg", G_FILE_TEST_EXISTS));
}

static void expect_small_files(acd_shell *shell, const char *network_note) {
    const acd_view_id views[] = {ACD_VIEW_NETWORK, ACD_VIEW_MEMBERS, ACD_VIEW_HEATMAP};
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        const acd_figure_request request =
            acd_figure_request_default(acd_shell_workspace(shell), views[i]);
        ACD_HELD const acd_figure *figure = acd_figure_draw(&request, NULL, &(acd_error){0});
        cr_assert_lt(figure->bytes->len, 3000000);
    }
    expect_text(shell, "--view network", network_note);
}

Test(figure, many_edges_are_sampled_and_the_figure_says_so) {
    g_autoptr(acd_shell) shell =
        shell_after("generate --nodes 2100 --degree 30; fit --restarts 1 --max-iter 1");
    expect_small_files(shell, "an even sample of 20,000");
}

Test(figure, many_nodes_become_their_communities) {
    g_autoptr(acd_shell) shell = shell_after("generate --nodes 20500 --degree 3");
    expect_text(shell, "--view network", "each disc is a known group");
    run_ok(shell, "fit --restarts 1 --max-iter 1 --start random");
    expect_small_files(shell, "each disc is a community");
}
