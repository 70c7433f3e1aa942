#include "reference/electrons.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_sf_exp.h>
#include <gsl/gsl_sf_synchrotron.h>

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT
#define ELECTRON GSL_CONST_CGSM_MASS_ELECTRON
#define PROTON GSL_CONST_CGSM_MASS_PROTON
#define CHARGE (GSL_CONST_CGSM_ELECTRON_CHARGE * LIGHT)

enum { PITCHES = 16 };

/* The table is even in x^(1/3), in which it begins as a straight line, and ends at x = 27. */
static const double last_root = 3;

/* Electrons are left out once their x exceeds that of the most energetic ones by this. */
static const double tail = 18;

/* F - x F' = x^2 K_(5/3), which is half of gamma^-1 d(gamma^2 F) / dgamma. */
static void tabulate_row(ref_kernel *kernel, int row,
                         const gsl_integration_glfixed_table *pitches) {
    const double across = gsl_pow_3(last_root * row / (REF_KERNEL_ROWS - 1));
    kernel->row[row].emission = kernel->row[row].absorption = 0;
    for (size_t i = 0; row > 0 && i < pitches->n; i++) {
        double pitch = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, M_PI_2, i, &pitch, &weight, pitches);
        const double x = across / sin(pitch);
        weight *= gsl_pow_2(sin(pitch));
        if (x < across + 2 * tail) {
            kernel->row[row].emission += weight * gsl_sf_synchrotron_1(x);
            kernel->row[row].absorption += weight * x * x * gsl_sf_bessel_Knu(5.0 / 3, x);
        }
    }
}

bool ref_kernel_tabulate(ref_kernel *kernel) {
    gsl_integration_glfixed_table *pitches = gsl_integration_glfixed_table_alloc(PITCHES);
    if (pitches == NULL) {
        return false;
    }
    for (int row = 0; row < REF_KERNEL_ROWS; row++) {
        tabulate_row(kernel, row, pitches);
    }
    gsl_integration_glfixed_table_free(pitches);
    return true;
}

/* Gauss-Legendre in sqrt(w), which softens the powers of w at 0. */
bool ref_electrons_prepare(ref_electrons *electrons, const ref_kernel *kernel,
                           ref_emission emission) {
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(REF_ENERGIES);
    if (rule == NULL) {
        return false;
    }
    *electrons = (ref_electrons){.kernel = kernel, .emission = emission};
    for (size_t i = 0; i < rule->n; i++) {
        double root = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, 1, i, &root, &weight, rule);
        electrons->even_node[i] = root;
        electrons->even_weight[i] = weight;
        electrons->node[i] = root * root;
        electrons->weight[i] = 2 * (emission.p - 1) * pow(root, 2 * emission.p - 3) * weight;
    }
    gsl_integration_glfixed_table_free(rule);
    return true;
}

typedef struct {
    double field;
    ref_power_law law;
    double nu_m; /* where x = 1 for gamma_m */
    double rate; /* of growth of gamma_m / gamma_c */
} scales;

static scales scales_of(const ref_emission *emission, ref_hydrogen gas) {
    const double b = sqrt(8 * M_PI * emission->epsilon_b * gas.heat * PROTON) * LIGHT;
    const ref_power_law law = ref_power_law_of(emission, gas);
    const double gamma_m = law.gamma_m;
    return (scales){b, law, 3 * CHARGE * b * gamma_m * gamma_m / (4 * M_PI * ELECTRON * LIGHT),
                    gamma_m * GSL_CONST_CGSM_THOMSON_CROSS_SECTION * b * b /
                        (6 * M_PI * ELECTRON * LIGHT)};
}

double ref_electrons_cooling(const ref_emission *emission, ref_hydrogen gas) {
    return scales_of(emission, gas).rate * gas.age;
}

