#include "problems/structured_jet.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "physics/temperature.h"

typedef enum { PART_NONE, PART_SHELL, PART_WAVE, PART_HEAT } part_kind;

typedef struct tj_jet_part {
    part_kind kind;
    double radius;
    double missing; /* the share of the track that a wave does not fill */
    union {
        tj_coasting_shell shell;
        tj_blast_wave wave;
        double heat; /* the energy that it adds, for unit rest mass */
    };
} part;

/* A shell that is too slow to have reached the mesh is given the speed that takes it there. */
static tj_coasting_shell shell_of(const tj_jet_layout *layout, tj_beam beam) {
    const double age = layout->site.age;
    const double least_speed = layout->least_radius / (age - layout->duration);
    beam.lorentz = fmax(beam.lorentz, 1 / sqrt(1 - least_speed * least_speed));
    return tj_coasting_shell_make(beam, layout->duration, age);
}

static part heat_of(const tj_jet_layout *layout, double energy) {
    const tj_blast_site *site = &layout->site;
    const double mass = tj_medium_mass(site->medium, layout->least_radius) -
                        tj_medium_mass(site->medium, site->hollow);
    return (part){PART_HEAT, layout->least_radius, .heat = energy / mass};
}

static part part_of(const tj_jet_layout *layout, tj_beam beam) {
    if (beam.energy == 0) {
        return (part){.kind = PART_NONE};
    }
    const tj_blast_wave wave = tj_blast_wave_make(&layout->site, beam.energy);
    if (layout->duration > 0) {
        const tj_coasting_shell shell = shell_of(layout, beam);
        /* A slow wave has come three times as far as a shell of its speed and age. */
        const double farthest = layout->slow ? shell.outer : layout->most_radius;
        if (shell.lorentz * shell.speed < wave.u || wave.radius >= farthest) {
            return (part){PART_SHELL, shell.outer, .shell = shell};
        }
    }
    return wave.radius > layout->least_radius ? (part){PART_WAVE, wave.radius, .wave = wave}
                                              : heat_of(layout, beam.energy);
}

/* The mean over a track of a profile whose axis leans, from a lattice of small rings about that. */
static tj_beam tilted_mean(const tj_jet_profile *profile, const tj_wedge *wedge, double tilt) {
    enum { SIDE = 12 };
    const double top = cos(wedge->lower);
    const double spread = 0.5 * (wedge->upper - wedge->lower) / SIDE;
    tj_beam sum = {0, 0};
    for (int row = 0; row < SIDE; row++) {
        const double theta = acos(top + (cos(wedge->upper) - top) * (row + 0.5) / SIDE);
        for (int column = 0; column < SIDE; column++) {
            const double phi = wedge->phi + wedge->breadth * ((column + 0.5) / SIDE - 0.5);
            const double own = tj_point_upright((tj_point){1, theta, phi}, tilt).theta;
            const tj_wedge ring = tj_wedge_make(fmax(own - spread, 0), fmin(own + spread, TJ_PI));
            const tj_beam beam = tj_profile_mean(profile, &ring);
            sum.energy += beam.energy;
            sum.lorentz += beam.energy * beam.lorentz;
        }
    }
    return (tj_beam){sum.energy / (SIDE * SIDE), sum.energy > 0 ? sum.lorentz / sum.energy : 1};
}

/* A track that the edge of a top hat runs through has its share of the whole wave, as in 2D. */
static part tilted_part(const tj_jet_layout *layout, const tj_jet_profile *profile,
                        const tj_wedge *wedge, double tilt) {
    const tj_beam mean = tilted_mean(profile, wedge, tilt);
    if (profile->shape != TJ_PROFILE_TOP_HAT || layout->duration > 0 || mean.energy == 0) {
        return part_of(layout, mean);
    }
    part wave = part_of(layout, profile->peak);
    wave.missing = 1 - mean.energy / profile->peak.energy;
    return wave;
}

tj_status tj_structured_jet_make(tj_structured_jet *jet, const tj_jet_profile *profile,
                                 const tj_jet_layout *layout, const tj_mesh *mesh, double tilt,
                                 tj_error *error) {
    tj_structured_jet_free(jet);
    jet->layout = *layout;
    jet->tiling = &mesh->tiling;
    jet->tilted = tilt != 0;
    const int count = jet->tilted ? mesh->n_tracks : mesh->tiling.n_rings;
    jet->parts = calloc((size_t)count, sizeof *jet->parts);
    if (jet->parts == NULL) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the jet's profile");
    }
    for (int j = 0; j < count; j++) {
        const tj_wedge wedge =
            jet->tilted ? tj_tiling_wedge(jet->tiling, j) : jet->tiling->rings[j].wedge;
        jet->parts[j] = jet->tilted ? tilted_part(layout, profile, &wedge, tilt)
                                    : part_of(layout, tj_profile_mean(profile, &wedge));
        jet->radius = fmax(jet->radius, jet->parts[j].radius);
    }
    return TJ_OK;
}

void tj_structured_jet_free(tj_structured_jet *jet) {
    free(jet->parts);
    *jet = (tj_structured_jet){0};
}

static const part *part_at(const tj_structured_jet *jet, tj_point at) {
    const int ring = tj_tiling_ring_at(jet->tiling, at.theta);
    return &jet->parts[jet->tilted ? tj_tiling_track_at(jet->tiling, ring, at.phi) : ring];
}

void tj_structured_jet_state(const tj_structured_jet *jet, tj_point at, tj_prim *gas) {
    const part *here = part_at(jet, at);
    const double r = at.r;
    if (r >= here->radius) {
        return;
    }
    if (here->kind == PART_SHELL) {
        *gas = tj_coasting_shell_state(&here->shell, jet->layout.temperature, jet->layout.sigma, r);
    } else if (here->kind == PART_WAVE) {
        *gas = tj_blast_wave_state(&here->wave, r);
        gas->rho *= 1 - here->missing;
        gas->pressure *= 1 - here->missing;
    } else {
        const double excess = here->heat * (2 + here->heat);
        gas->pressure +=
            gas->rho *
            tj_temperature_bracketed(jet->layout.site.eos, gas->rho, 0, excess).temperature;
    }
}

double tj_structured_jet_next_face(const tj_structured_jet *jet, tj_point at, double regular) {
    const part *here = part_at(jet, at);
    const double r = at.r;
    const double fineness = jet->layout.fineness;
    if (r >= here->radius) {
        const double ahead = fmax(r - here->radius, jet->layout.first_width);
        return fmin(regular, fmin(r + ahead, jet->radius));
    }
    if (here->kind == PART_SHELL) {
        return tj_coasting_shell_next_face(&here->shell, fineness, r, regular);
    }
    return here->kind == PART_WAVE ? tj_blast_wave_next_face(&here->wave, fineness, r, regular)
                                   : fmin(regular, here->radius);
}
