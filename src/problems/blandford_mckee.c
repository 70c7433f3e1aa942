#include "problems/blandford_mckee.h"

#include <math.h>

#include "base/units.h"

double tj_power_law_rho(tj_power_law medium, double r) {
    return medium.rho * pow(r / medium.radius, -medium.slope);
}

double tj_power_law_mass(tj_power_law medium, double r) {
    return 4 * TJ_PI * medium.rho * pow(medium.radius, medium.slope) * pow(r, 3 - medium.slope) /
           (3 - medium.slope);
}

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

/* The similarity solution misses its energy by a factor that does not depend on its size. */
tj_bm_wave tj_bm_wave_make(double energy, tj_power_law medium, double lorentz, tj_eos eos) {
    const tj_bm_wave nominal = similarity_solution(energy, medium, lorentz);
    return similarity_solution(energy * (energy / energy_of(&nominal, eos)), medium, lorentz);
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
