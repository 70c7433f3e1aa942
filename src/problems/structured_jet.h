/* A jet's profile laid on the tracks of a mesh at one age. Each track is part of a sphere of its
 * own, which holds the profile's energy averaged over the track. That sphere is the first of these
 * that it can be:
 *
 *   a shell     if the jet coasts, and a wave of this energy would not yet be slower than it, or
 *               would be off the mesh, or, in a slow jet, ahead of it
 *   a wave      if its shock is clear of the mesh's inner edge
 *   heat        in the medium, next to that edge */
#ifndef TJ_PROBLEMS_STRUCTURED_JET_H
#define TJ_PROBLEMS_STRUCTURED_JET_H

#include "problems/blast_wave.h"
#include "problems/coasting_shell.h"

typedef struct {
    tj_blast_site site;
    double least_radius; /* that is clear of the hollow */
    double most_radius;  /* of the mesh */
    bool slow;           /* the fastest shell is below W = 2 */
    double duration;     /* of the shells; 0 if the jet does not coast */
    double temperature;  /* of cold gas */
    double sigma;        /* of the shells */
    double fineness;
    double first_width; /* of the cells just ahead of a shock */
} tj_jet_layout;

typedef struct {
    tj_jet_layout layout;
    const tj_tiling *tiling;
    bool tilted; /* it then has a part for each track, and not for each ring */
    struct tj_jet_part *parts;
    double radius; /* the largest; 0 if no track has any energy */
} tj_structured_jet;

/* `jet` starts zeroed, or from an earlier call. Whatever it returns, free it. */
tj_status tj_structured_jet_make(tj_structured_jet *jet, const tj_jet_profile *profile,
                                 const tj_jet_layout *layout, const tj_mesh *mesh, double tilt,
                                 tj_error *error);
void tj_structured_jet_free(tj_structured_jet *jet);

/* Changes the medium in `gas`, if the jet holds this place. */
void tj_structured_jet_state(const tj_structured_jet *jet, tj_point at, tj_prim *gas);

/* For tj_initial_state.next_face, inside the jet's radius. */
double tj_structured_jet_next_face(const tj_structured_jet *jet, tj_point at, double regular);

#endif
