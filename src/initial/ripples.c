#include "initial/ripples.h"

#include <math.h>

#include "base/draw.h"
#include "base/units.h"

enum { WAVES = 32 };
enum { DRAW_HEIGHT, DRAW_AZIMUTH, DRAW_RADIAL, DRAW_PHASE };

/* A plane wave in the direction's three components and in ln r. */
typedef struct {
    double x, y, z, radial, phase;
} wave;

static wave draw_wave(const tj_initial_config *config, int index) {
    const double number = 2 * TJ_PI / config->perturbation_scale;
    const double height = 2 * tj_draw(config->seed, DRAW_HEIGHT, index, 0) - 1;
    const double azimuth = 2 * TJ_PI * tj_draw(config->seed, DRAW_AZIMUTH, index, 0);
    const double across = number * sqrt(1 - height * height);
    return (wave){across * cos(azimuth), across * sin(azimuth), number * height,
                  number * (2 * tj_draw(config->seed, DRAW_RADIAL, index, 0) - 1),
                  2 * TJ_PI * tj_draw(config->seed, DRAW_PHASE, index, 0)};
}

static void add_to_track(const wave waves[WAVES], double size, const tj_track *track) {
    const tj_wedge *wedge = &track->wedge;
    const tj_state *state = &track->now;
    const double x = wedge->angle.sin * cos(wedge->phi);
    const double y = wedge->angle.sin * sin(wedge->phi);
    for (int i = 0; i < track->count; i++) {
        const double log_r = log(tj_centroid(state->face[i], state->face[i + 1]));
        double sum = 0;
        for (const wave *w = waves; w < waves + WAVES; w++) {
            sum +=
                cos(w->x * x + w->y * y + w->z * wedge->angle.cos + w->radial * log_r + w->phase);
        }
        /* Its mean is 1, and it is never negative. */
        const double factor = exp(size * (sum * sqrt(2.0 / WAVES) - 0.5 * size));
        state->prim[TJ_RHO][i] *= factor;
        state->prim[TJ_PRESSURE][i] *= factor;
        for (int v = 0; v < state->variables; v++) {
            state->cons[v][i] *= factor;
        }
    }
}

void tj_ripples_add(const tj_initial_config *config, const tj_mesh *mesh) {
    wave waves[WAVES];
    for (int k = 0; k < WAVES; k++) {
        waves[k] = draw_wave(config, k);
    }
    for (int j = mesh->first; config->perturbation > 0 && j < mesh->last; j++) {
        add_to_track(waves, config->perturbation, &mesh->tracks[j]);
    }
}
