#include "io/structure.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "evolve/outflow.h"
#include "mesh/ranks.h"

enum { LEVELS_A_DECADE = 20, LEVEL_TENTH = TJ_SPEED_LEVEL_ONE - LEVELS_A_DECADE };

/* What one track adds. It has a fixed size, so that ranks can share it. */
typedef struct {
    double lorentz_mean; /* weighted by energy */
    double lorentz_max;
    double outflow_lorentz; /* weighted by the outflow's energy, where that is positive */
    /* Of the cells whose W v is at least each level's. */
    double mass_above[TJ_SPEED_LEVELS];
    double energy_above[TJ_SPEED_LEVELS];
    double outflow_above[TJ_SPEED_LEVELS];
} track_sums;

typedef struct {
    const tj_sim *sim;
    bool verified;
    const track_sums *tracks;
} outflow;

static double speed_of(int level) {
    return level == 0 ? 0 : pow(10, (double)(level - TJ_SPEED_LEVEL_ONE) / LEVELS_A_DECADE);
}

/* The highest level that a Lorentz factor reaches. */
static int level_of(double lorentz) {
    const double speed = sqrt((lorentz - 1) * (lorentz + 1));
    const double level = TJ_SPEED_LEVEL_ONE + floor(LEVELS_A_DECADE * log10(speed));
    return (int)fmin(fmax(level, 0), TJ_SPEED_LEVELS - 1);
}

static track_sums measure(const tj_sim *sim, int track) {
    const tj_track *cells = &sim->mesh.tracks[track];
    const tj_state *state = &cells->now;
    track_sums sums = {.lorentz_max = 1};
    const double medium_heat = tj_medium_heat(sim, cells);
    double outflow_weight = 0;
    double outflow_excess = 0;
    double weighted_excess = 0;
    for (int i = 0; i < cells->count; i++) {
        const double r = tj_centroid(state->face[i], state->face[i + 1]);
        const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, r, cells->wedge.centre);
        const tj_prim prim = tj_state_prim(state, i);
        const double lorentz = tj_metric_lorentz(&metric, prim.u);
        const int level = level_of(lorentz);
        sums.mass_above[level] += state->cons[TJ_MASS][i];
        sums.energy_above[level] += state->cons[TJ_TAU][i];
        sums.lorentz_max = fmax(sums.lorentz_max, lorentz);
        weighted_excess += state->cons[TJ_TAU][i] * (lorentz - 1);
        const double own = tj_outflow_energy(sim, cells, i, medium_heat);
        sums.outflow_above[level] += own;
        outflow_weight += fmax(own, 0);
        outflow_excess += fmax(own, 0) * (lorentz - 1);
    }
    for (int level = TJ_SPEED_LEVELS - 1; level > 0; level--) {
        sums.mass_above[level - 1] += sums.mass_above[level];
        sums.energy_above[level - 1] += sums.energy_above[level];
        sums.outflow_above[level - 1] += sums.outflow_above[level];
    }
    sums.lorentz_mean = 1 + (sums.energy_above[0] > 0 ? weighted_excess / sums.energy_above[0] : 0);
    sums.outflow_lorentz = 1 + (outflow_weight > 0 ? outflow_excess / outflow_weight : 0);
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

static double outflow_above(const track_sums *track, int level) {
    return fmax(track->outflow_above[level], 0);
}

static void put_angles(FILE *out, const outflow *structure) {
    fputs("theta,theta_lower,theta_upper,solid_angle,mass,energy,energy_iso,energy_iso_mild,"
          "energy_iso_relativistic,lorentz_mean,lorentz_max,shock_radius," CONSTANT_COLUMNS
          ",energy_iso_outflow,energy_iso_outflow_mild,energy_iso_outflow_relativistic,"
          "lorentz_mean_outflow\n",
          out);
    for (int j = 0; j < structure->sim->mesh.n_tracks; j++) {
        const track_sums *track = &structure->tracks[j];
        const tj_wedge wedge = structure->sim->mesh.tracks[j].wedge;
        const double to_sphere = 4 * TJ_PI / wedge.solid_angle;
        const double row[] = {wedge.centre,
                              wedge.lower,
                              wedge.upper,
                              wedge.solid_angle,
                              track->mass_above[0],
                              track->energy_above[0],
                              to_sphere * track->energy_above[0],
                              to_sphere * track->energy_above[LEVEL_TENTH],
                              to_sphere * track->energy_above[TJ_SPEED_LEVEL_ONE],
                              track->lorentz_mean,
                              track->lorentz_max,
                              structure->sim->surveys[j].shock_radius};
        put_row(out, structure, row, sizeof row / sizeof *row);
        fprintf(out, ",%.17g,%.17g,%.17g,%.17g\n", to_sphere * outflow_above(track, 0),
                to_sphere * outflow_above(track, LEVEL_TENTH),
                to_sphere * outflow_above(track, TJ_SPEED_LEVEL_ONE), track->outflow_lorentz);
    }
}

static void put_speeds(FILE *out, const outflow *structure) {
    fputs("wv,energy_above,mass_above," CONSTANT_COLUMNS ",energy_outflow_above\n", out);
    for (int level = 0; level < TJ_SPEED_LEVELS; level++) {
        double row[] = {speed_of(level), 0, 0};
        double unbound = 0;
        for (int j = 0; j < structure->sim->mesh.n_tracks; j++) {
            row[1] += structure->tracks[j].energy_above[level];
            row[2] += structure->tracks[j].mass_above[level];
            unbound += outflow_above(&structure->tracks[j], level);
        }
        put_row(out, structure, row, sizeof row / sizeof *row);
        fprintf(out, ",%.17g\n", unbound);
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
                                   const char *snapshot_path, tj_error *error) {
    const tj_mesh *mesh = &sim->mesh;
    for (int track = mesh->first; track < mesh->last; track++) {
        tracks[track] = measure(sim, track);
    }
    tj_ranks_share(mesh, tracks, sizeof *tracks);
    if (!tj_comm_leads(mesh->comm)) {
        return TJ_OK;
    }
    const outflow structure = {sim, verified, tracks};
    const tj_status status = write_table(&structure, snapshot_path, TJ_STRUCTURE_ANGLES, error);
    return status != TJ_OK ? status
                           : write_table(&structure, snapshot_path, TJ_STRUCTURE_SPEEDS, error);
}

tj_status tj_structure_save(const tj_sim *sim, bool verified, const char *snapshot_path,
                            tj_error *error) {
    track_sums *tracks = calloc((size_t)sim->mesh.n_tracks, sizeof *tracks);
    tj_status status = tj_comm_agree(
        sim->mesh.comm, tracks != NULL ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory"),
        error);
    if (status == TJ_OK && tracks != NULL) {
        status = measure_and_write(sim, verified, tracks, snapshot_path, error);
        status = tj_comm_agree(sim->mesh.comm, status, error);
    }
    free(tracks);
    return status;
}
