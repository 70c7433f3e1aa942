#include "mesh/tiling.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/units.h"

/* A ring's tracks are halved in number while they are this many times narrower than is wanted. The
 * polar ring wants pi of them, and may keep 6. */
static const double narrowest = M_SQRT2;
enum { POLAR_TRACKS = 6 };

static double theta_face(const tj_tiling_config *config, int index) {
    return tj_polar_face(&config->spacing, index, config->n_theta);
}

/* As many as are square, or as wide as the equator's if those are narrower. Halving keeps the faces
 * of two rings in line, and so keeps axisymmetric gas so to the last bit. */
static int wanted_count(const tj_tiling_config *config, int ring) {
    const double lower = theta_face(config, ring);
    const double upper = theta_face(config, ring + 1);
    const bool equator = lower < 0.5 * TJ_PI + 1e-9 && upper > 0.5 * TJ_PI - 1e-9;
    const double wanted =
        sin(0.5 * (lower + upper)) * fmax(2 * TJ_PI / (upper - lower), config->n_phi);
    int count = config->n_phi;
    while (!equator && count > POLAR_TRACKS && count > narrowest * wanted) {
        count = (count + 1) / 2;
    }
    return count;
}

double tj_tiling_count(const tj_tiling_config *config) {
    double tracks = 0;
    for (int ring = 0; ring < config->n_theta; ring++) {
        tracks += wanted_count(config, ring);
    }
    return tracks;
}

static void keep_up_with(tj_ring *ring, const tj_ring *next) {
    const int least = (next->count + TJ_STEEPEST_RATIO - 1) / TJ_STEEPEST_RATIO;
    ring->count = ring->count < least ? least : ring->count;
}

static void make_ghost(tj_tiling *tiling, int ring, int source, double edge) {
    tj_ring *ghost = &tiling->rings[ring];
    *ghost = tiling->rings[source];
    ghost->theta = 2 * edge - ghost->theta;
    ghost->opposite = tj_on_axis(edge);
}

static tj_turn make_turn(const tj_ring *ring, double offset) {
    const double angle = offset * ring->wedge.angle.cos;
    const double half_sine = sin(0.5 * angle);
    return (tj_turn){offset, angle, sin(angle), -2 * half_sine * half_sine};
}

tj_turn tj_turn_by(const tj_ring *ring, double offset) {
    const tj_turn side = ring->to_side;
    return offset == 0              ? (tj_turn){0}
           : offset == side.offset  ? side
           : offset == -side.offset ? (tj_turn){offset, -side.angle, -side.sin, side.cos_less_1}
                                    : make_turn(ring, offset);
}

static void make_rings(tj_tiling *tiling, const tj_tiling_config *config) {
    const int n = tiling->n_rings;
    tj_ring *rings = tiling->rings;
    for (int j = 0; j < n; j++) {
        const tj_wedge wedge = tj_wedge_make(theta_face(config, j), theta_face(config, j + 1));
        rings[j] = (tj_ring){wedge, wedge.centre, wanted_count(config, j), .source = j};
    }
    for (int j = 1; j < n; j++) {
        keep_up_with(&rings[j], &rings[j - 1]);
    }
    for (int j = n - 1; j > 0; j--) {
        keep_up_with(&rings[j - 1], &rings[j]);
    }
    for (int j = 0; j < n; j++) {
        rings[j].to_side = make_turn(&rings[j], TJ_PI / rings[j].count);
        rings[j].to_next = make_turn(&rings[j], 2 * TJ_PI / rings[j].count);
    }
    for (int k = 0; n > 1 && k < TJ_GHOST_RINGS; k++) {
        make_ghost(tiling, -1 - k, k, config->spacing.theta_min);
        make_ghost(tiling, n + k, n - 1 - k, config->spacing.theta_max);
    }
}

/* Numbers the tracks of some rings from `next`, always taking the one of least phi. */
static int number_band(tj_tiling *tiling, int first, int last, int next) {
    int done[TJ_BAND_RINGS] = {0};
    for (;;) {
        int best = -1;
        for (int k = 0; k < last - first; k++) {
            const tj_ring *ring = tiling->rings + first;
            if (done[k] < ring[k].count &&
                (best < 0 || (2 * (int64_t)done[k] + 1) * ring[best].count <
                                 (2 * (int64_t)done[best] + 1) * ring[k].count)) {
                best = k;
            }
        }
        if (best < 0) {
            return next;
        }
        tiling->indices[next] = (tj_track_index){first + best, done[best]};
        tiling->rings[first + best].tracks[done[best]++] = next++;
    }
}

static void number_tracks(tj_tiling *tiling) {
    const int n = tiling->n_rings;
    const int64_t bands = (n + TJ_BAND_RINGS - 1) / TJ_BAND_RINGS;
    int next = 0;
    for (int64_t band = 0; band < bands; band++) {
        next = number_band(tiling, (int)(n * band / bands), (int)(n * (band + 1) / bands), next);
    }
    tiling->n_tracks = next;
    next = number_band(tiling, -TJ_GHOST_RINGS, 0, next);
    number_band(tiling, n, n + TJ_GHOST_RINGS, next);
}

static int most_neighbours(const tj_ring *a, const tj_ring *b) {
    const int fewer = a->count < b->count ? a->count : b->count;
    const int more = a->count + b->count - fewer;
    return more % fewer == 0 ? more / fewer + fewer % 2 * (fewer > 1) : more / fewer + 2;
}

