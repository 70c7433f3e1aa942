#include "io/structure.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "diagnostics/outflow.h"
#include "mesh/ranks.h"

enum { LEVELS_A_DECADE = 20, LEVEL_TENTH = TJ_SPEED_LEVEL_ONE - LEVELS_A_DECADE };

/* Of the cells whose W v is at least each level's. */
typedef struct {
    double mass[TJ_SPEED_LEVELS], energy[TJ_SPEED_LEVELS], outflow[TJ_SPEED_LEVELS];
} speed_sums;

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
} track_sums;

typedef struct {
    const tj_sim *sim;
    bool verified;
    const track_sums *tracks;
    speed_sums whole;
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

static track_sums measure(const tj_sim *sim, int track, speed_sums *above) {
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
        above->mass[level] += state->cons[TJ_MASS][i];
        above->energy[level] += state->cons[TJ_TAU][i];
        sums.lorentz_max = fmax(sums.lorentz_max, lorentz);
        weighted_excess += state->cons[TJ_TAU][i] * (lorentz - 1);
        const double own = tj_outflow_energy(sim, cells, i, medium_heat);
        above->outflow[level] += own;
        outflow_weight += fmax(own, 0);
        outflow_excess += fmax(own, 0) * (lorentz - 1);
        terminal_excess += fmax(own, 0) * (tj_terminal_lorentz(sim, cells, i) - 1);
    }
    for (int level = TJ_SPEED_LEVELS - 1; level > 0; level--) {
        above->mass[level - 1] += above->mass[level];
        above->energy[level - 1] += above->energy[level];
        above->outflow[level - 1] += above->outflow[level];
    }
    for (int level = 0; level < TJ_SPEED_LEVELS; level++) {
        above->outflow[level] = fmax(above->outflow[level], 0);
    }
    sums.mass = above->mass[0];
    for (int k = 0; k < SHOWN; k++) {
        sums.energy[k] = above->energy[shown_levels[k]];
        sums.outflow[k] = above->outflow[shown_levels[k]];
    }
    sums.lorentz_mean = 1 + (above->energy[0] > 0 ? weighted_excess / above->energy[0] : 0);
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
    fprintf(out, ",%.17g\n", track->terminal_lorentz);
}

static void put_angles(FILE *out, const outflow *structure) {
    const tj_tiling *tiling = &structure->sim->mesh.tiling;
    fputs("theta,theta_lower,theta_upper,solid_angle,mass,energy,energy_iso,energy_iso_mild,"
          "energy_iso_relativistic,lorentz_mean,lorentz_max,shock_radius," CONSTANT_COLUMNS
          ",energy_iso_outflow,energy_iso_outflow_mild,energy_iso_outflow_relativistic,"
          "lorentz_mean_outflow",
          out);
    fputs(tj_tiling_is_3d(tiling) ? ",phi,phi_lower,phi_upper,track" : "", out);
    fputs(",lorentz_terminal\n", out);
    for (const tj_ring *ring = tiling->rings; ring < tiling->rings + tiling->n_rings; ring++) {
        for (int place = 0; place < ring->count; place++) {
            put_angle(out, structure, ring->tracks[place]);
        }
    }
}

static void put_speeds(FILE *out, const outflow *structure) {
    const speed_sums *above = &structure->whole;
    fputs("wv,energy_above,mass_above," CONSTANT_COLUMNS ",energy_outflow_above\n", out);
    for (int level = 0; level < TJ_SPEED_LEVELS; level++) {
        const double row[] = {speed_of(level), above->energy[level], above->mass[level]};
        put_row(out, structure, row, sizeof row / sizeof *row);
        fprintf(out, ",%.17g\n", above->outflow[level]);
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
                                   speed_sums *own, const char *snapshot_path, tj_error *error) {
    const tj_mesh *mesh = &sim->mesh;
    for (int track = mesh->first; track < mesh->last; track++) {
        tracks[track] = measure(sim, track, &own[track - mesh->first]);
    }
    outflow structure = {sim, verified, .tracks = tracks};
    tj_ranks_gather(mesh, tracks, sizeof *tracks);
    tj_ranks_sum(mesh, (const void *)own, sizeof *own / sizeof(double), (void *)&structure.whole);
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
    speed_sums *own = calloc((size_t)(sim->mesh.last - sim->mesh.first), sizeof *own);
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
