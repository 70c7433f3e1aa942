#include "input/filters.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/units.h"
#include "input/spelling.h"

enum { LONGEST_NAME = 32, CLASSIC_FILTERS = 11 };

/* docs/reference/observations.md names the sources. */
static const tj_filter filters[] = {
    {"U", "bessellu bessellux johnsonu", 3600, 1790, true},
    {"B", "bessellb johnsonb", 4380, 4063, true},
    {"V", "bessellv johnsonv", 5450, 3636, true},
    {"R Rc RC", "bessellr cousinsr", 6410, 3064, true},
    {"I Ic IC", "besselli cousinsi", 7980, 2416, true},
    {"J", "bessellj", 12200, 1589, true},
    {"H", "bessellh", 16300, 1021, true},
    {"K", "bessellk", 21900, 640, true},
    {"", "2massj", 12391, 1594, true},
    {"", "2massh", 16495, 1030, true},
    {"", "ks 2massks 2massk", 21638, 668, true},
    {"Y", "", 10380, 0, true},
    {"u up", "sdssu sloanu", 3557, 1550, false},
    {"g gp", "sdssg sloang", 4702, 4005, false},
    {"r rp", "sdssr sloanr", 6176, 3185, false},
    {"i ip", "sdssi sloani", 7490, 2616, false},
    {"z zp zs Z", "sdssz sloanz", 8947, 2254, false},
    {"", "ps1g gp1", 4849, 3955, false},
    {"", "ps1r rp1", 6201, 3181, false},
    {"", "ps1i ip1", 7535, 2599, false},
    {"", "ps1z zp1", 8674, 2276, false},
    {"y", "ps1y yp1", 9628, 2210, false},
    {"", "ps1w wp1", 6286, 3239, false},
    {"zg", "ztfg", 4789, 4007, false},
    {"zr", "ztfr", 6421, 3073, false},
    {"zi", "ztfi", 7955, 2443, false},
    {"c", "cyan atlasc atlascyan", 5288, 0, false},
    {"o", "orange atlaso atlasorange", 6750, 0, false},
    {"G", "gaiag", 6232, 3224, true},
    {"BP", "gbp gaiabp gaiagbp", 5052, 3446, true},
    {"RP", "grp gaiarp gaiagrp", 7726, 2577, true},
    {"w2", "uvw2 uw2 uvotuvw2 uvotw2", 2050, 738, true},
    {"m2 M2", "uvm2 um2 uvotuvm2 uvotm2", 2249, 766, true},
    {"w1", "uvw1 uw1 uvotuvw1 uvotw1", 2628, 904, true},
    {"", "uvu uvotu", 3470, 1419, true},
    {"b", "uvb uvotb", 4350, 4093, true},
    {"v", "uvv uvotv", 5426, 3664, true},
    {"", "white wh uvotwhite", 3359, 1738, true},
    {"", "f225w", 2342, 787, false},
    {"", "f275w", 2717, 920, false},
    {"", "f336w", 3362, 1227, false},
    {"", "f390w", 3906, 2915, false},
    {"", "f435w", 4317, 4013, false},
    {"", "f438w", 4320, 4201, false},
    {"", "f475w", 4744, 3994, false},
    {"", "f555w", 5360, 3662, false},
    {"", "f606w", 5918, 3359, false},
    {"", "f625w", 6310, 3124, false},
    {"", "f775w", 7693, 2540, false},
    {"", "f814w", 8060, 2458, false},
    {"", "f850lp", 9055, 2248, false},
    {"", "f110w", 11550, 1816, false},
    {"", "f125w", 12462, 1588, false},
    {"", "f140w", 13924, 1348, false},
    {"", "f160w", 15409, 1142, false},
    {"", "f070w", 7040, 2787, false},
    {"", "f090w", 9020, 2267, false},
    {"", "f115w", 11540, 1775, false},
    {"", "f150w", 15010, 1196, false},
    {"", "f200w", 19890, 776, false},
    {"", "f277w", 27620, 441, false},
    {"", "f356w", 35680, 279, false},
    {"", "f444w", 44040, 189, false},
};

typedef struct {
    char text[LONGEST_NAME];
    size_t size;
} bare_name;

/* Without punctuation, primes, or "band" at its end. Empty if it is too long to be a name. */
static bare_name strip(const char *name) {
    static const char *const primes[] = {"\u2019", "\u2032"};
    bare_name bare = {"", 0};
    for (const char *at = name; *at && strcasecmp(at, "band") != 0; at++) {
        if (!strncmp(at, primes[0], 3) || !strncmp(at, primes[1], 3)) {
            at += 2;
        } else if (bare.size + 1 == LONGEST_NAME) {
            return (bare_name){"", 0};
        } else if (!strchr(" _-:./'*", *at)) {
            bare.text[bare.size++] = *at;
        }
    }
    return bare;
}

static bool is_exactly_among(bare_name name, const char *words) {
    for (const char *word = words; *word; word += strspn(word, " ")) {
        const size_t size = strcspn(word, " ");
        if (size == name.size && strncmp(word, name.text, size) == 0) {
            return true;
        }
        word += size;
    }
    return false;
}

const tj_filter *tj_filter_named(const char *name) {
    const bare_name bare = strip(name);
    for (size_t i = 0; i < sizeof filters / sizeof *filters; i++) {
        if (is_exactly_among(bare, filters[i].names) ||
            tj_is_among(bare.text, bare.size, filters[i].long_names)) {
            return &filters[i];
        }
    }
    return NULL;
}

double tj_filter_frequency(const tj_filter *filter) {
    return TJ_CGS_LIGHT_SPEED / (1e-8 * filter->wavelength);
}

const tj_filter *tj_filter_near(double frequency) {
    const tj_filter *nearest = NULL;
    double least = 0.02;
    for (int i = 0; i < CLASSIC_FILTERS; i++) {
        const double distance = fabs(log(frequency / tj_filter_frequency(&filters[i])));
        nearest = distance < least ? &filters[i] : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

bool tj_is_radio_band(const char *name) {
    return is_exactly_among(strip(name), "P L S C X U Ku KU K Ka KA Q V W");
}
