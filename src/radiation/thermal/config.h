/* The keys of thermal light. They are declared with the radiation's, in radiation/config.c. */
#ifndef TJ_RADIATION_THERMAL_CONFIG_H
#define TJ_RADIATION_THERMAL_CONFIG_H

#include "base/param.h"

/* The words that three of the keys take in place of a number. */
enum {
    TJ_OPACITY_OF_YE = TJ_WORD(0),
    TJ_HEATING_R_PROCESS = TJ_WORD(0),
    TJ_HEATING_NONE = TJ_WORD(1),
    TJ_FLOOR_AUTOMATIC = TJ_WORD(0),
};

typedef struct {
    double opacity; /* cm^2/g */
    double heating; /* erg/g/s */
    double opacity_scale, heating_scale;
    double temperature_floor; /* K */
    double snapshot_time;     /* in code units; 0 to choose */
    int packets;
    int seed;
} tj_thermal_config;

#endif
