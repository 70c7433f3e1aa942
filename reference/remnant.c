#include "reference/remnant.h"

#include "reference/calculus.h"
#include "reference/gas.h"
#include "reference/slicing.h"

static const ref_gas rc = {.kind = REF_GAS_RC};

static double excess_enthalpy(double theta, void *log_enthalpy) {
    return log(ref_gas_enthalpy(rc, theta)) - *(double *)log_enthalpy;
}

static ref_fluid torus_at(const void *context, double r, double theta) {
    const ref_rc_torus *torus = context;
    const ref_slice slice = ref_slice_at(REF_ISOTROPIC, r / torus->hole);
    ref_torus_state state = ref_torus_at(&torus->shape, slice.areal, theta);
    if (state.rho == 0) {
        return (ref_fluid){0};
    }
    const double heat = ref_bracketed_root((gsl_function){excess_enthalpy, &state.log_enthalpy}, 0,
                                           expm1(state.log_enthalpy));
    const double rho = torus->scale * ref_gas_isentrope(rc, heat);
    const double v = state.omega * slice.areal * sin(theta) / slice.lapse;
    return (ref_fluid){.rho = rho, .pressure = rho * heat, .u_phi = v / sqrt(1 - v * v)};
}

ref_body ref_rc_torus_body(const ref_rc_torus *torus) {
    return (ref_body){torus_at, torus, torus->hole, 0};
}

static double isotropic(double areal) {
    return 0.5 * (areal - 1 + sqrt(areal * (areal - 2)));
}

bool ref_rc_torus_init(ref_rc_torus *torus, double hole, double r_in, double r_peak,
                       double rest_mass) {
    *torus = (ref_rc_torus){.hole = hole, .scale = 1};
    if (!ref_torus_init(&torus->shape, (ref_torus_config){0, r_in, r_peak, 1, 2})) {
        return false;
    }
    torus->extent = (ref_region){hole * isotropic(torus->shape.r_inner),
                                 hole * isotropic(torus->shape.r_outer), 0, M_PI_2};
    const ref_body body = ref_rc_torus_body(torus);
    torus->scale = rest_mass / (2 * ref_inventory_of(&body, torus->extent).of[REF_MASS]);
    return true;
}

static ref_fluid cloud_at(const void *context, double r, double theta) {
    (void)theta;
    const ref_cloud *cloud = context;
    /* The mass outside r is mass (r / radius)^(3 - slope). */
    const double outside = cloud->mass * pow(r / cloud->radius, 3 - cloud->slope);
    double own = (cloud->slope - 3) * outside / (4 * M_PI * gsl_pow_3(r));
    double speed = 0;
    if (cloud->age > 0) {
        speed = r / cloud->age;
        own *= exp(-gsl_pow_4(speed / cloud->edge_speed));
    }
    const double rho = own + cloud->ambient_rho;
    return (ref_fluid){.rho = rho,
                       .pressure = cloud->kappa * pow(cloud->age > 0 ? own : rho, cloud->gamma) +
                                   cloud->ambient_theta * cloud->ambient_rho,
                       .u_r = speed * own / rho * gsl_pow_2(1 + cloud->hole / (2 * r)),
                       .tracer = cloud->age > 0 ? own / rho : 0};
}

ref_body ref_cloud_body(const ref_cloud *cloud) {
    return (ref_body){cloud_at, cloud, cloud->hole, 0};
}

/* The speed for a static observer, beyond that of escape. */
static double excess_speed(double r, void *context) {
    const ref_cloud *cloud = context;
    const ref_slice slice = ref_slice_at(REF_ISOTROPIC, r / cloud->hole);
    const double u = slice.stretch * r / cloud->age;
    return u / hypot(1, u) - sqrt(2 / slice.areal);
}

double ref_cloud_escape_radius(const ref_cloud *cloud) {
    ref_cloud copy = *cloud;
    return ref_next_root((gsl_function){excess_speed, &copy}, cloud->hole, 2);
}
