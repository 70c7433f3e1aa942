/* The gas behind one shock in one track, cell by cell from that shock, as it is at the time of a
 * sample or was at a fraction of it. */
#ifndef TJ_RADIATION_RECORD_SHOCKED_H
#define TJ_RADIATION_RECORD_SHOCKED_H

#include "radiation/record/shine.h"

typedef struct {
    const tj_recording *recording;
    const tj_sim *sim;
    const tj_track *track;
    double scale; /* of the time */
    tj_ambient ambient;
    double contact_pressure;
    tj_shock_kind shock;
    /* For magnetised ejecta: the P / rho of the medium at the contact, and the share of the
     * pressure that their field bears beside it. Both are 0 for any other gas. */
    double medium_temperature, field_share;
    int foot;    /* the place of the first shocked cell; the track's count if there is none */
    int crest;   /* and of the first that the shock has fully heated */
    double edge; /* that one's face, moved to stand for the cells of the foot too */
} tj_shocked;

/* A cell's shocked gas, in a steradian. Its heat is that in its own frame. */
typedef struct {
    tj_slab slab;
    double mass, heat;
} tj_holding;

tj_shocked tj_shocked_find(const tj_recording *recording, const tj_sim *sim, const tj_track *track,
                           tj_shock_kind shock, double scale);

/* Of the cell that is `place` cells from the shock's end of the track. It is empty outside the
 * track, and before the crest. */
tj_holding tj_shocked_at(const tj_shocked *gas, int place);

/* The outer edge of a forward shock's gas, and the density of the undisturbed medium there. */
double tj_shocked_front(const tj_shocked *gas);
double tj_shocked_density_ahead(const tj_shocked *gas);

#endif