double ref_electrons_radiated(double p, ref_power_law law, double cooling) {
    const double low = law.narrowness;
    const double cooled = fmin(cooling, 1);
    if (low == 0) {
        return pow(cooled, p - 2);
    }
    const double part = log1p(cooled / low);
    const double all = log1p(1 / low);
    return part * gsl_sf_exprel((p - 2) * part) / (all * gsl_sf_exprel((p - 2) * all));
}

double ref_electrons_lifetime(const ref_emission *emission, ref_hydrogen gas, double frequency) {
    const scales s = scales_of(emission, gas);
    return fmin(1, sqrt(s.nu_m / frequency)) / s.rate;
}

static ref_coefficients look_up(const ref_kernel *kernel, double x) {
    const double place = cbrt(x) * ((REF_KERNEL_ROWS - 1) / last_root);
    if (!(place < REF_KERNEL_ROWS - 1)) {
        return (ref_coefficients){0, 0};
    }
    const int row = (int)place;
    const double part = place - row;
    return (ref_coefficients){
        (1 - part) * kernel->row[row].emission + part * kernel->row[row + 1].emission,
        (1 - part) * kernel->row[row].absorption + part * kernel->row[row + 1].absorption};
}

/* The sums over the electrons at one frequency, in units of their amplitude. */
typedef struct {
    const ref_electrons *electrons;
    double x_m, cooling;
    ref_coefficients sum;
} tally;

static void add(tally *to, double w, double weight) {
    const double ratio = w + to->cooling; /* gamma_m / gamma */
    const ref_coefficients one = look_up(to->electrons->kernel, to->x_m * ratio * ratio);
    to->sum.emission += weight * one.emission;
    to->sum.absorption += weight * one.absorption * ratio;
}

static void add_endless(tally *to, double last_w) {
    const double number = pow(last_w, to->electrons->emission.p - 1);
    for (int i = 0; i < REF_ENERGIES; i++) {
        add(to, last_w * to->electrons->node[i], number * to->electrons->weight[i]);
    }
}

/* Gauss-Legendre in ln w. */
static void add_between(tally *to, double first_w, double last_w) {
    const double index = to->electrons->emission.p - 1;
    const double width = log(last_w / first_w);
    const double density = index * pow(first_w, index) * width;
    for (int i = 0; width > 0 && i < REF_ENERGIES; i++) {
        const double along = width * to->electrons->even_node[i];
        add(to, first_w * exp(along), density * exp(index * along) * to->electrons->even_weight[i]);
    }
}

ref_coefficients ref_electrons_at(const ref_electrons *electrons, ref_hydrogen gas,
                                  double frequency) {
    const scales s = scales_of(&electrons->emission, gas);
    tally all = {electrons, frequency / s.nu_m, s.rate * gas.age, {0, 0}};
    const double first_w = s.law.narrowness;
    const double least_x = all.x_m * gsl_pow_2(all.cooling + first_w);
    if (least_x > gsl_pow_3(last_root)) {
        return all.sum;
    }
    const double last_w = fmin(1, sqrt((least_x + tail) / all.x_m) - all.cooling);
    if (first_w == 0) {
        add_endless(&all, last_w);
    } else {
        const double smooth_until = fmax(first_w, last_w / tail);
        add_between(&all, first_w, smooth_until);
        add_between(&all, smooth_until, last_w);
    }
    const double unit = s.law.amplitude * M_SQRT3 * gsl_pow_3(CHARGE) * s.field /
                        (4 * M_PI * ELECTRON * LIGHT * LIGHT);
    return (ref_coefficients){unit * all.sum.emission, unit * all.sum.absorption / s.law.gamma_m /
                                                           (ELECTRON * frequency * frequency)};
}

double ref_transfer(double intensity, ref_coefficients gas, double doppler, double length) {
    const double depth = gas.absorption / doppler * length;
    const double escaping = depth > 0 ? -expm1(-depth) / depth : 1;
    return intensity * exp(-depth) + doppler * doppler * gas.emission * length * escaping;
}
