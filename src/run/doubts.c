#include "run/doubts.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "input/number.h"
#include "input/plausible.h"
#include "run/idle_keys.h"
#include "run/parameters.h"

static const char distance_key[] = "radiation.distance";

static const double megaparsec = 1e6 * TJ_CGS_PARSEC;
/* The luminosity distance of the first stars, and that of the nearest. */
static const double farthest = 1e30;
static const double nearest = TJ_CGS_PARSEC;

/* Other cosmologies move a distance by less than this factor. */
static const double cosmic_spread = 1.25;
/* A galaxy's own motion adds up to this much to its redshift. */
static const double peculiar_redshift = 0.003;

static bool starts_with(const char *key, const char *prefix) {
    return strncmp(key, prefix, strlen(prefix)) == 0;
}

static double largest_in(const tj_slot *slot) {
    if (slot->param->type == TJ_PARAM_REAL) {
        return slot->given.real;
    }
    double most = 0;
    for (int i = 0; i < slot->given.list.count; i++) {
        most = fmax(most, slot->given.list.value[i]);
    }
    return most;
}

/* Lengths and times that are ordinary either way are judged against the mesh: a length that would
 * reach it even in cm, and a time in which light does not cross its first cell. */
static bool is_out_of_scale(const tj_setup *setup, const tj_slot *slot, double value) {
    const tj_mesh_config *mesh = &setup->sim.mesh;
    const char *key = slot->param->key;
    if (slot->param->dimension == TJ_DIM_LENGTH) {
        return (starts_with(key, "engine.") && value > mesh->r_max &&
                value / TJ_UNIT_LENGTH < mesh->r_max) ||
               (mesh->r_min > 0 && value / TJ_UNIT_LENGTH > mesh->r_min &&
                strcmp(key, "mesh.r_max") == 0);
    }
    const double crossing = mesh->r_min * (mesh->theta_max - mesh->theta_min) / mesh->n_theta;
    return (starts_with(key, "engine.") || strcmp(key, "time.end") == 0) &&
           value < fmin(crossing, mesh->r_min * log(mesh->r_max / mesh->r_min) / mesh->n_r);
}

static const char *likely_distance_unit(double value) {
    const double cm = value * TJ_UNIT_LENGTH;
    return cm > farthest ? "cm" : cm < nearest && value * megaparsec < farthest ? "Mpc" : NULL;
}

/* The unit that was probably meant; NULL if the number is in no doubt. */
static const char *likely_unit(const tj_setup *setup, const tj_slot *slot, double value) {
    const tj_dimension dimension = slot->param->dimension;
    if (strcmp(slot->param->key, distance_key) == 0) {
        return likely_distance_unit(value);
    }
    /* The numbers of a test problem have no physical scale, and a printed file's have no units. */
    const bool printed =
        slot->origin == TJ_FROM_FILE && tj_parameters_were_printed(setup->parameters);
    const bool scale_free =
        !setup->problem->production && !starts_with(slot->param->key, "engine.");
    const bool mistaken =
        !scale_free && dimension != TJ_DIM_TIME && tj_is_mistaken(dimension, value);
    const bool relative = dimension == TJ_DIM_LENGTH || dimension == TJ_DIM_TIME;
    return mistaken || (relative && !scale_free && !printed && tj_is_ordinary(dimension, value) &&
                        is_out_of_scale(setup, slot, value))
               ? tj_cgs_unit(dimension)
               : NULL;
}

static void warn_of_unit(const char *key, tj_dimension dimension, double value, const char *likely,
                         FILE *out) {
    if (likely) {
        fprintf(out,
                "tetrajet: warning: %s = %.6g has no unit, so it is in G = c = M_sun = 1, which "
                "is %.3g %s; did you mean \"%.6g %s\"? \"%.6g code\" confirms it\n",
                key, value, tj_in_cgs(dimension, value), tj_cgs_unit(dimension), value, likely,
                value);
    }
}

static void warn_of_bare_numbers(const tj_setup *setup, FILE *out) {
    for (int i = 0; i < setup->parameters->count; i++) {
        const tj_slot *slot = &setup->parameters->slots[i];
        const tj_param *param = slot->param;
        if (!slot->bare || !tj_cgs_unit(param->dimension) || !tj_slot_is_changed(slot)) {
            continue;
        }
        const double value = largest_in(slot);
        warn_of_unit(param->key, param->dimension, value,
                     isnormal(value) ? likely_unit(setup, slot, value) : NULL, out);
    }
}

/* In cm, in flat Lambda-CDM with H0 = 70 km/s/Mpc and Omega_m = 0.3, by the midpoint rule in
 * ln(1 + z). */
static double luminosity_distance(double redshift) {
    enum { STEPS = 200 };
    const double hubble_distance = TJ_CGS_LIGHT_SPEED / 70e5 * megaparsec;
    const double matter = 0.3;
    const double step = log1p(redshift) / STEPS;
    double sum = 0;
    for (int k = 0; k < STEPS; k++) {
        const double stretch = exp((k + 0.5) * step);
        sum += step * stretch / sqrt(matter * pow(stretch, 3) + 1 - matter);
    }
    return (1 + redshift) * hubble_distance * sum;
}

