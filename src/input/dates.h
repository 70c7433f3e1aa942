/* Dates as observers write them, as modified Julian days in UTC. Leap seconds are not counted. */
#ifndef TJ_INPUT_DATES_H
#define TJ_INPUT_DATES_H

#include <stdbool.h>

/* Reads the date that `text` begins with: 2017-08-17T12:41:04.4Z, 2017/08/17 12:41, 2017-Aug-17.53
 * or "2017 Aug 17 at 12:41:04 UT". Returns what follows it, or NULL if there is none. */
const char *tj_calendar_scan(const char *text, double *mjd);

/* The same, or else an MJD or a JD, with or without those letters before it. */
const char *tj_date_scan(const char *text, double *mjd);

/* The MJD of a number that is an MJD or a JD from 1968 to 2077. Otherwise NaN. */
double tj_day_number(double number);

#endif
