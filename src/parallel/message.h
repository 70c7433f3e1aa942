/* Messages between two ranks, whose size only the sender knows. Ranks cannot agree on a failure
 * between two messages, so a lack of memory here ends them all. */
#ifndef TJ_PARALLEL_MESSAGE_H
#define TJ_PARALLEL_MESSAGE_H

#include "parallel/comm.h"

/* Zeroed, it is ready for use. It only grows, so that a steady step allocates nothing. */
typedef struct {
    char *data;
    size_t size, capacity;
    tj_request request;
} tj_message;

/* Waits until the last send is complete, and gives a buffer of a multiple of 8 bytes. */
char *tj_message_prepare(tj_message *message, size_t size);
void tj_message_send(tj_message *message, int rank);

/* Waits for the next message from a rank. */
void tj_message_receive(tj_message *message, int rank);

void tj_message_free(tj_message *message);

#endif
