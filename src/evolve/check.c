#include "evolve/check.h"

#include "base/machine.h"
#include "base/units.h"
#include "physics/star.h"

static const double most_cells = 1e9;
static const double bytes_a_cell = 400;
static const double bytes_a_cell_3d = 650;
static const double share_a_variable = 0.1; /* of those */

/* Each rank holds its share of the cells, and of the record of light. */
static double bytes_on_this_machine(double bytes) {
    return tj_comm_ranks_here() * bytes / tj_comm_size(tj_comm_world());
}

static double bytes_of(const tj_sim_config *config, double cells) {
    const int added =
        tj_scalars_variables(&config->scalars, tj_hydro_has_field(&config->hydro)).count -
        TJ_VARIABLES;
    return cells * (config->mesh.n_phi > 1 ? bytes_a_cell_3d : bytes_a_cell) *
           (1 + share_a_variable * added);
}

tj_status tj_sim_check_cells(const tj_sim_config *config, double cells, tj_error *error) {
    const tj_mesh_config *mesh = &config->mesh;
    const char *keys =
        mesh->n_phi > 1 ? "mesh.n_theta, mesh.n_phi and mesh.n_r" : "mesh.n_theta and mesh.n_r";
    const double bytes = bytes_of(config, cells);
    if (cells > most_cells) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s give %.3g cells, or %.3g GB, and the limit is %.3g cells", keys,
                            cells, bytes / 1e9, most_cells);
    }
    tj_memory memory;
    if (tj_machine_memory(&memory, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const double needed = bytes_on_this_machine(bytes);
    if (needed > memory.bytes) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s give %.3g cells, which need %.3g GB of "
                            "memory here; %s %.3g GB. Spread MPI ranks over more machines, or "
                            "state the memory in " TJ_MEMORY_VARIABLE,
                            keys, cells, needed / 1e9, memory.source, memory.bytes / 1e9);
    }
    return TJ_OK;
}

tj_status tj_sim_check_record(const tj_sim_config *config, double cells, double record,
                              tj_error *error) {
    tj_memory memory;
    if (tj_machine_memory(&memory, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const double of_cells = bytes_on_this_machine(bytes_of(config, cells));
    const double of_record = bytes_on_this_machine(record);
    if (of_cells + of_record > memory.bytes) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "the record of light would need %.3g GB of memory here, and the cells "
                            "%.3g GB; %s %.3g GB. Spread MPI ranks over more machines, lower "
                            "radiation.layers, raise radiation.sample_interval, or state the "
                            "memory in " TJ_MEMORY_VARIABLE,
                            of_record / 1e9, of_cells / 1e9, memory.source, memory.bytes / 1e9);
    }
    return TJ_OK;
}

static void check_size(const tj_sim_config *config, tj_error *error) {
    const tj_mesh_config *mesh = &config->mesh;
    const double radial = tj_mesh_radial_cells(mesh);
    if (radial < TJ_FEWEST_CELLS) {
        tj_error_add(error, TJ_BAD_INPUT, "mesh.n_r: a track needs at least %d cells",
                     TJ_FEWEST_CELLS);
    } else if (tj_sim_check_cells(config, radial * tj_mesh_track_count(mesh), error) == TJ_OK &&
               (mesh->r_max - mesh->r_min) / radial < 1e-12 * mesh->r_max) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "mesh.r_max is so close to mesh.r_min that the cells are lost in round-off");
    }
}

static void check_mesh(const tj_sim_config *config, tj_error *error) {
    const tj_mesh_config *mesh = &config->mesh;
    const int before = error->count;
    if (mesh->r_max <= mesh->r_min) {
        tj_error_add(error, TJ_BAD_INPUT, "mesh.r_max (%g) must be above mesh.r_min (%g)",
                     mesh->r_max, mesh->r_min);
    }
    if (mesh->r_min == 0 && mesh->spacing == TJ_SPACING_LOG) {
        tj_error_add(error, TJ_BAD_INPUT, "mesh.r_min = 0 needs mesh.spacing = uniform");
    }
    if (mesh->theta_max <= mesh->theta_min + 1e-9 || mesh->theta_max > TJ_PI + 1e-12) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "mesh.theta_max (%g) must be above mesh.theta_min (%g), and at most pi",
                     mesh->theta_max, mesh->theta_min);
    }
    if (mesh->n_phi > 1 && mesh->n_theta == 1) {
        tj_error_add(error, TJ_BAD_INPUT, "mesh.n_phi above 1 needs mesh.n_theta above 1");
    }
    if (error->count == before) {
        check_size(config, error);
    }
}

