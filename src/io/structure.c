#include "io/structure.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "diagnostics/magnetisation.h"
#include "diagnostics/outflow.h"
#include "mesh/ranks.h"
#include "parallel/sum.h"

enum { LEVELS_A_DECADE = 20, LEVEL_TENTH = TJ_SPEED_LEVEL_ONE - LEVELS_A_DECADE };

/* What is summed. Only a run with a field has the forms of the energy. */
enum { MASS, ENERGY, OUTFLOW, FORMS, MOST_SUMS = FORMS + TJ_ENERGY_FORMS };

/* One of those, over the cells whose W v is at least each level's. */
typedef struct {
    double at[TJ_SPEED_LEVELS];
} speed_sum;
_Static_assert(MOST_SUMS *TJ_SPEED_LEVELS <= TJ_MOST_SUMS, "they are summed at once");

/* The levels that the table of angles has. */
enum { SHOWN = 3 };
static const int shown_levels[SHOWN] = {0, LEVEL_TENTH, TJ_SPEED_LEVEL_ONE};

/* One track's row. */
typedef struct {
    double mass, energy[SHOWN], outflow[SHOWN];
    double lorentz_mean; /* weighted by energy */
    double lorentz_max;
    double outflow_lorentz;  /* weighted by the outflow's energy, where that is positive */
    double terminal_lorentz; /* weighted in the same way */
    double shock_radius;
    tj_energy_split split, outflow_split;
} track_sums;

typedef struct {
    const tj_sim *sim;
    bool verified;
    const track_sums *tracks;
    speed_sum whole[MOST_SUMS];
} outflow;

static int count_forms(const tj_sim *sim) {
    return tj_has_field(&sim->variables) ? TJ_ENERGY_FORMS : 0;
}

static double speed_of(int level) {
    return level == 0 ? 0 : pow(10, (double)(level - TJ_SPEED_LEVEL_ONE) / LEVELS_A_DECADE);
}

/* The highest level that a Lorentz factor reaches. */
static int level_of(double lorentz) {
    const double speed = sqrt((lorentz - 1) * (lorentz + 1));
    const double level = TJ_SPEED_LEVEL_ONE + floor(LEVELS_A_DECADE * log10(speed));
    return (int)fmin(fmax(level, 0), TJ_SPEED_LEVELS - 1);
}

/* From the sums at each level, to those from it up. */
static void accumulate(speed_sum *above, int count) {
    for (speed_sum *sum = above; sum < above + count; sum++) {
        for (int level = TJ_SPEED_LEVELS - 1; level > 0; level--) {
            sum->at[level - 1] += sum->at[level];
        }
    }
    for (int level = 0; level < TJ_SPEED_LEVELS; level++) {
        above[OUTFLOW].at[level] = fmax(above[OUTFLOW].at[level], 0);
    }
}

