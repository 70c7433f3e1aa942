/* A process that holds the whole mesh has nothing to send. */
#include "mesh/ranks.h"

void tj_ranks_share(const tj_mesh *mesh, void *records, size_t size) {
    (void)mesh;
    (void)records;
    (void)size;
}

void tj_ranks_tell(const tj_mesh *mesh, int track, void *record, size_t size) {
    (void)track;
    tj_ranks_share(mesh, record, size);
}

void tj_ranks_exchange(tj_mesh *mesh, int stage) {
    (void)mesh;
    (void)stage;
}
