#include "radiation/thermal/walk.h"

#include <stdlib.h>

#include "radiation/thermal/ray.h"

/* The optical depth across a shell, above which its cell is crossed by diffusion. */
static const double thick = 1.5;

/* In free paths: how far beyond a surface the diffusing light would reach zero. */
static const double milne_length = 0.7104;

tj_walk_cell *tj_walk_cells(const tj_ejecta *ejecta) {
    const tj_vgrid *grid = &ejecta->grid;
    tj_walk_cell *cells = calloc((size_t)tj_vgrid_cells(grid), sizeof *cells);
    for (int c = 0; cells && c < tj_vgrid_cells(grid); c++) {
        const tj_vgrid_geometry shape = tj_vgrid_shape(grid, tj_vgrid_place_of(grid, c));
        tj_walk_cell *cell = &cells[c];
        cell->extinction = ejecta->cell[c].extinction;
        double rate[7] = {0}; /* added up, and times the extinction */
        for (int face = 0; face < 6; face++) {
            const double half_width = shape.half_width[face / 2];
            cell->half_depth[face / 2] = cell->extinction * half_width;
            rate[face + 1] =
                rate[face] + shape.area[face / 2][face % 2] / (6 * shape.volume * half_width);
        }
        for (int face = 0; face < 5; face++) {
            cell->chance[face] = rate[face + 1] / rate[6];
        }
        cell->wait = cell->extinction / rate[6];
        cell->clearing = 2 * cell->half_depth[TJ_R] / thick;
    }
    return cells;
}

/* A flight ends where the packet scatters, and is CROSSING until then. */
typedef enum { DIFFUSING, FLYING, CROSSING, GONE } stage;

typedef struct {
    const tj_vgrid *grid;
    const tj_walk_cell *cells;
    tj_random random;
    tj_vgrid_place place;
    double tau2;
    tj_xyz velocity, direction; /* of the gas around it and of its own flight, unless it diffuses */
    double arrival;             /* once it is gone */
} packet;

TJ_INLINE double draw(packet *p) {
    return tj_random_next(&p->random);
}

TJ_INLINE const tj_walk_cell *cell_at(const packet *p, tj_vgrid_place place) {
    return &p->cells[tj_vgrid_index(p->grid, place)];
}

TJ_INLINE bool is_outside(const packet *p, tj_vgrid_place place) {
    return place.at[TJ_R] == p->grid->count[TJ_R];
}

/* A point of the unit disc, and its squared radius as z. */
TJ_INLINE tj_xyz draw_in_disc(packet *p) {
    for (;;) {
        const double x = 2 * draw(p) - 1;
        const double y = 2 * draw(p) - 1;
        if (x * x + y * y < 1) {
            return (tj_xyz){x, y, x * x + y * y};
        }
    }
}

/* Sends it off in a direction of the gas's frame. */
TJ_INLINE void aim(packet *p, tj_xyz own) {
    const double slowing = sqrt(1 - tj_xyz_dot(p->velocity, p->velocity));
    const double along = tj_xyz_dot(p->velocity, own);
    const tj_xyz momentum =
        tj_xyz_sum(tj_xyz_scaled(own, slowing), p->velocity, 1 + along / (1 + slowing));
    p->direction = tj_xyz_scaled(momentum, 1 / (1 + along));
}

TJ_INLINE void scatter(packet *p) {
    const tj_xyz disc = draw_in_disc(p);
    const double stretch = 2 * sqrt(1 - disc.z);
    aim(p, (tj_xyz){disc.x * stretch, disc.y * stretch, 1 - 2 * disc.z});
}

/* As from a matt surface whose normal is `way` along an axis. */
static void shine(packet *p, int axis, int way) {
    const tj_xyz v = p->velocity;
    const double arm = sqrt(v.x * v.x + v.y * v.y) + 1e-150;
    const double speed = sqrt(arm * arm + v.z * v.z);
    const tj_triad triad = tj_triad_of(v.z / speed, arm / speed, v.x / arm, v.y / arm);
    const tj_xyz disc = draw_in_disc(p);
    double part[3];
    part[axis] = way * sqrt(1 - disc.z);
    part[(axis + 1) % 3] = disc.x;
    part[(axis + 2) % 3] = disc.y;
    aim(p, tj_triad_vector(&triad, part));
}

/* Between two speeds, as the volume goes. */
static double draw_speed(packet *p, const double speed[2]) {
    const double most = tj_square(speed[1] / (1 - tj_square(speed[1])));
    for (;;) {
        const double v = speed[0] + (speed[1] - speed[0]) * draw(p);
        if (draw(p) * most < tj_square(v / (1 - v * v))) {
            return v;
        }
    }
}

/* Puts it anywhere in its cell, or on one of the six faces if `face` is not negative. */
static void settle(packet *p, int face) {
    const tj_vgrid *grid = p->grid;
    const int axis = face < 0 ? -1 : face / 2;
    const int side = face < 0 ? 0 : face % 2;
    const double *speeds = &grid->speed[p->place.at[TJ_R]];
    const tj_angle *theta = &grid->angle[0][p->place.at[TJ_THETA]];
    const double speed = axis == TJ_R ? speeds[side] : draw_speed(p, speeds);
    const double mu =
        theta[0].cos + (theta[1].cos - theta[0].cos) * (axis == TJ_THETA ? side : draw(p));
    /* In axisymmetry one azimuth is as good as another. */
    const double phi =
        grid->count[TJ_PHI] == 1
            ? 0
            : (p->place.at[TJ_PHI] + (axis == TJ_PHI ? side : draw(p))) * grid->face[TJ_PHI][1];
    const double arm = speed * sqrt(tj_max(1 - mu * mu, 0));
    p->velocity = (tj_xyz){arm * cos(phi), arm * sin(phi), speed * mu};
}

