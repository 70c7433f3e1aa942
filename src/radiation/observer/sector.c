#include "radiation/observer/sector.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "base/units.h"

/* A sector narrower than this is round-off. */
static const double sliver = 1e-12;

int tj_sectors_of(tj_extent track, bool mirrored, double theta_obs, double phi_obs,
                  tj_sector sectors[TJ_MOST_SECTORS]) {
    const double lower = mirrored ? TJ_PI - track.theta_upper : track.theta_lower;
    const double upper = mirrored ? TJ_PI - track.theta_lower : track.theta_upper;
    if (track.phi_upper - track.phi_lower > TJ_PI + sliver) {
        sectors[0] = (tj_sector){{lower, upper, 0, TJ_PI}, 0, theta_obs};
        return 1;
    }
    const double start = track.phi_lower - phi_obs;
    const double turns = floor(start / TJ_PI);
    const double from = start - turns * TJ_PI;
    const double to = from + (track.phi_upper - track.phi_lower);
    int count = 0;
    for (int k = 0; k < TJ_MOST_SECTORS; k++) {
        const double first = fmax(from - k * TJ_PI, 0);
        const double last = fmin(to - k * TJ_PI, TJ_PI);
        if (last - first > sliver) {
            sectors[count++] =
                fmod(turns + k, 2) == 0
                    ? (tj_sector){{lower, upper, first, last}, 1, theta_obs}
                    : (tj_sector){{lower, upper, TJ_PI - last, TJ_PI - first}, -1, theta_obs};
        }
    }
    return count;
}

static double delay_at(double theta, double phi, double theta_obs) {
    return 2 * (tj_square(sin(0.5 * (theta - theta_obs))) +
                sin(theta) * sin(theta_obs) * tj_square(sin(0.5 * phi)));
}

/* Along a side in theta the delay only grows with phi. Along a side in phi it is least at one
 * angle, and greatest half a turn on. */
void tj_sector_grazings(const tj_sector *sector, double delays[TJ_GRAZINGS]) {
    const tj_extent *at = &sector->extent;
    for (int side = 0, count = 0; side < 2; side++) {
        const double phi = side ? at->phi_upper : at->phi_lower;
        const double least = atan2(sin(sector->theta_obs) * cos(phi), cos(sector->theta_obs));
        const double angles[] = {at->theta_lower, at->theta_upper, least, least + TJ_PI};
        for (int k = 0; k < 4; k++) {
            const double theta = fmin(fmax(angles[k], at->theta_lower), at->theta_upper);
            delays[count++] = delay_at(theta, phi, sector->theta_obs);
        }
    }
    gsl_sort(delays, 1, TJ_GRAZINGS);
}

tj_circle tj_circle_in(const tj_sector *sector) {
    const tj_extent *at = &sector->extent;
    return (tj_circle){.observer = {sin(sector->theta_obs), cos(sector->theta_obs)},
                       .cos_lower = cos(at->theta_lower),
                       .cos_upper = cos(at->theta_upper),
                       .bounded = sector->half != 0,
                       .side = {{sin(at->phi_lower), cos(at->phi_lower)},
                                {sin(at->phi_upper), cos(at->phi_upper)}}};
}

/* Around a circle, cos theta = middle + swing cos(azimuth). Where does that fall to `cos_theta`? */
static double azimuth_of(double middle, double swing, double cos_theta) {
    if (fabs(cos_theta - middle) >= swing) {
        return cos_theta > middle ? 0 : TJ_PI;
    }
    return acos((cos_theta - middle) / swing);
}

/* The circle is beyond a side in phi where level + size cos(azimuth - peak) is positive. */
typedef struct {
    double level, size, peak;
} wave;

static wave wave_of(const tj_circle *circle, tj_angle side) {
    const double along = circle->chi.sin * circle->observer.cos * side.sin;
    const double across = circle->chi.sin * side.cos;
    return (wave){-circle->chi.cos * circle->observer.sin * side.sin, hypot(along, across),
                  atan2(across, along)};
}

static bool is_beyond(wave side, double azimuth) {
    return side.level + side.size * cos(azimuth - side.peak) > 0;
}

int tj_circle_arcs(const tj_circle *circle, double arcs[TJ_MOST_ARCS][2]) {
    const double middle = circle->chi.cos * circle->observer.cos;
    const double swing = circle->chi.sin * circle->observer.sin;
    double cuts[6] = {azimuth_of(middle, swing, circle->cos_lower),
                      azimuth_of(middle, swing, circle->cos_upper)};
    arcs[0][0] = cuts[0];
    arcs[0][1] = cuts[1];
    if (!circle->bounded) {
        return 1;
    }
    const wave sides[] = {wave_of(circle, circle->side[0]), wave_of(circle, circle->side[1])};
    int places = 2;
    for (int k = 0; k < 4; k++) {
        const wave side = sides[k / 2];
        if (fabs(side.level) < side.size) {
            const double cut =
                remainder(side.peak + (k % 2 ? 1 : -1) * acos(-side.level / side.size), 2 * TJ_PI);
            cuts[places] = cut;
            places += cut > cuts[0] && cut < cuts[1];
        }
    }
    gsl_sort(cuts, 1, (size_t)places);
    int count = 0;
    for (int k = 0; k + 1 < places && count < TJ_MOST_ARCS; k++) {
        const double azimuth = 0.5 * (cuts[k] + cuts[k + 1]);
        if (is_beyond(sides[0], azimuth) && !is_beyond(sides[1], azimuth)) {
            arcs[count][0] = cuts[k];
            arcs[count++][1] = cuts[k + 1];
        }
    }
    return count;
}
