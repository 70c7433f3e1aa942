#include "problems/medium.h"

#include <gsl/gsl_sf_exp.h>
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "problems/medium_table.h"

const char *const tj_medium_names[] = {"uniform", "wind", "power_law", "table", NULL};
const char *const tj_medium_names_or_own[] = {"uniform", "wind", "power_law", "table", "own", NULL};

/* A change of density by this factor, in a piece that is steeper than any slope, is a jump. */
static const double least_jump = 1.5;

static double mass_within(const tj_medium_piece *piece, double r) {
    const tj_power_law law = piece->law;
    const double span = log(r / law.radius);
    return piece->mass +
           4 * TJ_PI * law.rho * pow(law.radius, 3) * span * gsl_sf_exprel((3 - law.slope) * span);
}

/* The most that the pressure may be at r, given that at the start of `piece`. */
static double warm_bound(const tj_medium_piece *piece, double r) {
    return piece->warm * exp(TJ_MOST_SLOPE * fabs(log(r / piece->law.radius)));
}

/* The pressure is the highest that is nowhere above the density's, or steeper than any slope. */
static void balance(tj_medium_piece *pieces, size_t count) {
    for (size_t i = 1; i < count; i++) {
        pieces[i].warm = fmin(pieces[i].warm, warm_bound(&pieces[i - 1], pieces[i].law.radius));
    }
    for (size_t i = count - 1; i-- > 0;) {
        pieces[i].warm = fmin(pieces[i].warm, warm_bound(&pieces[i + 1], pieces[i].law.radius));
    }
}

static void find_jumps(tj_medium *medium) {
    for (size_t i = 0; i + 1 < medium->count; i++) {
        const tj_power_law from = medium->pieces[i].law;
        const tj_power_law to = medium->pieces[i + 1].law;
        const double steepest = TJ_MOST_SLOPE * log(to.radius / from.radius);
        if (fabs(log(to.rho / from.rho)) > fmax(log(least_jump), steepest)) {
            medium->jumps[medium->jump_count++] = from.radius;
            medium->jumps[medium->jump_count++] = to.radius;
        }
    }
}

/* Each law begins at its own radius, and they ascend. */
static tj_status chain(tj_medium *medium, double inner_slope, const tj_power_law *laws,
                       size_t count, tj_error *error) {
    tj_medium_piece *pieces = medium->pieces = calloc(count, sizeof *pieces);
    medium->jumps = calloc(2 * count, sizeof *medium->jumps);
    if (pieces == NULL || medium->jumps == NULL) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the medium");
    }
    medium->count = count;
    medium->inner = (tj_power_law){laws->rho, laws->radius, inner_slope};
    for (size_t i = 0; i < count; i++) {
        const double r = laws[i].radius;
        const double mass =
            i > 0 ? mass_within(&pieces[i - 1], r) : tj_power_law_mass(medium->inner, r);
        pieces[i] = (tj_medium_piece){laws[i], mass, laws[i].rho};
    }
    balance(pieces, count);
    find_jumps(medium);
    return TJ_OK;
}

static tj_status make_power_law(tj_medium *medium, tj_error *error) {
    const tj_power_law law = {medium->n / TJ_UNIT_NUMBER_DENSITY, medium->radius, medium->slope};
    medium->inner = law;
    if (medium->core > 0) {
        const tj_power_law outer = {tj_power_law_rho(law, medium->core), medium->core, law.slope};
        return chain(medium, 0, &outer, 1, error);
    }
    return law.slope <= TJ_MOST_CENTRAL_SLOPE
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT,
                              "problem.medium_slope = %g would put nearly all of the medium's mass "
                              "at the centre; above %g, give problem.medium_core, the radius "
                              "inside which the density is level",
                              law.slope, TJ_MOST_CENTRAL_SLOPE);
}

tj_status tj_medium_configure(tj_medium *medium, tj_error *error) {
    tj_medium_free(medium);
    switch (medium->kind) {
    case TJ_MEDIUM_UNIFORM:
        medium->inner = (tj_power_law){medium->n / TJ_UNIT_NUMBER_DENSITY, 1, 0};
        return TJ_OK;
    case TJ_MEDIUM_WIND:
        medium->inner = (tj_power_law){medium->wind * TJ_STANDARD_WIND, 1, 2};
        return TJ_OK;
    case TJ_MEDIUM_POWER_LAW:
        return make_power_law(medium, error);
    default:
        return medium->kind == TJ_MEDIUM_OWN || tj_is_set(medium->file)
                   ? TJ_OK
                   : tj_error_add(error, TJ_BAD_INPUT,
                                  "problem.medium = table needs problem.medium_file");
    }
}

