/* Which program this is. */
#ifndef TJ_BASE_BUILD_ID_H
#define TJ_BASE_BUILD_ID_H

#include <stdbool.h>

typedef struct {
    char text[17]; /* 16 hexadecimal digits, or "unknown" */
    bool known;    /* false if the program cannot read its own file: trust no record then */
} tj_build_id;

/* Opens the program's file and keeps it open. Call it at the start: where there is no /proc the
 * file is found by its name, which a rebuild may later give to another. */
void tj_build_id_pin(void);

/* A checksum of the running program's file, which holds a stamp that is new at every link. A copy
 * keeps its id; a changed or rebuilt program gets another. It takes a few milliseconds. */
tj_build_id tj_build_id_read(void);

/* The release, as MAJOR.MINOR.PATCH. */
const char *tj_version(void);

/* The compiler and flags that built the kernels. */
const char *tj_build_flags(void);

#endif
