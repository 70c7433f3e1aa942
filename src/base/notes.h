/* What a reader has to tell about input that it accepted. The caller prints it. */
#ifndef TJ_BASE_NOTES_H
#define TJ_BASE_NOTES_H

#include <stdbool.h>
#include <stdio.h>

#include "base/error.h"

/* Lines of text. Start from `tj_notes notes = {0}`. */
typedef struct {
    tj_error facts;    /* how the input was understood */
    tj_error warnings; /* what may be a mistake, each with its likely fix */
} tj_notes;

#define tj_note(notes, ...) ((void)tj_error_add(&(notes)->facts, TJ_OK, __VA_ARGS__))
#define tj_warn(notes, ...) ((void)tj_error_add(&(notes)->warnings, TJ_OK, __VA_ARGS__))

void tj_notes_append(tj_notes *notes, const tj_notes *more);

/* If `quiet`, only the warnings. */
void tj_notes_print(const tj_notes *notes, bool quiet, FILE *out);

#endif
