/* The ticks of a logarithmic axis. gnuplot's own differ between versions: 6.0 spaces them linearly
 * on a short axis, where a label that is a power of ten is then wrong. */
#ifndef TJ_PLOTS_TICKS_H
#define TJ_PLOTS_TICKS_H

#include <stdio.h>

/* Writes the command that sets every tick and label of the axis 'x' or 'y'. 0 < low < high. */
void tj_log_ticks(FILE *script, char axis, double low, double high);

#endif
