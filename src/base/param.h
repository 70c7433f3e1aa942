/* How a parameter is declared. Each module lists its own, once, beside the struct they fill; the
 * parser, `tetrajet config` and the manual's table all read these lists. */
#ifndef TJ_BASE_PARAM_H
#define TJ_BASE_PARAM_H

#include <stdbool.h>
#include <stddef.h>

/* With the type of the field that receives the value. */
typedef enum {
    TJ_PARAM_REAL,   /* double, in code units */
    TJ_PARAM_INT,    /* int */
    TJ_PARAM_LONG,   /* int64_t */
    TJ_PARAM_BOOL,   /* bool */
    TJ_PARAM_CHOICE, /* an enum or int: the index of the name */
    TJ_PARAM_TEXT,   /* const char *, owned by the parser; "" when unset */
    TJ_PARAM_PATH,   /* as text, made absolute against the file that names it */
    TJ_PARAM_LIST,   /* tj_list of reals */
} tj_param_type;

/* Which units a number may carry. A bare number is in G = c = M_sun = 1, except where noted. */
typedef enum {
    TJ_DIM_NONE,
    TJ_DIM_LENGTH,
    TJ_DIM_TIME,
    TJ_DIM_MASS,
    TJ_DIM_DENSITY,
    TJ_DIM_PRESSURE,
    TJ_DIM_ENERGY,
    TJ_DIM_POWER,
    TJ_DIM_MASS_RATE,
    TJ_DIM_SPEED,
    TJ_DIM_ANGLE,          /* radians */
    TJ_DIM_FREQUENCY,      /* Hz */
    TJ_DIM_NUMBER_DENSITY, /* per cm^3 */
    TJ_DIM_WALL_TIME,      /* seconds */
    TJ_DIM_ANGULAR_SPEED,
    TJ_DIM_FLUX_DENSITY, /* mJy */
    TJ_DIM_FIELD,        /* magnetic */
    TJ_DIM_OPACITY,      /* cm^2/g */
    TJ_DIM_HEATING,      /* erg/g/s */
    TJ_DIM_TEMPERATURE,  /* K */
} tj_dimension;

/* A real that is never negative may also take words, which are its `choices`. Its field then holds
 * this, of the word's index. */
#define TJ_WORD(index) (-1 - (index))

enum { TJ_LIST_MAX = 64 };

typedef struct {
    int count;
    double value[TJ_LIST_MAX];
} tj_list;

/* A list of declarations ends with an entry whose key is NULL. */
typedef struct {
    const char *key;      /* "section.name" */
    size_t offset;        /* of the field, in the module's struct */
    const char *fallback; /* the default, as a user would write it */
    const char *help;     /* one sentence */
    tj_param_type type;
    tj_dimension dimension;
    const char *range;                /* an interval such as "(0, 1]" or "[0, inf)"; NULL for any */
    const char *const *choices;       /* the names of a choice, ending with NULL ... */
    const char *(*choice)(int index); /* ... or a function that gives them, and NULL at the end */
    bool resumable;                   /* may be changed by `tetrajet resume` */
    /* What a run must have for the key to act; NULL if nothing. A user who changes the key in any
     * other run is warned in these words. They are clauses joined by " and ", and may end with
     * ": " and a remark. A clause is one of
     *     KEY                  which is true, above 0 or not empty
     *     KEY or KEY
     *     no KEY
     *     KEY above NUMBER
     *     KEY = NAME or NAME   for a choice */
    const char *needs;
    /* Optional, for what clauses cannot say: whether the key acts all the same, given the module's
     * struct. `needs` may then be free words. */
    bool (*acts)(const void *config);
} tj_param;

/* Whether a text or a path was given. */
static inline bool tj_is_set(const char *text) {
    return text != NULL && text[0] != '\0';
}

#endif
