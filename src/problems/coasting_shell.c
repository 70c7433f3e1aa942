#include "problems/coasting_shell.h"

#include <math.h>

#include "base/bisect.h"
#include "base/units.h"
#include "physics/magnetic.h"

/* The tail's mass over M / W. Its share of the energy is less. */
static const double tail_load = 1e-4;

static double speed_of(double lorentz) {
    return sqrt((lorentz - 1) * (lorentz + 1)) / lorentz;
}

tj_coasting_shell tj_coasting_shell_make(tj_beam beam, double duration, double age) {
    const double speed = speed_of(beam.lorentz);
    return (tj_coasting_shell){beam.lorentz, speed, beam.energy / (beam.lorentz - 1),
                               speed * (age - duration), speed * age};
}

double tj_coasting_shell_load(const tj_coasting_shell *shell, const tj_medium *medium) {
    return tj_medium_mass(medium, shell->outer) * shell->lorentz / shell->mass;
}

typedef struct {
    const tj_medium *medium;
    double mass;
} sweep;

static double excess_mass(const void *context, double log_r) {
    const sweep *wanted = context;
    return tj_medium_mass(wanted->medium, exp(log_r)) - wanted->mass;
}

double tj_coasting_age(tj_beam beam, const tj_medium *medium, double load) {
    const tj_coasting_shell at_unit_age = tj_coasting_shell_make(beam, 0, 1);
    if (medium->count == 0) {
        return pow(load / tj_coasting_shell_load(&at_unit_age, medium),
                   1 / (3 - medium->inner.slope));
    }
    const tj_medium_piece *last = &medium->pieces[medium->count - 1];
    const double slowing = at_unit_age.mass / beam.lorentz;
    const sweep wanted = {
        medium,
        load * (last->law.slope > TJ_MOST_CENTRAL_SLOPE ? fmin(slowing, last->mass) : slowing)};
    const double widest = 100; /* in ln r */
    return exp(tj_bisect(excess_mass, &wanted, -widest, widest)) / at_unit_age.speed;
}

/* The share of the energy that is kinetic. */
static double kinetic_share(double lorentz, double sigma) {
    const tj_vector u = {.n = lorentz * speed_of(lorentz)};
    const double kinetic = lorentz * (lorentz - 1);
    return kinetic / (kinetic + tj_magnetic_energy(sqrt(sigma), u));
}

tj_prim tj_coasting_shell_state(const tj_coasting_shell *shell, double temperature, double sigma,
                                double r) {
    double lorentz = shell->lorentz;
    double v = shell->speed;
    double lab_rho = shell->mass / (4 * TJ_PI * r * r * (shell->outer - shell->inner));
    if (r < shell->inner) {
        sigma = 0;
        v *= r / shell->inner;
        lab_rho =
            tail_load * shell->mass / lorentz / (4 * TJ_PI * tj_shell_volume(0, shell->inner));
        lorentz = 1 / sqrt((1 - v) * (1 + v));
    }
    const double rho = lab_rho / lorentz * (sigma > 0 ? kinetic_share(lorentz, sigma) : 1);
    return (tj_prim){.rho = rho,
                     .u = {lorentz * v, 0, 0},
                     .pressure = rho * temperature,
                     .tracer = 1,
                     .b = sqrt(sigma * rho)};
}

double tj_coasting_shell_next_face(const tj_coasting_shell *shell, double fineness, double r,
                                   double regular) {
    if (r < shell->inner) {
        return fmin(regular, shell->inner);
    }
    const double left = shell->outer - r;
    const double cells = round(4 * left / (fineness * (shell->outer - shell->inner)));
    return fmin(regular, cells > 1 ? r + left / cells : shell->outer);
}
