#include "parallel/mail.h"

#include <stdlib.h>

char *tj_mail_prepare(tj_mail *mail, size_t size) {
    tj_comm_complete(&mail->message);
    if (size > mail->capacity) {
        free(mail->data);
        mail->capacity = size + size / 4;
        mail->data = calloc(mail->capacity, 1);
        if (mail->data == NULL) {
            tj_comm_abort("out of memory for a message between ranks");
        }
    }
    mail->size = size;
    return mail->data;
}

void tj_mail_send(tj_mail *mail, int rank) {
    tj_comm_send(&mail->message, rank, mail->data, mail->size);
}

void tj_mail_receive(tj_mail *mail, int rank) {
    tj_mail_prepare(mail, tj_comm_probe(rank));
    tj_comm_receive(rank, mail->data, mail->size);
}

void tj_mail_free(tj_mail *mail) {
    tj_comm_complete(&mail->message);
    free(mail->data);
    *mail = (tj_mail){0};
}
