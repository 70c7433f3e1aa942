/* Homologous flows on tracks, for the tests of thermal light. */
#ifndef TJ_TESTS_RADIATION_HOMOLOGOUS_H
#define TJ_TESTS_RADIATION_HOMOLOGOUS_H

#include "radiation/thermal/seeing.h"
#include "radiation/thermal/space.h"

typedef struct {
    /* The mass in a unit of hyperbolic volume, up to a factor; NULL for an even one. */
    double (*density)(tj_xyz velocity);
    double mass;        /* of the whole sphere, in M_sun */
    double speed;       /* at the edge */
    double age;         /* in seconds */
    double temperature; /* P / rho, of a gas of index 4/3 */
    tj_xyz centre;      /* as a share of the edge's radius */
    int cells, rings, sectors;
    bool half; /* the tracks end at the equator */
} homologous;

/* Beyond the edge is a heavy medium at rest. Ye is 0.4 in the north and 0.15 in the south. */
tj_flow_cells homologous_flow(homologous shape);
void homologous_free(tj_flow_cells *flow);

/* The defaults, with this opacity and heating. */
tj_radiation_config thermal_keys(double opacity, double heating, int packets);

tj_thermal_table *homologous_table(homologous shape, const tj_radiation_config *config);

#endif