/* A redshift of 0 asks for none, at any distance. */
static void warn_of_redshift(const tj_radiation_config *radiation, FILE *out) {
    const double z = radiation->redshift;
    const double distance = radiation->distance * TJ_UNIT_LENGTH;
    if (z > 0 && tj_radiation_wanted(radiation) &&
        (distance * cosmic_spread < luminosity_distance(fmax(z - peculiar_redshift, 0)) ||
         distance > cosmic_spread * luminosity_distance(z + peculiar_redshift))) {
        const double expected = luminosity_distance(z);
        fprintf(out,
                "tetrajet: warning: radiation.redshift = %g is near %.2g cm (H0 = 70, Omega_m = "
                "0.3), but radiation.distance is %.3g cm, and does not follow it; did you mean "
                "\"radiation.distance=%.5g Mpc\"?\n",
                z, expected, distance, expected / megaparsec);
    }
}

static void explain_trapped_light(FILE *out) {
    fputs("tetrajet: warning: hydro.eos = gas_radiation traps the photons, but the light of "
          "radiation.frequencies is that of transparent gas. Once the shock is slower than "
          "about half of c, this gas is compressed 7 times in place of 4, and the flux is "
          "wrong; use hydro.eos=rc for an afterglow, or a hydro.transparent_time before then\n",
          out);
}

static void warn_of_trapped_light(const tj_setup *setup, FILE *out) {
    const tj_hydro_config *hydro = &setup->sim.hydro;
    if (!tj_eos_is_perfect(hydro->eos) && isinf(hydro->transparent_time) &&
        tj_radiation_wanted(&setup->radiation)) {
        explain_trapped_light(out);
    }
}

/* The largest radial W v of the gas that shines. */
static double fastest_medium(const tj_mesh *mesh) {
    double fastest = 0;
    for (int j = mesh->first; j < mesh->last; j++) {
        for (int i = 0; i < mesh->tracks[j].count; i++) {
            const tj_fluid gas = tj_state_fluid(&mesh->tracks[j].now, i);
            fastest = gas.tracer < 0.5 ? fmax(fastest, gas.u[TJ_R]) : fastest;
        }
    }
    tj_comm_largest(mesh->comm, &fastest, 1);
    return fastest;
}

void tj_warn_of_late_transparency(const tj_sim *sim, bool last, FILE *out) {
    const double behind_half_c = 0.47; /* the W v of the gas behind a shock at c / 2 */
    const tj_hydro_config *hydro = &sim->config.hydro;
    const double wait = hydro->transparent_time - sim->clock.time;
    if (!tj_eos_is_perfect(hydro->eos) && isfinite(wait) && (wait == 0 || (last && wait > 0)) &&
        fastest_medium(&sim->mesh) < behind_half_c && tj_comm_leads(sim->mesh.comm)) {
        explain_trapped_light(out);
    }
}

static void warn_of_one_jet(const tj_setup *setup, FILE *out) {
    const tj_problem *problem = setup->problem;
    if (tj_radiation_wanted(&setup->radiation) && setup->radiation.counter_jet &&
        setup->sim.mesh.theta_max > 0.5 * TJ_PI + 1e-6 && problem->lacks_counter_jet &&
        problem->lacks_counter_jet(setup->problem_self)) {
        fputs("tetrajet: warning: this run has one jet, since radiation.counter_jet mirrors only a "
              "mesh that ends at or before the equator. Use mesh.theta_max=pi/2 for two, or "
              "radiation.counter_jet=false to confirm one\n",
              out);
    }
}

static void warn_of_endless_run(const tj_setup *setup, FILE *out) {
    const tj_schedule_config *schedule = &setup->schedule;
    if (isinf(schedule->end) && setup->sim.boundary.cut_time > tj_schedule_nominal_end(schedule)) {
        fputs(
            "tetrajet: warning: the inner boundary waits for boundary.cut_time, or for the engine "
            "to stop, so the steps cannot grow and time.observer_end is out of reach. Give "
            "time.end, or an engine that stops\n",
            out);
    }
}

static void warn_of_late_ejecta(const tj_setup *setup, FILE *out) {
    const tj_radiation_config *radiation = &setup->radiation;
    if (radiation->with_thermal && radiation->thermal.snapshot_time > setup->schedule.end) {
        fputs("tetrajet: warning: time.end is before thermal.snapshot_time, so the light curves "
              "will have no thermal light until the run is resumed past that\n",
              out);
    }
}

void tj_warn_of_doubts(const tj_setup *setup, FILE *out) {
    tj_warn_of_idle_keys(setup->parameters, out);
    warn_of_bare_numbers(setup, out);
    warn_of_redshift(&setup->radiation, out);
    warn_of_trapped_light(setup, out);
    warn_of_one_jet(setup, out);
    warn_of_endless_run(setup, out);
    warn_of_late_ejecta(setup, out);
}

static void warn_of_idle_override(const tj_radiation_config *radiation, const char *override,
                                  FILE *out) {
    tj_radiation_config config;
    tj_parameters parameters = {0};
    tj_error unused = {0};
    if (tj_parameters_declare(&parameters, tj_radiation_params, &config, &unused) == TJ_OK) {
        config = *radiation;
        tj_warn_of_idle_override(&parameters, override, out);
    }
    tj_parameters_free(&parameters);
}

void tj_warn_of_observer(const tj_radiation_config *radiation, const char *const *overrides,
                         FILE *out) {
    for (; *overrides; overrides++) {
        warn_of_idle_override(radiation, *overrides, out);
        const char *equals = strchr(*overrides, '=');
        double value = 0;
        const char *unit = equals ? tj_number_scan(equals + 1, &value) : NULL;
        if (starts_with(*overrides, distance_key) && unit && !*unit) {
            warn_of_unit(distance_key, TJ_DIM_LENGTH, value, likely_distance_unit(value), out);
        }
    }
    warn_of_redshift(radiation, out);
}
