#include "input/dimension.h"

#include "base/units.h"
#include "input/text.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* A magnetic field has half powers of length and mass, and so it is a base of its own. */
enum { LENGTH, MASS, TIME, ANGLE, FIELD, TEMPERATURE, BASES };

/* A multiple of the cgs unit that has these powers. */
typedef struct {
    double cgs;
    int power[BASES];
} quantity;

#define DAY 86400.0
#define YEAR (365.25 * DAY)
#define JANSKY 1e-23
#define ELECTRON_VOLT 1.602176634e-12
#define PLANCK 6.62607015e-27

static const struct {
    const char *names; /* between spaces */
    quantity is;
} units[] = {
    {"cm", {1, {1}}},
    {"Angstrom AA \u00c5", {1e-8, {1}}},
    {"nm", {1e-7, {1}}},
    {"um \u00b5m \u03bcm micron", {1e-4, {1}}},
    {"mm", {0.1, {1}}},
    {"m", {1e2, {1}}},
    {"km", {1e5, {1}}},
    {"Rsun R_sun R\u2609 solRad", {TJ_CGS_SOLAR_RADIUS, {1}}},
    {"au", {TJ_CGS_ASTRONOMICAL_UNIT, {1}}},
    {"ly", {TJ_CGS_LIGHT_SPEED * YEAR, {1}}},
    {"pc", {TJ_CGS_PARSEC, {1}}},
    {"kpc", {1e3 * TJ_CGS_PARSEC, {1}}},
    {"Mpc MPC", {1e6 * TJ_CGS_PARSEC, {1}}},
    {"Gpc", {1e9 * TJ_CGS_PARSEC, {1}}},
    {"g", {1, {0, 1}}},
    {"kg", {1e3, {0, 1}}},
    {"Msun M_sun msun m_sun M\u2609 solMass", {TJ_UNIT_MASS, {0, 1}}},
    {"us \u00b5s \u03bcs", {1e-6, {0, 0, 1}}},
    {"ms msec", {1e-3, {0, 0, 1}}},
    {"s S sec second seconds", {1, {0, 0, 1}}},
    {"ks ksec", {1e3, {0, 0, 1}}},
    {"min minute minutes", {60, {0, 0, 1}}},
    {"h hr hour hours", {3600, {0, 0, 1}}},
    {"d day days", {DAY, {0, 0, 1}}},
    {"yr year years", {YEAR, {0, 0, 1}}},
    {"Hz", {1, {0, 0, -1}}},
    {"kHz", {1e3, {0, 0, -1}}},
    {"MHz", {1e6, {0, 0, -1}}},
    {"GHz", {1e9, {0, 0, -1}}},
    {"THz", {1e12, {0, 0, -1}}},
    {"c", {TJ_CGS_LIGHT_SPEED, {1, 0, -1}}},
    {"erg ergs", {1, {2, 1, -2}}},
    {"J", {1e7, {2, 1, -2}}},
    {"foe", {1e51, {2, 1, -2}}},
    {"eV", {ELECTRON_VOLT, {2, 1, -2}}},
    {"keV", {1e3 * ELECTRON_VOLT, {2, 1, -2}}},
    {"MeV", {1e6 * ELECTRON_VOLT, {2, 1, -2}}},
    {"GeV", {1e9 * ELECTRON_VOLT, {2, 1, -2}}},
    {"W", {1e7, {2, 1, -3}}},
    {"dyn dyne", {1, {1, 1, -2}}},
    {"Ba barye", {1, {-1, 1, -2}}},
    {"Pa", {10, {-1, 1, -2}}},
    {"Jy jansky", {JANSKY, {0, 1, -2}}},
    {"mJy millijy millijansky", {1e-3 * JANSKY, {0, 1, -2}}},
    {"uJy \u00b5Jy \u03bcJy muJy microjy microjansky MicroJy MicroJansky",
     {1e-6 * JANSKY, {0, 1, -2}}},
    {"nJy nanojy nanojansky", {1e-9 * JANSKY, {0, 1, -2}}},
    {"rad radian radians", {1, {0, 0, 0, 1}}},
    {"deg degree degrees \u00b0", {TJ_PI / 180, {0, 0, 0, 1}}},
    {"arcsec", {TJ_PI / 648e3, {0, 0, 0, 1}}},
    {"mas milliarcsec", {TJ_PI / 648e6, {0, 0, 0, 1}}},
    {"uas \u00b5as \u03bcas microarcsec", {TJ_PI / 648e9, {0, 0, 0, 1}}},
    {"G gauss", {1, {[FIELD] = 1}}},
    {"T tesla", {1e4, {[FIELD] = 1}}},
    {"K kelvin", {1, {[TEMPERATURE] = 1}}},
};

