#include "problems/structured_jet.h"

#include <math.h>
#include <stdlib.h>

#include "physics/temperature.h"

typedef enum { PART_NONE, PART_SHELL, PART_WAVE, PART_HEAT } part_kind;

typedef struct tj_jet_part {
    part_kind kind;
    double radius;
    union {
        tj_coasting_shell shell;
        tj_blast_wave wave;
        double heat; /* the P / rho that it adds */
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
    const double mass = tj_power_law_mass(site->medium, layout->least_radius) -
                        tj_power_law_mass(site->medium, site->hollow);
    const double e = energy / mass;
    return (part){PART_HEAT, layout->least_radius,
                  .heat = tj_temperature_bracketed(site->eos, 0, e * (2 + e))};
}

static part part_of(const tj_jet_layout *layout, tj_beam beam) {
    if (beam.energy == 0) {
        return (part){.kind = PART_NONE};
    }
    const tj_blast_wave wave = tj_blast_wave_make(&layout->site, beam.energy);
    if (layout->duration > 0) {
        const tj_coasting_shell shell = shell_of(layout, beam);
        if (shell.lorentz * shell.speed < wave.u) {
            return (part){PART_SHELL, shell.outer, .shell = shell};
        }
    }
    return wave.radius > layout->least_radius ? (part){PART_WAVE, wave.radius, .wave = wave}
                                              : heat_of(layout, beam.energy);
}

tj_status tj_structured_jet_make(tj_structured_jet *jet, const tj_jet_profile *profile,
                                 const tj_jet_layout *layout, const tj_mesh *mesh,
                                 tj_error *error) {
    tj_structured_jet_free(jet);
    jet->layout = *layout;
    jet->count = mesh->n_tracks;
    jet->lower = calloc((size_t)jet->count, sizeof *jet->lower);
    jet->parts = calloc((size_t)jet->count, sizeof *jet->parts);
    if (jet->lower == NULL || jet->parts == NULL) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the jet's profile");
    }
    for (int j = 0; j < jet->count; j++) {
        const tj_wedge *wedge = &mesh->tracks[j].wedge;
        jet->lower[j] = wedge->lower;
        jet->parts[j] = part_of(layout, tj_profile_mean(profile, wedge));
        jet->radius = fmax(jet->radius, jet->parts[j].radius);
    }
    return TJ_OK;
}

void tj_structured_jet_free(tj_structured_jet *jet) {
    free(jet->lower);
    free(jet->parts);
    *jet = (tj_structured_jet){0};
}

static const part *part_at(const tj_structured_jet *jet, double theta) {
    return &jet->parts[tj_find_interval(jet->lower, (size_t)jet->count, theta)];
}

void tj_structured_jet_state(const tj_structured_jet *jet, double r, double theta, tj_prim *gas) {
    const part *here = part_at(jet, theta);
    if (r >= here->radius) {
        return;
    }
    if (here->kind == PART_SHELL) {
        *gas = tj_coasting_shell_state(&here->shell, jet->layout.temperature, r);
    } else if (here->kind == PART_WAVE) {
        *gas = tj_blast_wave_state(&here->wave, r);
    } else {
        gas->pressure += gas->rho * here->heat;
    }
}

double tj_structured_jet_next_face(const tj_structured_jet *jet, double theta, double r,
                                   double regular) {
    const part *here = part_at(jet, theta);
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
