/* What the functions of python/library.h share. */
#ifndef TJ_PYTHON_CALL_H
#define TJ_PYTHON_CALL_H

#include <stdio.h>

#include "bank/model.h"
#include "python/library.h"

struct tetrajet_record {
    tj_model model;
    tj_notes notes; /* from opening it */
    tj_path folder;
    bool borrows; /* all but its thermal light belongs to another record */
};

/* One call from outside. It stays on its caller's thread, because a process that forks after OpenMP
 * has started threads would hang, and Python's pools fork. */
typedef struct {
    tj_error error;
    int callers_threads;
} tj_call;

void tj_call_begin(tj_call *call);

/* Gives the message and the status for the caller. */
int tj_call_finish(const tj_call *call, tj_status status, char *message);

/* The view that `overrides` give, which must have one angle. */
tj_status tj_call_view(const tetrajet_record *record, const char *const *overrides, tj_view *view,
                       tj_error *error);

/* A JSON text that is being written for the caller. */
typedef struct {
    FILE *out;
    char *text;
    size_t size;
} tj_answer;

tj_status tj_answer_begin(tj_answer *answer, tj_error *error);

/* Ends the object with the lists "notes" and "warnings", and hands it over. */
tj_status tj_answer_finish(tj_answer *answer, const tj_notes *notes, char **json, tj_error *error);

#endif
