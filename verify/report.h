/* The reports of a suite that has run. */
#ifndef TJ_VERIFY_REPORT_H
#define TJ_VERIFY_REPORT_H

#include "verify/suite.h"
#include "verify/verdict.h"

/* The counts of each verdict, as in "41 passed, 1 failed". */
tj_sentence tj_report_tally(const tj_suite *suite);

tj_status tj_report_json(const tj_suite *suite, const char *path, tj_error *error);
tj_status tj_report_junit(const tj_suite *suite, const char *path, tj_error *error);

/* Writes index.html into `folder`, which exists, and each figure's numbers beside it. If `draw`,
 * gnuplot draws the figures too, and the page holds them. */
tj_status tj_report_page(const tj_suite *suite, const char *folder, bool draw, tj_error *error);

#endif