static track_sums measure(const tj_sim *sim, int track, speed_sum *above) {
    const tj_track *cells = &sim->mesh.tracks[track];
    const tj_state *state = &cells->now;
    track_sums sums = {.lorentz_max = 1, .shock_radius = sim->track_stats[track].shock_radius};
    const double medium_heat = tj_medium_heat(sim, cells);
    double outflow_weight = 0;
    double outflow_excess = 0;
    double terminal_excess = 0;
    double weighted_excess = 0;
    for (int i = 0; i < cells->count; i++) {
        const double r = tj_centroid(state->face[i], state->face[i + 1]);
        const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, r, cells->wedge.centre);
        const tj_fluid prim = tj_state_fluid(state, i);
        const double lorentz = tj_metric_lorentz(&metric, prim.u);
        const int level = level_of(lorentz);
        above[MASS].at[level] += state->cons[TJ_MASS][i];
        above[ENERGY].at[level] += state->cons[TJ_TAU][i];
        sums.lorentz_max = fmax(sums.lorentz_max, lorentz);
        weighted_excess += state->cons[TJ_TAU][i] * (lorentz - 1);
        const double own = tj_outflow_energy(sim, cells, i, medium_heat);
        above[OUTFLOW].at[level] += own;
        outflow_weight += fmax(own, 0);
        outflow_excess += fmax(own, 0) * (lorentz - 1);
        terminal_excess += fmax(own, 0) * (tj_terminal_lorentz(sim, cells, i) - 1);
        if (count_forms(sim) > 0) {
            const tj_energy_split shares = tj_cell_energy_shares(sim, cells, i);
            for (int form = 0; form < TJ_ENERGY_FORMS; form++) {
                above[FORMS + form].at[level] += shares.of[form] * state->cons[TJ_TAU][i];
                sums.outflow_split.of[form] += shares.of[form] * fmax(own, 0);
            }
        }
    }
    accumulate(above, FORMS + count_forms(sim));
    for (int form = 0; form < count_forms(sim); form++) {
        sums.split.of[form] = above[FORMS + form].at[0];
        sums.outflow_split.of[form] *=
            outflow_weight > 0 ? above[OUTFLOW].at[0] / outflow_weight : 0;
    }
    sums.mass = above[MASS].at[0];
    for (int k = 0; k < SHOWN; k++) {
        sums.energy[k] = above[ENERGY].at[shown_levels[k]];
        sums.outflow[k] = above[OUTFLOW].at[shown_levels[k]];
    }
    sums.lorentz_mean = 1 + (sums.energy[0] > 0 ? weighted_excess / sums.energy[0] : 0);
    sums.outflow_lorentz = 1 + (outflow_weight > 0 ? outflow_excess / outflow_weight : 0);
    sums.terminal_lorentz = 1 + (outflow_weight > 0 ? terminal_excess / outflow_weight : 0);
    return sums;
}

tj_path tj_structure_path(const char *snapshot_path, tj_structure_table table) {
    return tj_path_with_ending(snapshot_path,
                               table == TJ_STRUCTURE_ANGLES ? "_angles.csv" : "_speeds.csv");
}

/* Plain CSV has no place for what is true of a whole file, so every row carries it. Newer columns
 * come after these, so that the older ones keep their places. */
#define CONSTANT_COLUMNS "time,verified,format_version"

static void put_row(FILE *out, const outflow *structure, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%.17g,", values[i]);
    }
    fprintf(out, "%.17g,%d,%d", structure->sim->clock.time, structure->verified,
            TJ_STRUCTURE_VERSION);
}

/* The names of a column for each form of the energy, if the run has those. */
static void put_form_names(FILE *out, const outflow *structure, const char *stem,
                           const char *ending) {
    for (int form = 0; form < count_forms(structure->sim); form++) {
        fprintf(out, ",%s_%s%s", stem, tj_energy_form_names[form], ending);
    }
}

static void put_forms(FILE *out, const outflow *structure, tj_energy_split split, double factor) {
    for (int form = 0; form < count_forms(structure->sim); form++) {
        fprintf(out, ",%.17g", factor * split.of[form]);
    }
}

static void put_angle(FILE *out, const outflow *structure, int index) {
    const tj_tiling *tiling = &structure->sim->mesh.tiling;
    const track_sums *track = &structure->tracks[index];
    const tj_wedge wedge = tj_tiling_wedge(tiling, index);
    const double to_sphere = 4 * TJ_PI / wedge.solid_angle;
    const double row[] = {wedge.centre,
                          wedge.lower,
                          wedge.upper,
                          wedge.solid_angle,
                          track->mass,
                          track->energy[0],
                          to_sphere * track->energy[0],
                          to_sphere * track->energy[1],
                          to_sphere * track->energy[2],
                          track->lorentz_mean,
                          track->lorentz_max,
                          track->shock_radius};
    put_row(out, structure, row, sizeof row / sizeof *row);
    fprintf(out, ",%.17g,%.17g,%.17g,%.17g", to_sphere * track->outflow[0],
            to_sphere * track->outflow[1], to_sphere * track->outflow[2], track->outflow_lorentz);
    if (tj_tiling_is_3d(tiling)) {
        fprintf(out, ",%.17g,%.17g,%.17g,%d", wedge.phi, tj_tiling_phi_face(tiling, index, 0),
                tj_tiling_phi_face(tiling, index, 1), index);
    }
    fprintf(out, ",%.17g", track->terminal_lorentz);
    put_forms(out, structure, track->split, 1);
    put_forms(out, structure, track->outflow_split, to_sphere);
    fputc('\n', out);
}