tj_status tj_medium_load(tj_medium *medium, tj_error *error) {
    if (medium->kind != TJ_MEDIUM_TABLE || medium->count > 0) {
        return TJ_OK;
    }
    tj_medium_free(medium);
    tj_medium_table table;
    tj_status status = tj_medium_table_read(&table, medium->file, &medium->notes, error);
    if (status == TJ_OK) {
        medium->digest = table.digest;
        status = chain(medium, table.inner_slope, table.laws, table.count, error);
    }
    free(table.laws);
    return status;
}

void tj_medium_free(tj_medium *medium) {
    free(medium->pieces);
    free(medium->jumps);
    medium->pieces = NULL;
    medium->jumps = NULL;
    medium->count = medium->jump_count = 0;
    medium->notes = (tj_notes){0};
}

/* How many pieces begin at or inside r. */
static size_t pieces_within(const tj_medium *medium, double r) {
    size_t low = 0;
    for (size_t high = medium->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (medium->pieces[middle].law.radius <= r) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

tj_power_law tj_medium_law_at(const tj_medium *medium, double r) {
    const size_t next = pieces_within(medium, r);
    return next > 0 ? medium->pieces[next - 1].law : medium->inner;
}

double tj_medium_rho(const tj_medium *medium, double r) {
    return tj_power_law_rho(tj_medium_law_at(medium, r), r);
}

tj_prim tj_medium_gas(const tj_medium *medium, double temperature, double r) {
    const size_t next = pieces_within(medium, r);
    const double rho = tj_medium_rho(medium, r);
    double warm = next > 0 ? fmin(rho, warm_bound(&medium->pieces[next - 1], r)) : rho;
    if (next < medium->count) {
        warm = fmin(warm, warm_bound(&medium->pieces[next], r));
    }
    return (tj_prim){.rho = rho, .pressure = warm * temperature};
}

double tj_medium_mass(const tj_medium *medium, double r) {
    const size_t next = pieces_within(medium, r);
    return next > 0 ? mass_within(&medium->pieces[next - 1], r)
                    : tj_power_law_mass(medium->inner, r);
}

tj_power_law tj_medium_mean_law(const tj_medium *medium, double r) {
    if (pieces_within(medium, r) == 0) {
        return medium->inner;
    }
    const double mean = tj_medium_mass(medium, r) / (4 * TJ_PI * pow(r, 3));
    const double slope =
        fmin(fmax(3 - tj_medium_rho(medium, r) / mean, TJ_LEAST_SLOPE), TJ_MOST_CENTRAL_SLOPE);
    return (tj_power_law){(3 - slope) * mean, r, slope};
}

/* The next radius at which to look for a flow: a step further, or just short of a jump. */
static double next_look(const tj_medium *medium, double r) {
    const double step = 1.25;
    for (size_t k = 0; k < medium->jump_count; k++) {
        const double short_of = nextafter(medium->jumps[k], 0);
        if (short_of > r) {
            return fmin(short_of, step * r);
        }
    }
    return step * r;
}

/* There may be several such radii, and the first is wanted. The search ends on the far side of a
 * jump, whose law keeps the flow on the near side of it. */
tj_power_law tj_medium_law_for(const tj_medium *medium,
                               double (*reach)(const void *context, tj_power_law law),
                               const void *context) {
    enum { HALVINGS = 14 };
    const double widest = 1e20;
    if (medium->count == 0 || reach(context, medium->inner) < medium->inner.radius) {
        return medium->inner;
    }
    double near = medium->inner.radius;
    double far = next_look(medium, near);
    while (far < widest * medium->inner.radius &&
           reach(context, tj_medium_mean_law(medium, far)) > far) {
        near = far;
        far = next_look(medium, near);
    }
    for (int k = 0; k < HALVINGS; k++) {
        const double r = sqrt(near * far);
        *(reach(context, tj_medium_mean_law(medium, r)) > r ? &near : &far) = r;
    }
    return tj_medium_mean_law(medium, far);
}
