/* A seal: a few lines of text at the start of a file, with a checksum of all that follows. It is
 * checked before any library is asked to make sense of the contents. */
#ifndef TJ_IO_SEAL_H
#define TJ_IO_SEAL_H

/* The bytes that the file's writer leaves free. */
enum { TJ_SEAL_SIZE = 512 };

/* Returns 0 or an errno. */
int tj_seal_apply(const char *path);

/* What is wrong with the file, as words to follow its name; NULL if the seal holds. */
const char *tj_seal_fault(const char *path);

#endif
