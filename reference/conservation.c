#include "reference/conservation.h"

#include <math.h>

/* Four for T^a_b, then these, of which the field has four too. */
enum { MASS = 4, TRACER, INDUCTION, LAWS = INDUCTION + 4 };
enum { PHI = 3 };

static const double step = 1e-5;

typedef struct {
    double g[4][4];
    double stress[4][4];     /* sqrt(-g) T^ab, less the pressure's term */
    double root_g, pressure; /* which follows from these */
    double flux[LAWS][4];
} tensors;

static double determinant(const double m[3][3]) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        sum += m[0][i] * (m[1][j] * m[2][k] - m[1][k] * m[2][j]);
    }
    return sum;
}

static void find_field(const tensors *t, const double u[4], double length, double b[4]) {
    double u_phi = 0;
    for (int a = 0; a < 4; a++) {
        u_phi += t->g[PHI][a] * u[a];
    }
    for (int a = 0; a < 4; a++) {
        b[a] = length * ((a == PHI) + u_phi * u[a]) / sqrt(t->g[PHI][PHI] + u_phi * u_phi);
    }
}

static tensors tensors_of(ref_matter gas, const ref_event at) {
    tensors t = {.g = {{-at.lapse * at.lapse}},
                 .root_g = at.lapse * sqrt(determinant(at.gamma)),
                 .pressure = at.pressure + at.b * at.b / 2};
    double lorentz2 = 1;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            t.g[i + 1][j + 1] = at.gamma[i][j];
            t.g[0][i + 1] = t.g[i + 1][0] += at.gamma[i][j] * at.shift[j];
            t.g[0][0] += at.gamma[i][j] * at.shift[i] * at.shift[j];
            lorentz2 += at.gamma[i][j] * at.u[i] * at.u[j];
        }
    }
    double u[4] = {sqrt(lorentz2) / at.lapse};
    for (int i = 0; i < 3; i++) {
        u[i + 1] = at.u[i] - u[0] * at.shift[i];
    }
    const double inertia = at.rho * ref_matter_enthalpy(gas, at.rho, at.pressure) + at.b * at.b;
    double field[4];
    find_field(&t, u, at.b, field);
    for (int a = 0; a < 4; a++) {
        t.flux[MASS][a] = t.root_g * at.rho * u[a];
        t.flux[TRACER][a] = t.flux[MASS][a] * at.tracer;
        t.flux[a][a] += t.root_g * t.pressure;
        for (int c = 0; c < 4; c++) {
            t.stress[a][c] = t.root_g * (inertia * u[a] * u[c] - field[a] * field[c]);
            t.flux[INDUCTION + c][a] = t.root_g * (field[c] * u[a] - field[a] * u[c]);
            for (int b = 0; b < 4; b++) {
                t.flux[b][a] += t.stress[a][c] * t.g[c][b];
            }
        }
    }
    return t;
}

double ref_conservation_residual(ref_matter gas, ref_history history, const void *context,
                                 const double x[4]) {
    const tensors here = tensors_of(gas, history(context, x));
    double sum[LAWS] = {0};
    double size[LAWS] = {0};
    for (int a = 0; a < 4; a++) {
        tensors side[2];
        for (int k = 0; k < 2; k++) {
            double near[4] = {x[0], x[1], x[2], x[3]};
            near[a] += k == 0 ? -step : step;
            side[k] = tensors_of(gas, history(context, near));
        }
        for (int law = 0; law < LAWS; law++) {
            const double change = side[1].flux[law][a] - side[0].flux[law][a];
            sum[law] += change;
            size[law] += fabs(change);
        }
        sum[a] -= here.pressure * (side[1].root_g - side[0].root_g);
        for (int c = 0; c < 16; c++) {
            sum[a] -= 0.5 * here.stress[c / 4][c % 4] *
                      (side[1].g[c / 4][c % 4] - side[0].g[c / 4][c % 4]);
        }
    }
    /* A law whose terms all vanish, as some do in a steady flow, is measured by the others. */
    double least = 0;
    for (int law = 0; law < LAWS; law++) {
        least = fmax(least, 1e-3 * size[law]);
    }
    double worst = 0;
    for (int law = 0; law < LAWS; law++) {
        const double residual = fabs(sum[law]) / (size[law] + least);
        worst = residual > worst || isnan(residual) ? residual : worst;
    }
    return worst;
}
