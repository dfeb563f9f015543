#include "figure.h"

#include "acd/io/output.h"
#include "acd/shell/render.h"

#define OUTPUT_COLUMNS 110
#define OUTPUT_ROWS 30

bool acd_refuse_figure_options(const acd_call *call) {
    static const acd_parameter options[] = {ACD_FIGURE_PARAMETERS};
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        if (acd_given(call->arguments, options[i].name)) {
            return acd_fail(call->error, "%s is only for `export figure`", options[i].name);
        }
    }
    return true;
}

static bool keep_line(void *lines, const char *line) {
    g_ptr_array_add(lines, g_strdup(line));
    return true;
}

static GPtrArray *last_output(const acd_shell *shell) {
    GPtrArray *lines = g_ptr_array_new_with_free_func(free);
    const acd_result *last = acd_shell_last_result(shell);
    if (last) {
        acd_render_text(last, (acd_text_style){.width = OUTPUT_COLUMNS, .max_rows = OUTPUT_ROWS},
                        keep_line, lines);
    }
    return lines;
}

static bool read_request(const acd_call *call, const char *path, acd_figure_request *request) {
    const acd_arguments *arguments = call->arguments;
    *request = acd_figure_request_default(call->workspace, acd_shell_view(call->shell));
    request->width = (int)acd_integer_argument(arguments, "--width", 0);
    request->height = (int)acd_integer_argument(arguments, "--height", 0);
    request->title = acd_text_argument(arguments, "--title", NULL);
    request->labels = (int)acd_integer_argument(arguments, "--labels", request->labels);
    request->heat_scale = acd_choice_argument(arguments, "--scale", request->heat_scale);
    request->paper_q = acd_given(arguments, "--paper-q");
    request->background = acd_given(arguments, "--dark") ? ACD_ON_DARK : ACD_ON_LIGHT;
    const char *view = acd_text_argument(arguments, "--view", NULL);
    return acd_figure_format_of(path, &request->format, call->error) &&
           (!view || acd_view_find(view, &request->view, call->error));
}

static bool write_bytes(FILE *file, const void *context, acd_error *error) {
    (void)error;
    const GByteArray *bytes = context;
    fwrite(bytes->data, 1, bytes->len, file);
    return true;
}

bool acd_export_figure(acd_call *call, const char *path) {
    acd_figure_request request;
    if (!read_request(call, path, &request)) {
        return false;
    }
    g_autoptr(GPtrArray) lines = request.view == ACD_VIEW_RESULT ? last_output(call->shell) : NULL;
    request.lines = lines;
    ACD_HELD const acd_figure *figure = acd_figure_draw(&request, call->progress, call->error);
    if (!figure || !acd_write_file(path, write_bytes, figure->bytes, NULL, call->error)) {
        return false;
    }
    acd_result *result = call->result;
    acd_result_text(result, "path", path);
    acd_result_text(result, "view", acd_view_names[request.view]);
    acd_result_text(result, "format", acd_figure_format_names[request.format]);
    acd_result_integer(result, "width", figure->width);
    acd_result_integer(result, "height", figure->height);
    acd_result_say(result, "Wrote the %s figure to %s (%d × %d, %s)", acd_view_names[request.view],
                   path, figure->width, figure->height, acd_bytes_text(figure->bytes->len).text);
    if (figure->lacks_glyphs) {
        acd_result_warn(result, "some characters are drawn as boxes, because no installed font has "
                                "them; the Noto fonts (fonts-noto) cover most scripts");
    }
    return true;
}
