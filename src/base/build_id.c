#include "base/build_id.h"

#include "base/checksum.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <mach-o/dyld.h>
#elif defined(HAVE_GETAUXVAL)
#include <sys/auxv.h>
#endif

/* Opens the path that the system started the program from. argv[0] could be anything. */
static int open_by_name(void) {
#if defined(__APPLE__)
    char path[PATH_MAX];
    uint32_t size = sizeof path;
    return _NSGetExecutablePath(path, &size) == 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
#elif defined(HAVE_GETAUXVAL)
    const char *path = (const char *)getauxval(AT_EXECFN);
    return path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
#else
    return -1;
#endif
}

static int program = -1;

void tj_build_id_pin(void) {
    if (program < 0) {
        program = open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
    }
    if (program < 0) {
        program = open_by_name();
    }
}

tj_build_id tj_build_id_read(void) {
    tj_build_id_pin();
    uint64_t sum = TJ_CHECKSUM_START;
    unsigned char block[BUFSIZ];
    ssize_t size;
    for (off_t at = 0; (size = pread(program, block, sizeof block, at)) > 0; at += size) {
        sum = tj_checksum(sum, block, (size_t)size);
    }
    tj_build_id id = {.text = "unknown", .known = size == 0};
    if (id.known) {
        snprintf(id.text, sizeof id.text, "%016" PRIx64, sum);
    }
    return id;
}

const char *tj_version(void) {
    return PACKAGE_VERSION;
}

const char *tj_build_flags(void) {
    return TJ_BUILD_FLAGS;
}
