/* Messages between two ranks, whose size only the sender knows. Ranks cannot agree on a failure
 * between two messages, so a lack of memory here ends them all. */
#ifndef TJ_PARALLEL_MAIL_H
#define TJ_PARALLEL_MAIL_H

#include "parallel/comm.h"

/* Zeroed, it is ready for use. It only grows, so that a steady step allocates nothing. */
typedef struct {
    char *data;
    size_t size, capacity;
    tj_message message;
} tj_mail;

/* Waits until the last message has left, and gives room for a multiple of 8 bytes. */
char *tj_mail_prepare(tj_mail *mail, size_t size);
void tj_mail_send(tj_mail *mail, int rank);

/* Waits for the next message from a rank. */
void tj_mail_receive(tj_mail *mail, int rank);

void tj_mail_free(tj_mail *mail);

#endif
