#include "radiation/thermal/parcels.h"

#include "evolve/escape.h"
#include "mesh/track.h"
#include "radiation/hemisphere.h"

/* Gas of a higher four-velocity is the jet. It has next to no mass, and its light leaves at once.
 */
static const double fastest = 3;
/* Gas below this share of the speed that its distance calls for was not thrown out with the rest.
 */
static const double laggard = 0.25;

enum { DRIFT_ITERATIONS = 20, MOST_CUTS = 4 };

tj_triad tj_track_triad(const tj_flow_track *track) {
    return tj_triad_at(track->wedge.centre, track->wedge.phi);
}

/* Without `expected`, and with a mass if the gas is unbound, moves and is not the jet. */
static tj_parcel free_gas(const tj_flow_cells *flow, const tj_flow_track *track,
                          const tj_triad *triad, int cell) {
    tj_parcel parcel = {.radius = tj_centroid(track->r_inner[cell], track->r_outer[cell])};
    const double u[] = {track->prim[TJ_U_R][cell], track->prim[TJ_U_THETA][cell],
                        track->prim[TJ_U_PHI][cell]};
    const tj_xyz now = tj_triad_vector(triad, u);
    const double now2 = tj_xyz_dot(now, now);
    double final2 = now2;
    if (flow->spacetime && flow->spacetime->metric->kind != TJ_FLAT) {
        const tj_metric_point metric =
            tj_spacetime_at(flow->spacetime, parcel.radius, track->wedge.centre);
        const double energy = tj_orbit_energy(&metric, u);
        final2 = energy > 1 ? energy * energy - 1 : 0;
    }
    if (now2 > 1e-200 && final2 > 0 && final2 < fastest * fastest && track->mass[cell] > 0) {
        const double rho = track->prim[TJ_RHO][cell];
        const double pressure = track->prim[TJ_PRESSURE][cell];
        const tj_enthalpy enthalpy = tj_eos_enthalpy(flow->eos, rho, pressure);
        parcel.mass = track->mass[cell];
        parcel.thermal = parcel.mass * (enthalpy.thermal - pressure) / rho;
        parcel.radiation = tj_eos_is_perfect(flow->eos)
                               ? parcel.thermal
                               : parcel.mass * 3 * fmax(1 - enthalpy.beta, 0) * pressure / rho;
        parcel.velocity = tj_xyz_scaled(now, sqrt(final2 / (now2 * (1 + final2))));
    }
    return parcel;
}

/* The homology is that of the gas with the kinetic energy, whatever mass the medium may have. */
static double weight_of(const tj_parcel *parcel) {
    return parcel->mass * tj_xyz_dot(parcel->velocity, parcel->velocity);
}

static tj_xyz across(tj_xyz vector, tj_xyz radial) {
    return tj_xyz_sum(vector, radial, -tj_xyz_dot(vector, radial));
}

/* The uniform velocity that best explains the motion across the tracks, which is none in a radial
 * flow of any shape. The iteration stops short, since a narrow flow leaves one component free. */