static void check_spacetime(const tj_sim_config *config, tj_error *error) {
    const tj_metric *metric = tj_metric_at(config->spacetime.metric);
    const double limit = metric->inner_limit(&config->spacetime);
    if (config->mesh.r_min <= limit) {
        tj_error_add(error, TJ_BAD_INPUT, "mesh.r_min is %g, but the %s metric covers only r > %g",
                     config->mesh.r_min, metric->name, limit);
    }
    if (config->spacetime.self_gravity && metric == &tj_metric_tov) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "spacetime.self_gravity must be false in the tov metric, which is the star's "
                     "own gravity already");
    }
    if (config->spacetime.spin != 0 && metric->kind != TJ_GENERAL) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "spacetime.spin must be 0 in the %s metric; kerr_schild has spin",
                     metric->name);
    }
}

static void check_symmetry(const tj_sim_config *config, tj_error *error) {
    const struct {
        const char *key;
        double angle;
    } leaning[] = {{"start.tilt", config->initial.tilt},
                   {"engine.tilt", config->engine.tilt},
                   {"engine.wobble", config->engine.wobble}};
    for (size_t k = 0; config->mesh.n_phi == 1 && k < sizeof leaning / sizeof *leaning; k++) {
        if (leaning[k].angle > 0) {
            tj_error_add(error, TJ_BAD_INPUT, "%s needs three dimensions: set mesh.n_phi above 1",
                         leaning[k].key);
        }
    }
}

static void check_field(const tj_sim_config *config, tj_error *error) {
    const bool field = tj_hydro_has_field(&config->hydro);
    if (field && config->mesh.n_phi > 1) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "hydro.field = toroidal needs mesh.n_phi = 1: in three dimensions the flow "
                     "bends a field into poloidal parts, which tetrajet does not follow");
    }
    if (!field && tj_engine_wanted(&config->engine) && config->engine.sigma > 0) {
        tj_error_add(error, TJ_BAD_INPUT, "engine.sigma (%g) needs hydro.field = toroidal",
                     config->engine.sigma);
    }
}

tj_status tj_sim_check(const tj_sim_config *config, tj_error *error) {
    const int before = error->count;
    check_mesh(config, error);
    check_spacetime(config, error);
    check_symmetry(config, error);
    check_field(config, error);
    (void)tj_scalars_check(&config->scalars, tj_hydro_has_field(&config->hydro),
                           &config->engine.scalars, error);
    if (config->mesh.n_theta > 1 && config->hydro.cfl > 0.5) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "time.cfl (%g) must be at most 0.5 on more than one track, where the Courant "
                     "numbers in r and theta add up",
                     config->hydro.cfl);
    }
    const tj_refine_config *refine = &config->refine;
    if (refine->aspect_max < 2 * refine->aspect_min) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "refine.aspect_max (%g) must be at least twice refine.aspect_min (%g)",
                     refine->aspect_max, refine->aspect_min);
    }
    const tj_engine_config *engine = &config->engine;
    if (tj_engine_wanted(engine) && engine->sigma > 0 &&
        tj_engine_fluid_eta(engine) <= engine->lorentz) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "engine.eta (%g) must be above engine.lorentz times 1 + engine.sigma (%g), or "
                     "the gas has no heat",
                     engine->eta, engine->lorentz * (1 + engine->sigma));
    } else if (tj_engine_wanted(engine) && engine->eta <= engine->lorentz) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "engine.eta (%g) must be above engine.lorentz (%g), or the gas has no heat",
                     config->engine.eta, config->engine.lorentz);
    }
    if (tj_engine_is(&config->engine, TJ_ENGINE_CONE) && config->mesh.r_min == 0) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "engine.kind = cone enters at mesh.r_min, which must be above 0");
    }
    if (tj_is_set(config->boundary.inflow_file) &&
        (config->mesh.r_min == 0 || config->boundary.inner == TJ_BOUNDARY_REFLECTING)) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "boundary.inflow_file needs mesh.r_min above 0, and a boundary.inner that is "
                     "not reflecting");
    }
    if (config->boundary.cut_radius >= 0.7 * config->mesh.r_max && !config->boundary.grow) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "boundary.cut_radius (%g) must be below 0.7 of mesh.r_max (%g)",
                     config->boundary.cut_radius, config->mesh.r_max);
    }
    return error->count == before ? TJ_OK : TJ_BAD_INPUT;
}