bool tj_tiling_init(tj_tiling *tiling, const tj_tiling_config *config) {
    const int n = config->n_theta;
    *tiling = (tj_tiling){.n_rings = n, .most_neighbours = 1};
    tj_ring *rings = calloc((size_t)n + 2 * (size_t)TJ_GHOST_RINGS, sizeof *rings);
    if (rings == NULL) {
        return false;
    }
    tiling->rings = rings + TJ_GHOST_RINGS;
    make_rings(tiling, config);
    size_t indices = 1;
    for (int j = -TJ_GHOST_RINGS; j < n + TJ_GHOST_RINGS; j++) {
        indices += (size_t)tiling->rings[j].count;
    }
    int *tracks = rings->tracks = calloc(indices, sizeof *tracks);
    tiling->indices = calloc(indices, sizeof *tiling->indices);
    if (tracks == NULL || tiling->indices == NULL) {
        return false;
    }
    for (int j = -TJ_GHOST_RINGS; j < n + TJ_GHOST_RINGS; j++) {
        tiling->rings[j].tracks = tracks;
        tracks += tiling->rings[j].count;
    }
    number_tracks(tiling);
    for (int j = 1; j < n; j++) {
        const int across = most_neighbours(&tiling->rings[j - 1], &tiling->rings[j]);
        tiling->most_neighbours =
            across > tiling->most_neighbours ? across : tiling->most_neighbours;
    }
    return true;
}

void tj_tiling_free(tj_tiling *tiling) {
    if (tiling->rings != NULL) {
        free(tiling->rings[-TJ_GHOST_RINGS].tracks);
        free(tiling->rings - TJ_GHOST_RINGS);
    }
    free(tiling->indices);
    *tiling = (tj_tiling){0};
}

tj_wedge tj_tiling_wedge(const tj_tiling *tiling, int track) {
    const tj_track_index where = tiling->indices[track];
    const tj_ring *ring = &tiling->rings[where.ring];
    const double breadth = 2 * TJ_PI / ring->count;
    return ring->count == 1 ? ring->wedge
                            : tj_wedge_sector(ring->wedge, (where.place + 0.5) * breadth, breadth);
}

int tj_tiling_source(const tj_tiling *tiling, int track) {
    const tj_track_index where = tiling->indices[track];
    return tiling->rings[tiling->rings[where.ring].source].tracks[where.place];
}

/* The tracks of the next ring that overlap one at `where`. Azimuths are counted in whole units, of
 * which every track has an even number, so that faces in line are exactly so. */
static void add_across(const tj_tiling *tiling, tj_track_index where, int direction,
                       tj_neighbours *list) {
    const tj_ring *own = &tiling->rings[where.ring];
    const tj_ring *next = own + direction;
    const int64_t width = 2 * (int64_t)next->count;
    const int64_t their_width = 2 * (int64_t)own->count;
    const int64_t turn = width * own->count;
    const double unit = 2 * TJ_PI / (double)turn;
    const bool over_pole = own->opposite != next->opposite && own->count > 1;
    const int64_t start = where.place * width + (over_pole ? turn / 2 : 0);
    for (int64_t from = start; from < start + width;) {
        const int64_t place = from / their_width;
        const int64_t their_end = (place + 1) * their_width;
        const int64_t to = their_end < start + width ? their_end : start + width;
        list->at[list->count++] = (tj_neighbour){
            .track = next->tracks[place % next->count],
            .normal = TJ_THETA,
            .direction = direction,
            .breadth = unit * (double)(to - from),
            .offset = 0.5 * unit * (double)(from + to - 2 * start - width),
            .their_offset = 0.5 * unit * (double)(from + to - 2 * their_end + their_width),
            .share = (double)(to - from) / (double)width};
        from = to;
    }
}

tj_neighbours tj_tiling_neighbours(const tj_tiling *tiling, int track) {
    const tj_track_index where = tiling->indices[track];
    const tj_ring *ring = &tiling->rings[where.ring];
    tj_neighbours list;
    list.count = 0;
    for (int direction = -1; tiling->n_rings > 1 && direction <= 1; direction += 2) {
        const int next = where.ring + direction;
        if (next >= -TJ_GHOST_RINGS && next < tiling->n_rings + TJ_GHOST_RINGS) {
            add_across(tiling, where, direction, &list);
        }
    }
    for (int direction = -1; ring->count > 1 && direction <= 1; direction += 2) {
        const double offset = direction * TJ_PI / ring->count;
        const int place = (where.place + ring->count + direction) % ring->count;
        list.at[list.count++] =
            (tj_neighbour){ring->tracks[place], TJ_PHI, direction, 0, offset, -offset, 1};
    }
    return list;
}

int tj_tiling_ring_at(const tj_tiling *tiling, double theta) {
    int lower = 0;
    for (int upper = tiling->n_rings; upper - lower > 1;) {
        const int middle = (lower + upper) / 2;
        *(tiling->rings[middle].wedge.lower <= theta ? &lower : &upper) = middle;
    }
    return lower;
}

int tj_tiling_track_at(const tj_tiling *tiling, int ring, double phi) {
    const int count = tiling->rings[ring].count;
    const double turns = phi / (2 * TJ_PI);
    return tiling->rings[ring].tracks[(int)((turns - floor(turns)) * count) % count];
}

double tj_tiling_phi_face(const tj_tiling *tiling, int track, int side) {
    const tj_track_index where = tiling->indices[track];
    return 2 * TJ_PI * ((double)(where.place + side) / tiling->rings[where.ring].count);
}
