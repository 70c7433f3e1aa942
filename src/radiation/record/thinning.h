/* Makes a whole record smaller, so that many can be open at once. */
#ifndef TJ_RADIATION_RECORD_THINNING_H
#define TJ_RADIATION_RECORD_THINNING_H

#include "radiation/record/record.h"

/* Drops most of the samples from long before the medium slows the flow, such as those of a jet
 * inside its star. Their light is faint, and is then only sampled more coarsely. If memory runs
 * out, the record stays whole. */
void tj_record_thin(tj_record *record);

#endif