static const struct {
    const char *name;
    quantity bare; /* what the number 1 stands for */
    const char *examples;
    const char *familiar;
} dimensions[] = {
    [TJ_DIM_NONE] = {"", {1, {0}}, "", NULL},
    [TJ_DIM_LENGTH] = {"length", {TJ_UNIT_LENGTH, {1}}, "cm, km, Rsun or pc", "cm"},
    [TJ_DIM_TIME] = {"time", {TJ_UNIT_TIME, {0, 0, 1}}, "ms, s or day", "s"},
    [TJ_DIM_MASS] = {"mass", {TJ_UNIT_MASS, {0, 1}}, "g or Msun", NULL},
    [TJ_DIM_DENSITY] = {"density", {TJ_UNIT_DENSITY, {-3, 1}}, "g/cm3", "g/cm3"},
    [TJ_DIM_PRESSURE] = {"pressure", {TJ_UNIT_PRESSURE, {-1, 1, -2}}, "dyn/cm2 or Pa", "dyn/cm2"},
    [TJ_DIM_ENERGY] = {"energy", {TJ_UNIT_ENERGY, {2, 1, -2}}, "erg or J", "erg"},
    [TJ_DIM_POWER] = {"power", {TJ_UNIT_POWER, {2, 1, -3}}, "erg/s or W", "erg/s"},
    [TJ_DIM_MASS_RATE] = {"mass rate",
                          {TJ_UNIT_MASS / TJ_UNIT_TIME, {0, 1, -1}},
                          "g/s or Msun/yr",
                          "Msun/s"},
    [TJ_DIM_SPEED] = {"speed", {TJ_CGS_LIGHT_SPEED, {1, 0, -1}}, "c or km/s", NULL},
    [TJ_DIM_ANGLE] = {"angle", {1, {0, 0, 0, 1}}, "rad or deg", "deg"},
    [TJ_DIM_FREQUENCY] = {"frequency", {1, {0, 0, -1}}, "Hz, GHz or keV", NULL},
    [TJ_DIM_NUMBER_DENSITY] = {"number density", {1, {-3}}, "cm-3", NULL},
    [TJ_DIM_WALL_TIME] = {"wall-clock time", {1, {0, 0, 1}}, "s, min or h", NULL},
    [TJ_DIM_ANGULAR_SPEED] = {"angular speed", {1 / TJ_UNIT_TIME, {0, 0, -1, 1}}, "rad/s", "rad/s"},
    [TJ_DIM_FLUX_DENSITY] = {"flux density",
                             {1e-3 * JANSKY, {0, 1, -2}},
                             "mJy, uJy, erg/s/cm2/Hz or AB mag",
                             NULL},
    [TJ_DIM_FIELD] = {"magnetic field", {TJ_UNIT_FIELD, {[FIELD] = 1}}, "G or T", "G"},
    [TJ_DIM_OPACITY] = {"opacity", {1, {2, -1}}, "cm2/g", NULL},
    [TJ_DIM_HEATING] = {"heating rate", {1, {2, 0, -3}}, "erg/g/s", NULL},
    [TJ_DIM_TEMPERATURE] = {"temperature", {1, {[TEMPERATURE] = 1}}, "K", NULL},
};

static bool same_dimension(const quantity *a, const quantity *b) {
    return memcmp(a->power, b->power, sizeof a->power) == 0;
}

/* Letter case is forgiven, but not in a single letter, nor between the prefixes m and M. */
static bool is_spelling(const char *name, const char *word, size_t length) {
    if (length == 1 || *name == 'm' || *name == 'M') {
        return *name == *word && strncasecmp(name, word, length) == 0;
    }
    return strncasecmp(name, word, length) == 0;
}

static const quantity *find_unit(const char *word, size_t length) {
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        for (const char *name = units[i].names; *name; name += strspn(name, " ")) {
            const size_t size = strcspn(name, " ");
            if (size == length && is_spelling(name, word, length)) {
                return &units[i].is;
            }
            name += size;
        }
    }
    return NULL;
}

/* Moves past `token` if the text begins with it. */
static bool take(const char **text, const char *token) {
    const bool found = strncmp(*text, token, strlen(token)) == 0;
    *text += found ? strlen(token) : 0;
    return found;
}

