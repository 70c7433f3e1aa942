/* The cold gas at rest that an outflow runs into. It is spherical, and a chain of power laws in r:
 * one for a uniform medium or a wind, and one between each two rows of a table. Code units. */
#ifndef TJ_PROBLEMS_MEDIUM_H
#define TJ_PROBLEMS_MEDIUM_H

#include "base/notes.h"
#include "base/param.h"
#include "physics/fluid.h"
#include "problems/power_law.h"

typedef enum {
    TJ_MEDIUM_UNIFORM,
    TJ_MEDIUM_WIND,
    TJ_MEDIUM_POWER_LAW,
    TJ_MEDIUM_TABLE,
    TJ_MEDIUM_OWN /* the power law that a problem has keys of its own for */
} tj_medium_kind;

/* It holds from its law's radius to the next piece's. */
typedef struct {
    tj_power_law law;
    double mass; /* inside that radius */
    double warm; /* the pressure there, over the medium's temperature */
} tj_medium_piece;

typedef struct {
    tj_medium_kind kind;
    double n, wind, slope, radius, core;
    const char *file;

    /* Set by tj_medium_configure and tj_medium_load. For TJ_MEDIUM_OWN the problem sets `inner`. */
    tj_power_law inner; /* from the centre to the first piece, if there is one */
    size_t count, jump_count;
    tj_medium_piece *pieces;
    double *jumps;   /* the ascending radii at which the density changes abruptly */
    uint64_t digest; /* of a table */
    tj_notes notes;
} tj_medium;

/* The names of the kinds, without and with `own`. */
extern const char *const tj_medium_names[];
extern const char *const tj_medium_names_or_own[];

/* Its entries in a problem's parameters, for a tj_medium at the offset `at`. */
#define TJ_MEDIUM_AT(at, field) ((at) + offsetof(tj_medium, field))
/* clang-format off */
#define TJ_MEDIUM_PARAMS(at, names, default_kind, default_n)                                       \
    {"problem.medium", TJ_MEDIUM_AT(at, kind), default_kind,                                       \
     "What the outflow runs into. Giving medium_slope or medium_file chooses it.",                 \
     TJ_PARAM_CHOICE, .choices = (names)},                                                         \
    {"problem.n_ambient", TJ_MEDIUM_AT(at, n), default_n,                                          \
     "The medium's protons per cm^3; for a power law, at medium_radius.", TJ_PARAM_REAL,           \
     TJ_DIM_NUMBER_DENSITY, .range = "(0, inf)",                                                   \
     .needs = "problem.medium = uniform or power_law"},                                            \
    {"problem.wind_density", TJ_MEDIUM_AT(at, wind), "1",                                          \
     "The wind's rho r^2, in units of 5e11 g/cm.", TJ_PARAM_REAL, .range = "(0, inf)",             \
     .needs = "problem.medium = wind"},                                                            \
    {"problem.medium_slope", TJ_MEDIUM_AT(at, slope), "0",                                         \
     "The k of a density that falls as r^-k. Above 2.9 it needs medium_core.", TJ_PARAM_REAL,      \
     .range = "[-2, 6]", .needs = "problem.medium = power_law"},                                   \
    {"problem.medium_radius", TJ_MEDIUM_AT(at, radius), "1e17 cm",                                 \
     "The radius at which that power law has n_ambient.", TJ_PARAM_REAL, TJ_DIM_LENGTH,            \
     .range = "(0, inf)", .needs = "problem.medium = power_law"},                                  \
    {"problem.medium_core", TJ_MEDIUM_AT(at, core), "0",                                           \
     "The radius inside which that power law is level.", TJ_PARAM_REAL, TJ_DIM_LENGTH,             \
     .range = "[0, inf)", .needs = "problem.medium = power_law"},                                  \
    {"problem.medium_file", TJ_MEDIUM_AT(at, file), "",                                            \
     "A table of the medium: r, and rho or n, with units.", TJ_PARAM_PATH, .resumable = true,      \
     .needs = "problem.medium = table"}
/* clang-format on */

/* Checks the keys against each other, and makes any medium but a table's. */
tj_status tj_medium_configure(tj_medium *medium, tj_error *error);

/* After that: reads the table, if there is one that has yet to be read. */
tj_status tj_medium_load(tj_medium *medium, tj_error *error);
void tj_medium_free(tj_medium *medium);

/* The power law that holds at r. */
tj_power_law tj_medium_law_at(const tj_medium *medium, double r);
double tj_medium_rho(const tj_medium *medium, double r);

/* Its P / rho is `temperature`, except on the dense side of a jump or of a slope beyond
 * TJ_MOST_SLOPE. There it is colder, so that no step in pressure sets it in motion. */
tj_prim tj_medium_gas(const tj_medium *medium, double temperature, double r);

/* Within r, over the whole sphere. */
double tj_medium_mass(const tj_medium *medium, double r);

/* The single power law that has the same mass within r and, as far as its slope may go, the same
 * density there. */
tj_power_law tj_medium_mean_law(const tj_medium *medium, double r);

/* The law for a self-similar flow, which would `reach` some radius in any given law: the mean law
 * within the first radius that it reaches in that very law. */
tj_power_law tj_medium_law_for(const tj_medium *medium,
                               double (*reach)(const void *context, tj_power_law law),
                               const void *context);

#endif