/* The optical depth, times tau^2, that resists diffusion from a cell's middle into clear gas. The
 * flux is a third of the light's density over it, and so cannot exceed a quarter. */
TJ_INLINE double surface_depth(const tj_walk_cell *cell, int axis, double tau2) {
    return tj_max(cell->half_depth[axis] + milne_length * tau2, tau2 * (4.0 / 3));
}

TJ_INLINE stage leave(packet *p, const tj_ray *ray) {
    p->arrival = tj_ray_arrival(ray);
    return GONE;
}

/* Hops are tried as often as if the neighbours did not resist, and succeed in proportion. The rates
 * may then change with time, and no step is needed. */
static stage diffuse(packet *p) {
    const tj_walk_cell *cell = cell_at(p, p->place);
    for (;;) {
        const double then = p->tau2 - cell->wait * log(draw(p));
        if (then >= cell->clearing) {
            p->tau2 = tj_max(cell->clearing, p->tau2);
            settle(p, -1);
            scatter(p);
            return FLYING;
        }
        p->tau2 = then;
        const double choice = draw(p);
        int face = 0;
        for (int k = 0; k < 5; k++) {
            face += choice >= cell->chance[k];
        }
        const int axis = face / 2;
        const int way = face % 2 ? 1 : -1;
        const tj_vgrid_place beyond = tj_vgrid_step(p->grid, p->place, axis, way);
        const tj_walk_cell *other = is_outside(p, beyond) ? NULL : cell_at(p, beyond);
        if (other && then < other->clearing) {
            if (draw(p) * (cell->half_depth[axis] + other->half_depth[axis]) <
                cell->half_depth[axis]) {
                p->place = beyond;
                cell = other;
            }
        } else if (draw(p) * surface_depth(cell, axis, then) < cell->half_depth[axis]) {
            settle(p, face);
            shine(p, axis, way);
            if (!other) {
                tj_ray ray;
                tj_ray_begin(&ray, p->grid, p->place, p->velocity, p->direction, then);
                return leave(p, &ray);
            }
            p->place = beyond;
            return FLYING;
        }
    }
}

/* At the face of a thick cell it enters or is sent back, so that even light stays even. */
TJ_INLINE stage meet(packet *p, const tj_ray *ray, int axis, tj_vgrid_place beyond, double youth) {
    p->tau2 = 1 / youth;
    if (3 * draw(p) * surface_depth(cell_at(p, beyond), axis, p->tau2) < 4 * p->tau2) {
        p->place = beyond;
        return DIFFUSING;
    }
    p->place = ray->place;
    p->velocity = tj_xyz_sum(ray->start, ray->step, ray->s);
    shine(p, axis, -ray->next[axis].way);
    return FLYING;
}

typedef struct {
    tj_ray ray;
    const tj_walk_cell *cell;
    double youth;
    double left; /* twice the optical depth that it has yet to go */
} flight;

/* As far as the next face, which is on `axis`. */
TJ_INLINE stage cross(packet *p, flight *f, int axis) {
    tj_ray *ray = &f->ray;
    const tj_vgrid_place beyond = tj_ray_reach(ray, p->grid, axis);
    const double next = tj_ray_youth(ray);
    const double depth = f->cell->extinction * (f->youth - next);
    if (depth > f->left) {
        const double youth = f->youth - f->left / f->cell->extinction;
        p->place = ray->place;
        p->velocity = tj_ray_velocity_when(ray, youth);
        p->tau2 = 1 / youth;
        scatter(p);
        return FLYING;
    }
    if (is_outside(p, beyond)) {
        return leave(p, ray);
    }
    f->left -= depth;
    f->youth = next;
    f->cell = cell_at(p, beyond);
    if (f->cell->clearing * next > 1) {
        return meet(p, ray, axis, beyond, next);
    }
    tj_ray_cross(ray, p->grid, axis, beyond);
    return CROSSING;
}

/* One free path. With the axis as a constant, the ray stays in registers. */
static stage fly(packet *p) {
    flight f = {.cell = cell_at(p, p->place), .left = -2 * log(draw(p))};
    tj_ray_begin(&f.ray, p->grid, p->place, p->velocity, p->direction, p->tau2);
    f.youth = f.ray.inverse_tau2;
    stage now = CROSSING;
    while (now == CROSSING) {
        const int axis = tj_ray_axis(&f.ray);
        now = axis == TJ_R       ? cross(p, &f, TJ_R)
              : axis == TJ_THETA ? cross(p, &f, TJ_THETA)
                                 : cross(p, &f, TJ_PHI);
    }
    return now;
}

tj_escape tj_walk(const tj_vgrid *grid, const tj_walk_cell *cells, int cell, double tau,
                  tj_random *random) {
    packet p = {.grid = grid,
                .cells = cells,
                .random = *random,
                .place = tj_vgrid_place_of(grid, cell),
                .tau2 = tau * tau};
    /* In a cell that has cleared, diffusion ends at once. */
    for (stage now = DIFFUSING; now != GONE;) {
        now = now == DIFFUSING ? diffuse(&p) : fly(&p);
    }
    *random = p.random;
    return (tj_escape){p.direction, p.arrival};
}
