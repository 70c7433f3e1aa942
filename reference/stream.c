#include "reference/stream.h"

#include "reference/calculus.h"
#include "reference/reference.h"

static double log_pressure_slope(double x, void *context) {
    const ref_stream *stream = context;
    const double inertia = 1 / stream->temperature + stream->gamma / (stream->gamma - 1);
    return inertia * gsl_pow_2(stream->rotation) * x / (1 - gsl_pow_2(stream->rotation * x));
}

static double log_pressure_rise(ref_stream stream, double x) {
    if (stream.rotation == 0) {
        return 0;
    }
    const double to_light_cylinder = 1 / fabs(stream.rotation) - fabs(x);
    return ref_panel_integral((gsl_function){log_pressure_slope, &stream}, 0, fabs(x),
                              to_light_cylinder);
}

ref_stream_state ref_stream_at(const ref_stream *stream, double time, double r, double theta) {
    const double x = r * sin(theta);
    const double distance =
        hypot(x - stream->bump_x, r * cos(theta) - (stream->bump_z + stream->speed * time));
    const double tracer = exp(-gsl_pow_2(distance / stream->bump_width));
    const double compression = exp(log_pressure_rise(*stream, x));
    /* The stream's clocks run slow, and with them its rotation. */
    const double v_phi = stream->rotation * x * sqrt(1 - gsl_pow_2(stream->speed));
    const double lorentz = 1 / sqrt(1 - gsl_pow_2(stream->speed) - gsl_pow_2(v_phi));
    return (ref_stream_state){.rho = compression * (1 + stream->bump * tracer),
                              .pressure = compression * stream->temperature,
                              .u_r = lorentz * stream->speed * cos(theta),
                              .u_theta = -lorentz * stream->speed * sin(theta),
                              .u_phi = lorentz * v_phi,
                              .tracer = tracer};
}

enum { SPEED, TEMPERATURE, GAMMA, BUMP, WIDTH, X, Z, ROTATION, TIME, THETA, R_MIN, R_MAX, POINTS };

static const ref_argument arguments[] = {
    [SPEED] = {"speed", 0.6, REF_REAL, "along the axis"},
    [TEMPERATURE] = {"temperature", 0.5, REF_POSITIVE, "P / rho outside the bump"},
    [GAMMA] = {"gamma", 4.0 / 3, REF_POSITIVE, "the adiabatic index"},
    [BUMP] = {"bump", 1, REF_REAL, "the density that the bump adds"},
    [WIDTH] = {"bump_width", 0.5, REF_POSITIVE, "where the bump falls to 1/e"},
    [X] = {"bump_x", 2, REF_REAL, "the bump's distance from the axis"},
    [Z] = {"bump_z", 0, REF_REAL, "the bump's height at time 0"},
    [ROTATION] = {"rotation", 0, REF_REAL, "the angular velocity in the stream's frame"},
    [TIME] = {"time", 1.5, REF_REAL, "when to give the solution"},
    [THETA] = {"theta", 1, REF_REAL, "the ray along which to give it"},
    [R_MIN] = {"r_min", 1, REF_POSITIVE, "the first radius"},
    [R_MAX] = {"r_max", 4, REF_POSITIVE, "the last radius"},
    [POINTS] = {"points", 200, REF_COUNT, "the number of rows"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    const ref_stream stream = {values[SPEED], values[TEMPERATURE], values[GAMMA], values[BUMP],
                               values[WIDTH], values[X],           values[Z],     values[ROTATION]};
    if (fabs(stream.speed) >= 1 ||
        fabs(stream.rotation) * fmax(values[R_MIN], values[R_MAX]) > 0.99) {
        return "speed must be below 1, and rotation times radius at most 0.99";
    }
    if (stream.gamma <= 1 || stream.bump <= -1) {
        return "gamma must be above 1, and bump above -1";
    }
    if (stream.rotation != 0 && stream.bump != 0) {
        return "a rotating stream needs bump=0";
    }
    fputs("r,rho,pressure,wv_r,wv_theta,wv_phi,tracer\n", out);
    const int points = (int)values[POINTS];
    for (int i = 0; i < points; i++) {
        const double r = values[R_MIN] + (values[R_MAX] - values[R_MIN]) * i / fmax(points - 1, 1);
        const ref_stream_state gas = ref_stream_at(&stream, values[TIME], r, values[THETA]);
        const double row[] = {r,           gas.rho,   gas.pressure, gas.u_r,
                              gas.u_theta, gas.u_phi, gas.tracer};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_stream_solution = {
    "stream", "a stream along the axis, with a density bump or a rigid rotation", arguments, print};
