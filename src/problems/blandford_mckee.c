#include "problems/blandford_mckee.h"

#include <math.h>

#include "base/units.h"

static tj_bm_wave similarity_solution(double energy, tj_power_law medium, double lorentz) {
    const double k = medium.slope;
    const double mass = (17 - 4 * k) * energy / (8 * TJ_PI * lorentz * lorentz);
    const double age =
        medium.radius * pow(mass / (medium.rho * pow(medium.radius, 3)), 1 / (3 - k));
    const double thickness = age / (1 + 2 * (4 - k) * lorentz * lorentz);
    return (tj_bm_wave){.lorentz = lorentz,
                        .age = age,
                        .radius = age - thickness,
                        .thickness = thickness,
                        .ambient_rho = tj_power_law_rho(medium, age),
                        .slope = k};
}

tj_prim tj_bm_wave_state(const tj_bm_wave *wave, double r) {
    const double k = wave->slope;
    const double chi = 1 + (wave->radius - r) / wave->thickness;
    const double lab_rho = 2 * wave->ambient_rho * wave->lorentz * wave->lorentz;
    /* The similarity solution's Lorentz factor falls below 1 deep inside, where there is no
     * energy to speak of. Taking it for W v, and tapering that to the centre, stays physical. */
    const double u = wave->lorentz / sqrt(2 * chi) * r / wave->radius;
    return (tj_prim){.rho = lab_rho * pow(chi, -(7 - 2 * k) / (4 - k)) / sqrt(1 + u * u),
                     .u = {u, 0, 0},
                     .pressure = lab_rho / 3 * pow(chi, -(17 - 4 * k) / (12 - 3 * k))};
}

/* What tj_bm_wave_state holds over the whole sphere, by the midpoint rule in ln chi. */
static double energy_of(const tj_bm_wave *wave, tj_eos eos) {
    enum { POINTS = 1000 };
    const double step = log(wave->age / wave->thickness) / POINTS;
    double sum = 0;
    for (int i = 0; i < POINTS; i++) {
        const double depth = wave->thickness * exp((i + 0.5) * step);
        const double r = wave->age - depth;
        const tj_prim gas = tj_bm_wave_state(wave, r);
        const double u2 = tj_square(gas.u[TJ_R]);
        const double thermal = tj_eos_enthalpy(eos, gas.rho, gas.pressure).thermal;
        sum += tj_eos_tau(gas.rho, gas.pressure, thermal, u2, sqrt(1 + u2)) * r * r * depth;
    }
    return 4 * TJ_PI * sum * step;
}

typedef struct {
    double energy, lorentz;
    tj_eos eos;
} request;

/* The similarity solution misses its energy by a factor that does not depend on its size. */
static tj_bm_wave wave_in(const request *wanted, tj_power_law medium) {
    const double energy = wanted->energy;
    const tj_bm_wave nominal = similarity_solution(energy, medium, wanted->lorentz);
    return similarity_solution(energy * (energy / energy_of(&nominal, wanted->eos)), medium,
                               wanted->lorentz);
}

static double reach(const void *wanted, tj_power_law medium) {
    return wave_in(wanted, medium).radius;
}

tj_bm_wave tj_bm_wave_make(double energy, const tj_medium *medium, double lorentz, tj_eos eos) {
    const request wanted = {energy, lorentz, eos};
    return wave_in(&wanted, tj_medium_law_for(medium, reach, &wanted));
}

void tj_blast_doubt_medium(tj_medium *medium, double radius) {
    const double tolerance = 0.25;
    const double inside = 0.7 * radius;
    const double ratio = tj_medium_mass(medium, inside) /
                         tj_power_law_mass(tj_medium_mean_law(medium, radius), inside);
    const double ahead = tj_medium_rho(medium, radius) / tj_medium_mean_law(medium, radius).rho;
    if (medium->count > 0 && radius > medium->inner.radius &&
        fmax(fabs(log(ratio)), fabs(log(ahead))) > tolerance) {
        tj_warn(&medium->notes,
                "the blast wave starts at %.3g cm, and the medium inside that is far from the one "
                "power law that the start takes it for. Start it further in, with a larger "
                "problem.lorentz",
                radius * TJ_UNIT_LENGTH);
    }
}

double tj_bm_wave_next_face(const tj_bm_wave *wave, double fineness, double r, double regular) {
    if (r >= wave->radius) {
        return regular;
    }
    /* Cells of equal width in ln chi, a whole number of which reaches the shock. */
    const double depth = log1p((wave->radius - r) / wave->thickness);
    const double cells = fmax(1, round(depth / fineness));
    return fmin(regular, wave->radius - wave->thickness * expm1(depth * (cells - 1) / cells));
}

tj_status tj_blast_enclosed(const tj_mesh_config *mesh, double radius, tj_error *error) {
    if (mesh->r_min < radius && radius < mesh->r_max) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "mesh.r_min (%g) and mesh.r_max (%g) must enclose the radius at which "
                        "the blast starts, %g (%g cm)",
                        mesh->r_min, mesh->r_max, radius, radius * TJ_UNIT_LENGTH);
}
