/* How one figure is judged, and how that is put in words. */
#ifndef TJ_VERIFY_VERDICT_H
#define TJ_VERIFY_VERDICT_H

#include "verify/case.h"

typedef enum {
    TJ_CHECK_AT_MOST,
    TJ_CHECK_AT_LEAST,
    TJ_CHECK_NORM,  /* no limit, but held by the baseline */
    TJ_CHECK_VALUE, /* for the reader */
} tj_check_kind;

typedef enum {
    TJ_VERDICT_NOTED, /* nothing to judge it by */
    TJ_VERDICT_PASS,
    TJ_VERDICT_SHORTFALL, /* misses its limit, as declared */
    TJ_VERDICT_WORSE,     /* than the baseline, by more than the margin */
    TJ_VERDICT_FAIL,
    TJ_VERDICTS
} tj_verdict;

struct tj_check {
    const char *name;
    tj_check_kind kind;
    double value;
    double limit;          /* NaN if there is none */
    double baseline;       /* NaN if it was not compared with one */
    double margin;         /* the fraction of `baseline` by which the value may worsen */
    double noise;          /* its standard deviation, if it is random */
    bool in_gate;          /* where no shortfall is allowed */
    const char *shortfall; /* why the limit is known to be missed, or NULL */
    const char *detail;    /* what went wrong, if the case broke down; or NULL */
    tj_check *next;
};

/* A figure may worsen by this fraction of its baseline value ... */
#define TJ_BASELINE_MARGIN 0.02
/* ... plus this fraction of its limit, so that an error that happens to be near 0 may move. */
#define TJ_BASELINE_SLACK 0.01
/* A limit this small tests round-off, whose size belongs to the compiler and not to the scheme. */
#define TJ_ROUND_OFF_LIMIT 1e-9

enum { TJ_SENTENCE_SIZE = 128 };

typedef struct {
    char text[TJ_SENTENCE_SIZE];
} tj_sentence;

tj_verdict tj_check_verdict(const tj_check *check);

/* Whether the baseline holds this figure. */
bool tj_check_is_held(const tj_check *check);

/* "pass", "FAIL", ... */
const char *tj_verdict_name(tj_verdict verdict);

/* "<= 1.2" or ">= 1.85", and "" without a limit. */
tj_sentence tj_check_limit_text(const tj_check *check);

/* Old against new, for a check that was compared with the baseline. */
tj_sentence tj_check_baseline_text(const tj_check *check);

/* The cause of a breakdown or of a shortfall, or "". */
const char *tj_check_explanation(const tj_check *check);

#endif
