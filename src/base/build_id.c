#include "base/build_id.h"

#include "base/checksum.h"

#include <inttypes.h>
#include <stdio.h>

tj_build_id tj_build_id_read(void) {
    tj_build_id id = {.text = "unknown", .known = false};
    FILE *program = fopen("/proc/self/exe", "rb");
    if (!program) {
        return id;
    }
    uint64_t sum = TJ_CHECKSUM_START;
    unsigned char block[BUFSIZ];
    size_t size;
    while ((size = fread(block, 1, sizeof block, program)) > 0) {
        sum = tj_checksum(sum, block, size);
    }
    if (!ferror(program)) {
        snprintf(id.text, sizeof id.text, "%016" PRIx64, sum);
        id.known = true;
    }
    fclose(program);
    return id;
}

const char *tj_version(void) {
    return PACKAGE_VERSION;
}

const char *tj_build_flags(void) {
    return TJ_BUILD_FLAGS;
}
