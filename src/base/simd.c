#include "base/simd.h"

const double tj_unseen_zero = 0;
