#include "page/page.h"

#include <math.h>
#include <string.h>

#include "page/html.h"
#include "page/pictures.h"

static const char player[] = {
#include "src/page/player.js.inc"
};

/* A picture of the whole run, with a section of its own on the page. */
typedef struct {
    const char *name; /* of the PNG file, and of the anchor */
    const char *heading;
    tj_painter draw;
} section;

static const section sections[] = {
    {"overview", "Overview", tj_draw_overview},
    {"afterglow", "Afterglow", tj_draw_light_curves},
    {"thermal", "Thermal light", tj_draw_bolometric},
    {"history", "History", tj_draw_history},
    {"structure", "Angular structure", tj_draw_structures},
    {"lorentz_terminal", "Terminal Lorentz factor", tj_draw_terminal_lorentz},
    {"profiles", "Radial profiles", tj_draw_profiles},
    {"field", "Magnetic field", tj_draw_field_profiles},
    {"energy_forms", "Forms of energy", tj_draw_energy_forms},
    {"scalars", "Scalars", tj_draw_scalar_profiles},
};

enum { SECTIONS = sizeof sections / sizeof *sections };

/* Each snapshot has a picture of the flow and, if it is of an outflow, of its structure. In 3D it
 * also has one across the axis, and any field or scalars have theirs. */
enum { FLOW, ACROSS, FIELD, SCALARS, STRUCTURE, PER_SNAPSHOT };
static const char *const endings[PER_SNAPSHOT] = {".png", "_across.png", "_field.png",
                                                  "_scalars.png", "_structure.png"};
static const char *const descriptions[PER_SNAPSHOT] = {"The flow", "Across the axis", "Its field",
                                                       "Its scalars", "Its structure"};

static tj_path picture_path(const tj_catalog *catalog, const char *name, const char *ending) {
    return tj_path_with_ending(tj_path_in(tj_path_in(catalog->folder, "plots").text, name).text,
                               ending);
}

static tj_path section_path(const tj_catalog *catalog, int index) {
    return picture_path(catalog, sections[index].name, ".png");
}

static tj_path snapshot_picture(const tj_catalog *catalog, int epoch, int kind) {
    return picture_path(catalog, catalog->epochs[epoch].name.text, endings[kind]);
}

static tj_status draw_one(const tj_catalog *catalog, int task, tj_error *error) {
    const int epoch = (task - SECTIONS) / PER_SNAPSHOT;
    const int kind = (task - SECTIONS) % PER_SNAPSHOT;
    const tj_path path =
        task < SECTIONS ? section_path(catalog, task) : snapshot_picture(catalog, epoch, kind);
    const tj_picture picture = {catalog, epoch, path.text};
    const bool planar = catalog->first.n_tracks > 1;
    remove(path.text); /* an earlier picture must not stand in for one that is not drawn now */
    if (task < SECTIONS) {
        return sections[task].draw(picture, error);
    }
    if (kind == ACROSS) {
        return tj_draw_across(picture, error);
    }
    if (kind == FIELD) {
        return planar ? tj_draw_field_maps(picture, error) : tj_draw_field_profile(picture, error);
    }
    if (kind == SCALARS) {
        return planar ? tj_draw_scalar_maps(picture, error)
                      : tj_draw_scalar_profile(picture, error);
    }
    if (kind == FLOW) {
        return planar ? tj_draw_maps(picture, error) : tj_draw_profile(picture, error);
    }
    return planar && catalog->production ? tj_draw_structure(picture, error) : TJ_OK;
}

/* Reports the first failure only, since one cause tends to spoil every picture. */
static tj_status draw_all(const tj_catalog *catalog, tj_error *error) {
    tj_status status = TJ_OK;
#pragma omp parallel for schedule(dynamic)
    for (int task = 0; task < SECTIONS + PER_SNAPSHOT * catalog->count; task++) {
        tj_error own = {0};
        if (draw_one(catalog, task, &own) != TJ_OK) {
#pragma omp critical(page_error)
            status = status == TJ_OK ? tj_error_add(error, TJ_FAILED, "%s", own.text) : status;
        }
    }
    return status;
}

static tj_status put_picture(FILE *page, tj_path path, const char *description, tj_error *error) {
    return tj_file_exists(path.text) ? tj_html_embed_png(page, path.text, description, error)
                                     : TJ_OK;
}

