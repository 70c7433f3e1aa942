/* A ray of light through the grid.
 *
 * Light that leaves the gas of velocity v at the time t, in the direction n, is later in the gas of
 * velocity v + (n - v) s, where s = 1 - t / t' runs from 0 towards 1. The square of that gas's
 * proper time is linear in t', and the optical depth in its inverse. Nothing here is approximate.
 */
#ifndef TJ_RADIATION_THERMAL_RAY_H
#define TJ_RADIATION_THERMAL_RAY_H

#include "radiation/thermal/vgrid.h"

/* The next face along one axis. */
typedef struct {
    double s; /* infinite if there is none */
    int way;  /* -1 or 1 */
} tj_crossing;

typedef struct {
    tj_xyz start, step; /* v, and n - v */
    double s;
    tj_vgrid_place place;
    tj_crossing next[3];
    double delay;          /* 1 - n v: the arrival time of its light, over t */
    double inverse_tau2;   /* at the start */
    double ageing;         /* 2 delay / (1 - v^2) */
    double nearest, miss2; /* the s and the squared speed at which it comes closest to rest */
    double inverse_step2;
    /* cos(theta) = level cos(psi) + climb sin(psi), where s = nearest + lever tan(psi). */
    double level, climb, lever;
} tj_ray;

TJ_INLINE tj_crossing tj_ray_next_shell(const tj_ray *ray, const tj_vgrid *grid, int way) {
    const double *speed = &grid->speed[ray->place.at[TJ_R]];
    way = way < 0 && tj_square(speed[0]) > ray->miss2 ? -1 : 1;
    const double chord2 = tj_max(tj_square(speed[way > 0]) - ray->miss2, 0);
    return (tj_crossing){ray->nearest + way * sqrt(chord2 * ray->inverse_step2), way};
}

/* Theta turns back at most once, on a straight line. */
TJ_INLINE tj_crossing tj_ray_next_ring(const tj_ray *ray, const tj_vgrid *grid, int way) {
    const double reach2 = tj_square(ray->level) + tj_square(ray->climb);
    for (int turned = 0; turned < 2; turned++, way = -way) {
        const int face = ray->place.at[TJ_THETA] + (way > 0);
        const double mu = grid->angle[0][face].cos;
        if (face > 0 && face < grid->count[TJ_THETA] && mu * mu < reach2) {
            const double root = way * sqrt(reach2 - mu * mu);
            const double along = ray->level * mu - ray->climb * root;
            const double s =
                ray->nearest + ray->lever * (ray->climb * mu + ray->level * root) / along;
            return (tj_crossing){along > 0 && (!turned || s > ray->s) ? s : HUGE_VAL, way};
        }
    }
    return (tj_crossing){HUGE_VAL, way};
}

TJ_INLINE tj_crossing tj_ray_next_sector(const tj_ray *ray, const tj_vgrid *grid, int way) {
    const tj_angle phi = grid->angle[1][ray->place.at[TJ_PHI] + (way > 0)];
    const double closing = ray->step.y * phi.cos - ray->step.x * phi.sin;
    const double gap = ray->start.x * phi.sin - ray->start.y * phi.cos;
    return (tj_crossing){way * closing > 0 ? gap / closing : HUGE_VAL, way};
}

/* From the gas of velocity `v`, which is in `place`, when its proper time squared is `tau2`. */
TJ_INLINE void tj_ray_begin(tj_ray *ray, const tj_vgrid *grid, tj_vgrid_place place, tj_xyz v,
                            tj_xyz n, double tau2) {
    ray->start = v;
    ray->step = tj_xyz_sum(n, v, -1);
    ray->s = 0;
    ray->place = place;
    ray->delay = 1 - tj_xyz_dot(n, v);
    ray->inverse_tau2 = 1 / tau2;
    ray->ageing = 2 * ray->delay / (1 - tj_xyz_dot(v, v));
    ray->inverse_step2 = 1 / tj_xyz_dot(ray->step, ray->step);
    ray->nearest = -tj_xyz_dot(v, ray->step) * ray->inverse_step2;
    const tj_xyz closest = tj_xyz_sum(v, ray->step, ray->nearest);
    ray->miss2 = tj_xyz_dot(closest, closest) + 1e-200;
    ray->next[TJ_R] = tj_ray_next_shell(ray, grid, ray->nearest > 0 ? -1 : 1);
    ray->next[TJ_THETA] = ray->next[TJ_PHI] = (tj_crossing){HUGE_VAL, 1};
    ray->level = ray->climb = ray->lever = 0;
    if (grid->count[TJ_THETA] > 1) {
        const double miss = sqrt(ray->miss2);
        const double inverse_step = sqrt(ray->inverse_step2);
        ray->level = closest.z / miss;
        ray->climb = ray->step.z * inverse_step;
        ray->lever = miss * inverse_step;
        const bool rising = ray->climb * ray->lever + ray->level * ray->nearest > 0;
        ray->next[TJ_THETA] = tj_ray_next_ring(ray, grid, rising ? -1 : 1);
    }
    if (grid->count[TJ_PHI] > 1) {
        const bool forwards = v.x * ray->step.y > v.y * ray->step.x;
        ray->next[TJ_PHI] = tj_ray_next_sector(ray, grid, forwards ? 1 : -1);
    }
}

/* The axis of the face that comes first. */
TJ_INLINE int tj_ray_axis(const tj_ray *ray) {
    const double angular = tj_min(ray->next[TJ_THETA].s, ray->next[TJ_PHI].s);
    return ray->next[TJ_R].s <= angular       ? TJ_R
           : ray->next[TJ_THETA].s == angular ? TJ_THETA
                                              : TJ_PHI;
}

/* Moves on to that face, and returns the place beyond it. Round-off never moves it back. */
TJ_INLINE tj_vgrid_place tj_ray_reach(tj_ray *ray, const tj_vgrid *grid, int axis) {
    ray->s = tj_max(ray->next[axis].s, ray->s);
    return tj_vgrid_step(grid, ray->place, axis, ray->next[axis].way);
}

/* Passes through that face to `beyond`, which must be in the grid. */
TJ_INLINE void tj_ray_cross(tj_ray *ray, const tj_vgrid *grid, int axis, tj_vgrid_place beyond) {
    const int way = ray->next[axis].way;
    ray->place = beyond;
    ray->next[axis] = axis == TJ_R       ? tj_ray_next_shell(ray, grid, way)
                      : axis == TJ_THETA ? tj_ray_next_ring(ray, grid, way)
                                         : tj_ray_next_sector(ray, grid, way);
}

/* 1 / tau^2 where it is. A cell's optical depth is half its extinction times the fall in this. */
TJ_INLINE double tj_ray_youth(const tj_ray *ray) {
    return ray->inverse_tau2 * (1 - ray->s) / (1 - ray->s + ray->ageing * ray->s);
}

/* The velocity of the gas in which that has fallen to `youth`. */
TJ_INLINE tj_xyz tj_ray_velocity_when(const tj_ray *ray, double youth) {
    const double fall = ray->inverse_tau2 - youth;
    return tj_xyz_sum(ray->start, ray->step, fall / (fall + ray->ageing * youth));
}

/* When its light reaches a distant observer, from the arrival of a flash at the explosion. */
TJ_INLINE double tj_ray_arrival(const tj_ray *ray) {
    return sqrt(0.5 * ray->delay * ray->ageing / ray->inverse_tau2);
}

#endif
