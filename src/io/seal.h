/* A seal: a few lines of text at the start of a file, with a checksum of all that follows. It is
 * checked before any library is asked to make sense of the contents. */
#ifndef TJ_IO_SEAL_H
#define TJ_IO_SEAL_H

/* The bytes that the file's writer leaves free. */
enum { TJ_SEAL_SIZE = 512 };

enum { TJ_SEAL_FAULT_SIZE = 128 };

/* Returns 0 or an errno. */
int tj_seal_apply(const char *path);

typedef enum {
    TJ_SEAL_HOLDS,
    TJ_SEAL_BROKEN,
    TJ_SEAL_NO_FILE,
    TJ_SEAL_UNREAD, /* the system would not give the bytes, which may well be sound */
} tj_seal_state;

/* Unless the seal holds, `fault` says what is wrong, in words to follow the file's name. */
typedef struct {
    tj_seal_state state;
    char fault[TJ_SEAL_FAULT_SIZE];
} tj_seal;

tj_seal tj_seal_check(const char *path);

#endif