static void put_angles(FILE *out, const outflow *structure) {
    const tj_tiling *tiling = &structure->sim->mesh.tiling;
    fputs("theta,theta_lower,theta_upper,solid_angle,mass,energy,energy_iso,energy_iso_mild,"
          "energy_iso_relativistic,lorentz_mean,lorentz_max,shock_radius," CONSTANT_COLUMNS
          ",energy_iso_outflow,energy_iso_outflow_mild,energy_iso_outflow_relativistic,"
          "lorentz_mean_outflow",
          out);
    fputs(tj_tiling_is_3d(tiling) ? ",phi,phi_lower,phi_upper,track" : "", out);
    fputs(",lorentz_terminal", out);
    put_form_names(out, structure, "energy", "");
    put_form_names(out, structure, "energy_iso_outflow", "");
    fputc('\n', out);
    for (const tj_ring *ring = tiling->rings; ring < tiling->rings + tiling->n_rings; ring++) {
        for (int place = 0; place < ring->count; place++) {
            put_angle(out, structure, ring->tracks[place]);
        }
    }
}

static void put_speeds(FILE *out, const outflow *structure) {
    const speed_sum *above = structure->whole;
    fputs("wv,energy_above,mass_above," CONSTANT_COLUMNS ",energy_outflow_above", out);
    put_form_names(out, structure, "energy", "_above");
    fputc('\n', out);
    for (int level = 0; level < TJ_SPEED_LEVELS; level++) {
        const double row[] = {speed_of(level), above[ENERGY].at[level], above[MASS].at[level]};
        put_row(out, structure, row, sizeof row / sizeof *row);
        for (int sum = OUTFLOW; sum < FORMS + count_forms(structure->sim); sum++) {
            fprintf(out, ",%.17g", above[sum].at[level]);
        }
        fputc('\n', out);
    }
}

static tj_status write_table(const outflow *structure, const char *snapshot_path,
                             tj_structure_table table, tj_error *error) {
    const tj_path path = tj_structure_path(snapshot_path, table);
    FILE *out = tj_file_begin(path.text, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    (table == TJ_STRUCTURE_ANGLES ? put_angles : put_speeds)(out, structure);
    return tj_file_finish(out, path.text, error);
}

static tj_status measure_and_write(const tj_sim *sim, bool verified, track_sums *tracks,
                                   speed_sum *own, const char *snapshot_path, tj_error *error) {
    const tj_mesh *mesh = &sim->mesh;
    const int count = FORMS + count_forms(sim);
    for (int track = mesh->first; track < mesh->last; track++) {
        tracks[track] = measure(sim, track, own + (ptrdiff_t)(track - mesh->first) * count);
    }
    outflow structure = {sim, verified, .tracks = tracks};
    tj_ranks_gather(mesh, tracks, sizeof *tracks);
    tj_ranks_sum(mesh, (const void *)own, count * TJ_SPEED_LEVELS, (void *)structure.whole);
    if (!tj_comm_leads(mesh->comm)) {
        return TJ_OK;
    }
    const tj_status status = write_table(&structure, snapshot_path, TJ_STRUCTURE_ANGLES, error);
    return status != TJ_OK ? status
                           : write_table(&structure, snapshot_path, TJ_STRUCTURE_SPEEDS, error);
}

tj_status tj_structure_save(const tj_sim *sim, bool verified, const char *snapshot_path,
                            tj_error *error) {
    track_sums *tracks = calloc((size_t)sim->mesh.n_tracks, sizeof *tracks);
    speed_sum *own = calloc((size_t)(sim->mesh.last - sim->mesh.first),
                            (size_t)(FORMS + count_forms(sim)) * sizeof *own);
    const bool ready = tracks != NULL && own != NULL;
    tj_status status = tj_comm_agree(
        sim->mesh.comm, ready ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory"), error);
    if (status == TJ_OK && ready) {
        status = measure_and_write(sim, verified, tracks, own, snapshot_path, error);
        status = tj_comm_agree(sim->mesh.comm, status, error);
    }
    free(own);
    free(tracks);
    return status;
}
