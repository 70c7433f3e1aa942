/* The record of a run's parameters: for each declared key, its field and who set it. */
#ifndef TJ_RUN_PARAMETERS_H
#define TJ_RUN_PARAMETERS_H

#include "input/value.h"

/* Each overrides those before it. */
typedef enum { TJ_FROM_DEFAULT, TJ_FROM_PRESET, TJ_FROM_FILE, TJ_FROM_OVERRIDE } tj_origin;

typedef struct {
    const tj_param *param;
    void *field;
    char *text; /* what a field of text points at */
    tj_origin origin;
    int line;
    bool rejected;    /* the user's value was bad, and the field holds an earlier one */
    bool bare;        /* a number, or a list of them, with no unit */
    const char *note; /* optional: a further comment for the printed file */
    tj_value given;   /* the field as the last origin left it */
    tj_value preset;  /* and as the default or the preset left it */
} tj_slot;

typedef struct tj_parameters {
    tj_slot *slots;
    int count;
    const char *problem; /* its name */
    const char *file;    /* for messages, and for relative paths; only valid while loading */
    bool resuming;       /* overrides may set resumable keys only */
} tj_parameters;

/* Adds a module's declarations, whose struct is at `base`, and gives them their defaults. */
tj_status tj_parameters_declare(tj_parameters *parameters, const tj_param *params, void *base,
                                tj_error *error);
void tj_parameters_free(tj_parameters *parameters);

/* NULL if there is no such key. */
tj_slot *tj_parameters_find(const tj_parameters *parameters, const char *key);

/* Says that there is none, and which was probably meant. */
void tj_parameters_explain_unknown(const tj_parameters *parameters, const char *key, tj_error *why);

/* `path` as seen from the folder of `file`, or from the working folder if that is NULL. The caller
 * frees it. NULL for lack of memory, or of a working folder. */
char *tj_absolute_path(const char *path, const char *file);

/* Whether the user has changed it. Being in the file is not enough: a printed file has every key.
 */
bool tj_slot_is_changed(const tj_slot *slot);

/* These set every good value, and report every bad one with its place. */
void tj_parameters_read(tj_parameters *parameters, const char *text, tj_origin origin,
                        tj_error *error);
void tj_parameters_override(tj_parameters *parameters, const char *const *overrides,
                            tj_error *error);

/* Sets a key as a preset would, unless the user has set it or the value is bad. */
bool tj_parameters_offer(tj_parameters *parameters, const char *key, const char *value);

/* Takes back what the file gave a key that holds a number. An override stays. */
void tj_parameters_forget(tj_parameters *parameters, const char *key);

/* Whether the file began as the output of `tetrajet config`. Its derived values are then left over
 * from there, and not the user's choice. */
bool tj_parameters_were_printed(const tj_parameters *parameters);

/* Reports the values that the user chose and the problem then replaced, which would otherwise be
 * ignored in silence. */
void tj_parameters_check_kept(const tj_parameters *parameters, tj_error *error);

/* Adds the messages of a check across keys to `error`, each at the place of the key that it
 * mentions. It leaves out those that may only follow from errors already there. */
void tj_parameters_locate(const tj_parameters *parameters, const tj_error *found, tj_error *error);

#endif
