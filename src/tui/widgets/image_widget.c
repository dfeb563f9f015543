#include "image_widget.h"

enum { DISPLAY = ACD_JOB_OBJECTS - 1, COLUMNS = ACD_JOB_NUMBERS - 2, ROWS };

acd_image_widget acd_image_widget_new(acd_job_function *paint) {
    return (acd_image_widget){.job = acd_job_new(paint)};
}

void acd_image_widget_destroy(acd_image_widget *widget) {
    acd_job_free(widget->job);
    acd_release(widget->shown);
}

void acd_image_widget_draw(acd_image_widget *widget, const acd_view_context *context,
                           acd_job_input input, acd_canvas canvas) {
    input.objects[DISPLAY] = canvas.abilities.display;
    input.numbers[COLUMNS] = canvas.width;
    input.numbers[ROWS] = canvas.height;
    acd_job_set_awaited(widget->job, !acd_image_fits(widget->shown, canvas));
    ACD_REPLACE(widget->shown,
                acd_retain(acd_job_ask(widget->job, context->background, &input).value));
    acd_draw_image(canvas, widget->shown);
}

const acd_display *acd_image_job_display(const acd_job_input *input) {
    return input->objects[DISPLAY];
}

acd_raster_spec acd_image_job_spec(const acd_job_input *input) {
    return acd_image_spec(input->objects[DISPLAY], (int)input->numbers[COLUMNS],
                          (int)input->numbers[ROWS]);
}

acd_image *acd_image_job_finish(const acd_job_input *input, const acd_raster *raster) {
    acd_image *image = acd_image_new(raster, input->objects[DISPLAY], (int)input->numbers[COLUMNS],
                                     (int)input->numbers[ROWS]);
    acd_release(raster);
    return image;
}
