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

const char *tj_seal_fault(const char *path) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno == ENOENT ? "is missing" : "cannot be opened";
    char due[TJ_SEAL_SIZE];
    char found[TJ_SEAL_SIZE];
    const bool holds = work_out(file, due) && fread(found, sizeof found, 1, file) == 1 &&
                       memcmp(due, found, sizeof due) == 0;
    (void)fclose(file);
    return holds ? NULL : "is truncated or corrupt (its checksum does not match)";
}