static void put_facts(FILE *page, const tj_catalog *catalog) {
    const tj_epoch *last = &catalog->epochs[catalog->count - 1];
    tj_caption number;
    fputs("<dl>\n", page);
    tj_html_fact(page, "Problem", catalog->first.provenance.problem);
    snprintf(number.text, sizeof number.text, "%d", catalog->first.n_tracks);
    tj_html_fact(page, "Tracks", number.text);
    tj_html_fact(page, "Last snapshot", tj_time_caption(last->time, catalog->physical).text);
    tj_html_fact(page, "Run", strcmp(last->name.text, "final") == 0 ? "finished" : "not finished");
    snprintf(number.text, sizeof number.text, "%d of %d", catalog->count, catalog->found);
    tj_html_fact(page, "Snapshots shown", number.text);
    tj_html_fact(page, "Units", catalog->physical ? "cgs" : "G = c = M☉ = 1");
    tj_html_fact(page, "Build", catalog->first.provenance.build_id);
    tj_html_fact(page, "Gate", catalog->verified ? "passed" : "unverified");
    fputs("</dl>\n", page);
}

static void put_jet(FILE *page, const tj_summary_extract *summary) {
    if (summary->fate == TJ_FATES) {
        return;
    }
    fputs("<dl>\n", page);
    tj_html_fact(page, "Outcome", tj_fate_sentence(summary->fate));
    for (tj_jet_figure figure = 0; figure < TJ_FIGURES; figure++) {
        const tj_jet_figure_info *info = &tj_jet_figures[figure];
        tj_caption value;
        snprintf(value.text, sizeof value.text, "%.3g%s", summary->figures[figure] * info->unit,
                 info->unit_name);
        if (!isnan(summary->figures[figure])) {
            tj_html_fact(page, info->label, value.text);
        }
    }
    fputs("</dl>\n", page);
}

static void put_head(FILE *page, const tj_catalog *catalog) {
    put_facts(page, catalog);
    put_jet(page, &catalog->summary);
    fputs("<nav><a href=\"#animation\">Animation</a>", page);
    for (int i = 0; i < SECTIONS; i++) {
        if (tj_file_exists(section_path(catalog, i).text)) {
            fprintf(page, "<a href=\"#%s\">%s</a>", sections[i].name, sections[i].heading);
        }
    }
    fputs("<a href=\"#snapshots\">Snapshots</a><a href=\"#parameters\">Parameters</a></nav>\n"
          "<section id=\"animation\" hidden>\n<h2>Animation</h2>\n<div id=\"controls\">"
          "<button id=\"play\">Play</button>"
          "<input id=\"frame\" type=\"range\" min=\"0\" aria-label=\"Snapshot\">"
          "<output id=\"time\"></output></div>\n<div id=\"stage\"></div>\n</section>\n",
          page);
}

static tj_status put_sections(FILE *page, const tj_catalog *catalog, tj_error *error) {
    tj_status status = TJ_OK;
    for (int i = 0; i < SECTIONS && status == TJ_OK; i++) {
        status = tj_html_section(page, sections[i].name, sections[i].heading,
                                 section_path(catalog, i).text, error);
    }
    return status;
}

static tj_status put_snapshots(FILE *page, const tj_catalog *catalog, tj_error *error) {
    tj_status status = TJ_OK;
    fputs("<section id=\"snapshots\">\n<h2>Snapshots</h2>\n<div id=\"gallery\">\n", page);
    for (int i = 0; i < catalog->count && status == TJ_OK; i++) {
        const tj_epoch *epoch = &catalog->epochs[i];
        fputs("<figure tabindex=\"0\">\n", page);
        for (int kind = 0; kind < PER_SNAPSHOT && status == TJ_OK; kind++) {
            status =
                put_picture(page, snapshot_picture(catalog, i, kind), descriptions[kind], error);
        }
        fprintf(page, "<figcaption>t = %s · %s.h5</figcaption>\n</figure>\n",
                tj_time_caption(epoch->time, catalog->physical).text, epoch->name.text);
    }
    fputs("</div>\n</section>\n", page);
    return status;
}

static tj_status write_page(const tj_catalog *catalog, tj_error *error) {
    const tj_provenance *origin = &catalog->first.provenance;
    FILE *page = tj_html_begin(catalog->folder,
                               origin->title[0] != '\0' ? origin->title : origin->problem, error);
    if (page == NULL) {
        return TJ_FAILED;
    }
    put_head(page, catalog);
    tj_status status = put_sections(page, catalog, error);
    if (status == TJ_OK) {
        status = put_snapshots(page, catalog, error);
    }
    tj_html_parameters(page, origin->parameters);
    fprintf(page, "<script>\n%s</script>\n", player);
    return tj_html_finish(page, catalog->folder, status, error);
}

tj_status tj_page_make(const char *folder, tj_page_options options, bool *written,
                       tj_error *error) {
    const int earlier_errors = error->count;
    tj_catalog catalog;
    tj_status status = tj_catalog_read(&catalog, folder, options, error);
    if (status == TJ_OK) {
        status = tj_plots_prepare(folder, error);
    }
    *written = false;
    if (status == TJ_OK) {
        draw_all(&catalog, error);
        *written = write_page(&catalog, error) == TJ_OK;
        status = error->count > earlier_errors ? TJ_FAILED : TJ_OK;
    }
    tj_catalog_free(&catalog);
    return status;
}
