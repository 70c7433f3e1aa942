#include "parallel/message.h"

#include <stdlib.h>

char *tj_message_prepare(tj_message *message, size_t size) {
    tj_comm_complete(&message->request);
    if (size > message->capacity) {
        free(message->data);
        message->capacity = size + size / 4;
        message->data = calloc(message->capacity, 1);
        if (message->data == NULL) {
            tj_comm_abort("out of memory for a message between ranks");
        }
    }
    message->size = size;
    return message->data;
}

void tj_message_send(tj_message *message, int rank) {
    tj_comm_send(&message->request, rank, message->data, message->size);
}

void tj_message_receive(tj_message *message, int rank) {
    tj_message_prepare(message, tj_comm_probe(rank));
    tj_comm_receive(rank, message->data, message->size);
}

void tj_message_free(tj_message *message) {
    tj_comm_complete(&message->request);
    free(message->data);
    *message = (tj_message){0};
}
