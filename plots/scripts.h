/* The gnuplot scripts that more than one file needs, compiled into the program. */
#ifndef TJ_PLOTS_SCRIPTS_H
#define TJ_PLOTS_SCRIPTS_H

extern const char tj_script_style[];
extern const char tj_script_field[];

#endif