static tj_xyz drift_of(const tj_homology *homology, bool whole_sphere) {
    static const tj_xyz units[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const tj_flow_cells *flow = homology->flow;
    tj_xyz motion = {0};
    tj_xyz response[3] = {{0}};
    double total = 0;
    for (const tj_flow_track *track = flow->tracks; track < flow->tracks + flow->n_tracks;
         track++) {
        const tj_triad triad = tj_track_triad(track);
        double weight = 0;
        for (int cell = 0; cell < track->count; cell++) {
            const tj_parcel parcel = free_gas(flow, track, &triad, cell);
            weight += weight_of(&parcel);
            motion = tj_xyz_sum(motion, across(parcel.velocity, triad.axis[0]), weight_of(&parcel));
        }
        for (int k = 0; k < 3; k++) {
            response[k] = tj_xyz_sum(response[k], across(units[k], triad.axis[0]), weight);
        }
        total += weight;
    }
    tj_xyz drift = {0};
    for (int k = 0; total > 0 && k < DRIFT_ITERATIONS; k++) {
        if (homology->three_d) {
            drift.x += (motion.x - tj_xyz_dot(response[0], drift)) / total;
            drift.y += (motion.y - tj_xyz_dot(response[1], drift)) / total;
        }
        if (whole_sphere) {
            drift.z += (motion.z - tj_xyz_dot(response[2], drift)) / total;
        }
    }
    return drift;
}

static double age_of(const tj_homology *homology) {
    const tj_flow_cells *flow = homology->flow;
    double logarithms = 0;
    double total = 0;
    for (const tj_flow_track *track = flow->tracks; track < flow->tracks + flow->n_tracks;
         track++) {
        const tj_triad triad = tj_track_triad(track);
        for (int cell = 0; cell < track->count; cell++) {
            const tj_parcel parcel = free_gas(flow, track, &triad, cell);
            const double speed =
                tj_xyz_dot(tj_xyz_sum(parcel.velocity, homology->drift, -1), triad.axis[0]);
            if (parcel.mass > 0 && speed > 0) {
                logarithms += weight_of(&parcel) * log(parcel.radius / speed);
                total += weight_of(&parcel);
            }
        }
    }
    return total > 0 ? exp(logarithms / total) : 0;
}

tj_homology tj_homology_of(const tj_flow_cells *flow) {
    tj_homology homology = {.flow = flow};
    bool half = true;
    for (int j = 0; j < flow->n_tracks; j++) {
        half = half && tj_is_northern(flow->tracks[j].wedge.upper);
        homology.three_d = homology.three_d || !tj_wedge_is_ring(&flow->tracks[j].wedge);
    }
    homology.mirrored = half && flow->mirror;
    homology.drift = drift_of(&homology, !half);
    homology.age = age_of(&homology);
    return homology;
}

tj_parcel tj_parcel_at(const tj_homology *homology, const tj_flow_track *track,
                       const tj_triad *triad, int cell) {
    if (homology->age == 0) {
        return (tj_parcel){0};
    }
    tj_parcel parcel = free_gas(homology->flow, track, triad, cell);
    parcel.expected = tj_xyz_sum(homology->drift, triad->axis[0], parcel.radius / homology->age);
    const bool flying = tj_xyz_dot(parcel.velocity, parcel.expected) >
                        laggard * tj_xyz_dot(parcel.expected, parcel.expected);
    return flying ? parcel : (tj_parcel){0};
}

/* The velocity within a cell: the drift, and a part whose components along r, theta and phi are the
 * same across the track. That is exact for a radial flow, and for homology about any centre. */
typedef struct {
    tj_xyz drift;
    double radius, part[3], slope; /* of the radial part */
} cell_motion;

static tj_xyz velocity_at(const cell_motion *motion, double r, double theta, double phi) {
    const tj_triad triad = tj_triad_at(theta, phi);
    const double part[] = {motion->part[0] + motion->slope * (r - motion->radius), motion->part[1],
                           motion->part[2]};
    return tj_xyz_sum(motion->drift, tj_triad_vector(&triad, part), 1);
}

static double slope_between(const tj_parcel *inner, const tj_parcel *outer, tj_xyz radial) {
    return tj_xyz_dot(tj_xyz_sum(outer->velocity, inner->velocity, -1), radial) /
           (outer->radius - inner->radius);
}

/* Of the radial velocity, from the neighbours that are ejecta. At a jump the gentler side counts.
 */
static double slope_at(const tj_parcel row[3], tj_xyz radial, double age) {
    const double inner = row[0].mass > 0 ? slope_between(&row[0], &row[1], radial) : 1 / age;
    const double outer = row[2].mass > 0 ? slope_between(&row[1], &row[2], radial) : 1 / age;
    return fmin(0.5 * fabs(inner + outer), 2 * fmin(fabs(inner), fabs(outer)));
}

/* Speed, theta and phi. */
typedef struct {
    double q[3];
} polar;

static polar polar_of(tj_xyz v) {
    return (polar){{tj_xyz_length(v), atan2(hypot(v.x, v.y), v.z), atan2(v.y, v.x)}};
}

static double middle_of(tj_range range) {
    return 0.5 * (range.lowest + range.highest);
}

/* The box with the same centre and spread as the image of this part of a cell. */
static void enclose(const cell_motion *motion, const tj_range extent[3], bool three_d,
                    tj_velocity_box *box) {
    const double middle[] = {middle_of(extent[0]), middle_of(extent[1]), middle_of(extent[2])};
    const polar centre = polar_of(velocity_at(motion, middle[0], middle[1], middle[2]));
    double width2[3] = {0};
    for (int edge = 0; edge < (three_d ? 3 : 2); edge++) {
        double at[] = {middle[0], middle[1], middle[2]};
        /* Half way to the face, which may be on the axis, where phi means nothing. */
        at[edge] += 0.25 * (extent[edge].highest - extent[edge].lowest);
        const polar aside = polar_of(velocity_at(motion, at[0], at[1], at[2]));
        for (int k = 0; k < 3; k++) {
            width2[k] += tj_square(4 * remainder(aside.q[k] - centre.q[k], 2 * TJ_PI));
        }
    }
    const double top = fastest / sqrt(1 + fastest * fastest);
    const tj_range limits[] = {{0, top}, {0, TJ_PI}, {centre.q[2] - TJ_PI, centre.q[2] + TJ_PI}};
    tj_range *const sides[] = {&box->speed, &box->theta, &box->phi};
    for (int k = 0; k < 3; k++) {
        const double reach = 0.5 * sqrt(width2[k]);
        *sides[k] = (tj_range){tj_within(limits[k], centre.q[k] - reach),
                               tj_within(limits[k], centre.q[k] + reach)};
    }
}

static tj_range cut(double lower, double upper, int k, int count) {
    return (tj_range){lower + (upper - lower) * k / count,
                      lower + (upper - lower) * (k + 1) / count};
}

typedef struct {
    const tj_homology *homology;
    void (*take)(void *, const tj_velocity_box *);
    void *context;
} visit;

static void visit_cell(const visit *how, const tj_flow_track *track, const tj_triad *triad,
                       const tj_parcel row[3], int cell) {
    const tj_homology *homology = how->homology;
    const tj_wedge *wedge = &track->wedge;
    const tj_parcel *parcel = &row[1];
    cell_motion motion = {.drift = homology->drift,
                          .radius = parcel->radius,
                          .slope = slope_at(row, triad->axis[0], homology->age)};
    for (int k = 0; k < 3; k++) {
        motion.part[k] = tj_xyz_dot(tj_xyz_sum(parcel->velocity, motion.drift, -1), triad->axis[k]);
    }
    /* The image of a cell that moves aslant is not a box, and so it is cut into smaller ones. */
    const double speed = tj_xyz_length(parcel->velocity);
    const double slant = tj_xyz_length(across(parcel->velocity, triad->axis[0])) / speed;
    const int cuts = (int)fmin(1 + 40 * slant, MOST_CUTS);
    const int turns = homology->three_d ? cuts : 1;
    const double heat = parcel->radiation * homology->age * sqrt(1 - speed * speed);
    for (int k = 0; k < cuts * turns; k++) {
        const tj_range extent[] = {{track->r_inner[cell], track->r_outer[cell]},
                                   cut(wedge->lower, wedge->upper, k % cuts, cuts),
                                   cut(wedge->phi - 0.5 * wedge->breadth,
                                       wedge->phi + 0.5 * wedge->breadth, k / cuts, turns)};
        const double share = (cos(extent[1].lowest) - cos(extent[1].highest)) /
                             (turns * (cos(wedge->lower) - cos(wedge->upper)));
        tj_velocity_box box = {.mass = share * parcel->mass,
                               .heat = share * heat,
                               .ye = track->ye ? track->ye[cell] : (double)NAN};
        enclose(&motion, extent, homology->three_d, &box);
        how->take(how->context, &box);
    }
}

void tj_visit_boxes(const tj_homology *homology, void (*take)(void *, const tj_velocity_box *),
                    void *context) {
    const tj_flow_cells *flow = homology->flow;
    const visit how = {homology, take, context};
    for (const tj_flow_track *track = flow->tracks; track < flow->tracks + flow->n_tracks;
         track++) {
        const tj_triad triad = tj_track_triad(track);
        tj_parcel row[3] = {{0}};
        for (int next = 0; next <= track->count; next++) {
            row[0] = row[1];
            row[1] = row[2];
            row[2] =
                next < track->count ? tj_parcel_at(homology, track, &triad, next) : (tj_parcel){0};
            if (row[1].mass > 0) {
                visit_cell(&how, track, &triad, row, next - 1);
            }
        }
    }
}
