/* The pictures of a run. Each function writes one PNG file, and may be called from any thread. */
#ifndef TJ_PAGE_PICTURES_H
#define TJ_PAGE_PICTURES_H

#include "page/catalog.h"

/* What to draw, and where. A picture that has nothing to show succeeds and writes no file. */
typedef struct {
    const tj_catalog *catalog;
    int epoch; /* for a picture of one snapshot */
    const char *path;
} tj_picture;

typedef tj_status (*tj_painter)(tj_picture picture, tj_error *error);

/* Of one snapshot. */
tj_status tj_draw_maps(tj_picture picture, tj_error *error);
tj_status tj_draw_profile(tj_picture picture, tj_error *error);
tj_status tj_draw_field_maps(tj_picture picture, tj_error *error);
tj_status tj_draw_field_profile(tj_picture picture, tj_error *error);
tj_status tj_draw_scalar_maps(tj_picture picture, tj_error *error);
tj_status tj_draw_scalar_profile(tj_picture picture, tj_error *error);
tj_status tj_draw_across(tj_picture picture, tj_error *error);
tj_status tj_draw_structure(tj_picture picture, tj_error *error);

/* Of the whole run. */
tj_status tj_draw_overview(tj_picture picture, tj_error *error);
tj_status tj_draw_profiles(tj_picture picture, tj_error *error);
tj_status tj_draw_field_profiles(tj_picture picture, tj_error *error);
tj_status tj_draw_energy_forms(tj_picture picture, tj_error *error);
tj_status tj_draw_scalar_profiles(tj_picture picture, tj_error *error);
tj_status tj_draw_structures(tj_picture picture, tj_error *error);
tj_status tj_draw_terminal_lorentz(tj_picture picture, tj_error *error);
tj_status tj_draw_history(tj_picture picture, tj_error *error);
tj_status tj_draw_bolometric(tj_picture picture, tj_error *error);
tj_status tj_draw_light_curves(tj_picture picture, tj_error *error);

/* The run's title, the two texts joined, and a warning if the build had not passed the gate. */
tj_caption tj_picture_heading(const tj_catalog *catalog, const char *subject, const char *detail);

/* An axis whose values are in code units. */
tj_chart_axis tj_axis_in(const tj_catalog *catalog, const char *code_label, const char *cgs_label,
                         double cgs_unit, tj_scale scale);

/* A snapshot's outflow against angle, with a series for each form of its energy that is known. */
tj_chart tj_energy_forms_chart(const tj_catalog *catalog, int epoch);

void tj_chart_add(tj_chart *chart, tj_curve series);

#endif
