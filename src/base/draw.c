#include "base/draw.h"

#include <math.h>

#include "base/checksum.h"
#include "base/units.h"

double tj_draw(int seed, int purpose, double a, double b) {
    /* The last entry only stirs: a checksum's leading bits depend little on its latest bytes. */
    const double key[] = {a, b, seed, purpose, TJ_PI};
    return ldexp((double)(tj_checksum(TJ_CHECKSUM_START, key, sizeof key) >> 11), -53);
}
