#include "io/seal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/checksum.h"

enum { PIECE_SIZE = 1 << 16 };

/* The seal that the file's contents call for. */
static bool work_out(FILE *file, char seal[TJ_SEAL_SIZE]) {
    char piece[PIECE_SIZE];
    uint64_t sum = TJ_CHECKSUM_START;
    uint64_t size = 0;
    if (fseek(file, TJ_SEAL_SIZE, SEEK_SET) != 0)
        return false;
    while (!feof(file) && !ferror(file)) {
        const size_t count = fread(piece, 1, sizeof piece, file);
        sum = tj_checksum(sum, piece, count);
        size += count;
    }
    memset(seal, 0, TJ_SEAL_SIZE);
    (void)snprintf(seal, TJ_SEAL_SIZE,
                   "tetrajet checkpoint\nbytes %" PRIu64 "\nfnv1a64 %016" PRIx64 "\n", size, sum);
    return !ferror(file) && fseek(file, 0, SEEK_SET) == 0;
}

int tj_seal_apply(const char *path) {
    FILE *file = fopen(path, "r+be");
    if (!file)
        return errno;
    char seal[TJ_SEAL_SIZE];
    const bool written = work_out(file, seal) && fwrite(seal, sizeof seal, 1, file) == 1;
    if (fclose(file) == 0 && written)
        return 0;
    return errno ? errno : EIO;
}

static tj_seal unread(int cause) {
    tj_seal seal = {.state = TJ_SEAL_UNREAD};
    (void)snprintf(seal.fault, sizeof seal.fault, "cannot be read: %s", strerror(cause));
    return seal;
}

tj_seal tj_seal_check(const char *path) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno == ENOENT ? (tj_seal){TJ_SEAL_NO_FILE, "is missing"} : unread(errno);
    /* A buffer would read ahead at each seek, and hide the errors of doing so. */
    (void)setvbuf(file, NULL, _IONBF, 0);
    char due[TJ_SEAL_SIZE];
    char found[TJ_SEAL_SIZE];
    const bool worked_out = work_out(file, due);
    const bool holds = worked_out && fread(found, sizeof found, 1, file) == 1 &&
                       memcmp(due, found, sizeof due) == 0;
    tj_seal seal = {.state = TJ_SEAL_HOLDS};
    if (!worked_out || ferror(file))
        seal = unread(errno);
    else if (!holds)
        seal = (tj_seal){TJ_SEAL_BROKEN, "is truncated or corrupt (its checksum does not match)"};
    (void)fclose(file);
    return seal;
}