/* Reads a power such as 3, -3, ^-3, **3, ^{-3} or a superscript. 1 if there is none. */
static int take_power(const char **text) {
    static const char *const digits[][2] = {{"1", "\u00b9"}, {"2", "\u00b2"}, {"3", "\u00b3"}};
    const char *at = *text;
    (void)(take(&at, "^") || take(&at, "**"));
    const bool braced = take(&at, "{");
    const int sign = take(&at, "-") || take(&at, "\u207b") || take(&at, "\u2212") ? -1 : 1;
    for (int i = 0; i < 3; i++) {
        if (take(&at, digits[i][0]) || take(&at, digits[i][1])) {
            *text = !braced || take(&at, "}") ? at : *text;
            return sign * (i + 1);
        }
    }
    return 1;
}

/* The longest name of a unit that the text begins with. */
static const quantity *take_name(const char **text) {
    enum { LONGEST_NAME = 11 };
    for (size_t length = strnlen(*text, LONGEST_NAME); length > 0; length--) {
        const quantity *unit = find_unit(*text, length);
        if (unit) {
            *text += length;
            return unit;
        }
    }
    return NULL;
}

static bool take_division(const char **text) {
    return take(text, "/") || take(text, "_per_") || take(text, "per ");
}

/* A product of powers of named units, in which `/` inverts the one that follows it, or all those
 * in the brackets that follow it. */
static bool read_unit(const char *text, quantity *product) {
    *product = (quantity){.cgs = 1};
    int sign = take(&text, "1/") || take(&text, "1 /") || take(&text, "/") ? -1 : 1;
    for (bool bracketed = false;;) {
        text = tj_skip_blanks(text);
        bracketed = bracketed || (sign < 0 && take(&text, "("));
        const quantity *unit = take_name(&text);
        if (!unit) {
            return false;
        }
        const int power = sign * take_power(&text);
        product->cgs *= pow(unit->cgs, power);
        for (int i = 0; i < BASES; i++) {
            product->power[i] += power * unit->power[i];
        }
        bracketed = bracketed && !take(&text, ")");
        const char *end = text;
        text = tj_skip_blanks(text);
        if (!*text) {
            return !bracketed && isnormal(product->cgs);
        }
        const bool divided = take_division(&text);
        sign = divided != bracketed ? -1 : 1;
        if (!divided && !take(&text, "*") && !take(&text, "\u00b7") && text == end) {
            return false;
        }
    }
}

tj_status tj_unit_factor(const char *unit, tj_dimension dimension, double *factor,
                         tj_error *error) {
    unit = tj_skip_blanks(unit);
    *factor = 1;
    if (!*unit || strcasecmp(unit, "code") == 0) {
        return TJ_OK;
    }
    quantity given;
    const bool known = read_unit(unit, &given);
    if (dimension == TJ_DIM_NONE) {
        return tj_error_add(error, TJ_BAD_INPUT, "unexpected '%.40s' after a number%s", unit,
                            known ? " that takes no unit" : "");
    }
    const quantity *bare = &dimensions[dimension].bare;
    if (known && same_dimension(&given, bare)) {
        *factor = given.cgs / bare->cgs;
        return TJ_OK;
    }
    if (known && dimension == TJ_DIM_ANGULAR_SPEED && !strpbrk(unit, "zZ") &&
        same_dimension(&given, &dimensions[TJ_DIM_FREQUENCY].bare)) {
        *factor = given.cgs / bare->cgs; /* 1/s, but not Hz, which may count turns */
        return TJ_OK;
    }
    if (known && dimension == TJ_DIM_FREQUENCY &&
        same_dimension(&given, &dimensions[TJ_DIM_ENERGY].bare)) {
        *factor = given.cgs / PLANCK;
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT, "'%.40s' is not a unit of %s, such as %s", unit,
                        dimensions[dimension].name, dimensions[dimension].examples);
}

const char *tj_dimension_name(tj_dimension dimension) {
    return dimensions[dimension].name;
}

const char *tj_dimension_familiar_unit(tj_dimension dimension, double value) {
    const double cgs = fabs(value) * dimensions[dimension].bare.cgs;
    if (dimension == TJ_DIM_LENGTH && (cgs < 1e9 || cgs > 1e3 * TJ_CGS_PARSEC)) {
        return cgs < 1e9 ? "km" : "Mpc";
    }
    if (dimension == TJ_DIM_TIME && (cgs < 1 || cgs >= DAY)) {
        return cgs < 1 ? "ms" : "day";
    }
    return dimensions[dimension].familiar;
}
