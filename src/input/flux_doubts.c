/* The columns and comments that were passed over, and may change what a row means. */
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "input/fields.h"
#include "input/flux_table.h"
#include "input/spelling.h"
#include "input/table_notes.h"

static bool has_part(const char *name, const char *parts) {
    for (const char *part = parts; *part; part += strspn(part, " ")) {
        const size_t size = strcspn(part, " ");
        for (const char *at = name; *at; at++) {
            if (strncasecmp(at, part, size) == 0) {
                return true;
            }
        }
        part += size;
    }
    return false;
}

static bool looks_like_error_or_limit(const char *name, const char *unit) {
    (void)unit;
    return has_part(name, "err unc sig rms lim detect") && !has_part(name, "time freq ecf") &&
           strncmp(name, "t_", 2) != 0;
}

static bool varies(const tj_table *table, const tj_heading *heading) {
    const tj_span first = tj_table_cell(table, heading, 0);
    for (size_t row = 1; row < table->rows; row++) {
        const tj_span cell = tj_table_cell(table, heading, row);
        if (cell.end - cell.start != first.end - first.start ||
            memcmp(cell.start, first.start, (size_t)(cell.end - cell.start)) != 0) {
            return true;
        }
    }
    return false;
}

static bool holds_flags(const tj_table *table, const tj_heading *heading) {
    for (size_t row = 0; row < table->rows; row++) {
        const tj_span cell = tj_table_cell(table, heading, row);
        if (!tj_is_gap(cell) && !tj_is_among(cell.start, (size_t)(cell.end - cell.start),
                                             "0 1 0.0 1.0 true false t f yes no y n * x")) {
            return false;
        }
    }
    return true;
}

/* The line of the first cell that has one of the words, or a unit of flux; 0 if there is none. */
static int line_with(const tj_table *table, const tj_heading *heading, const char *words) {
    for (size_t row = 0; row < table->rows; row++) {
        char text[TJ_HEADING_SIZE];
        tj_span_copy(tj_table_cell(table, heading, row), text);
        if (tj_find_word(text, words) || (strstr(text, "Jy") && strlen(text) < 8)) {
            return table->line[row];
        }
    }
    return 0;
}

/* NULL if there is nothing to say. */
static const char *doubt_of(const tj_flux_table *t, const tj_heading *heading) {
    const tj_table *table = &t->table;
    char name[TJ_HEADING_SIZE];
    for (size_t i = 0; i < sizeof name; i++) {
        name[i] = (char)tolower((unsigned char)heading->text[i]);
    }
    const char *time =
        table->column[TJ_FLUX_TIME] ? tj_table_heading(table, TJ_FLUX_TIME)->text : "";
    if (looks_like_error_or_limit(name, "")) {
        return NULL; /* which has its own warning */
    }
    if (tj_find_word(time, "dt") && tj_find_word(name, "t t0 time tmid epoch age phase days")) {
        return "it may hold the ages, and dt the exposures; if so, name it time";
    }
    if (tj_find_word(name, "zp zpt zeropoint zpsys scale factor")) {
        return "the fluxes may need to be scaled by it";
    }
    if ((has_part(name, "flag type mask qual bad valid status reject exclude") ||
         (name[0] && holds_flags(table, heading))) &&
        varies(table, heading)) {
        return "it may mark limits or bad rows; name a flag of limits upper_limit, and delete rows "
               "that should not be used";
    }
    return NULL;
}

#define DOUBTFUL_WORDS "rest restframe absolute vega limit ul"

static void doubt_columns(const tj_flux_table *t, tj_notes *notes) {
    const tj_table *table = &t->table;
    for (int f = 0; table->listed == 0 && f < table->width; f++) {
        const tj_heading *heading = &table->headings[f];
        if (heading->column >= 0 || heading->redundant || heading->fault[0]) {
            continue;
        }
        const char *doubt = doubt_of(t, heading);
        const int line = line_with(table, heading,
                                   t->bare_times ? DOUBTFUL_WORDS " days hours" : DOUBTFUL_WORDS);
        if (doubt) {
            tj_warn(notes, "%s: column %s is ignored, but %s", t->source.path, heading->text,
                    doubt);
        } else if (line > 0) {
            tj_warn(notes,
                    "%s: column %s is ignored, but its cell on line %d may give the row another "
                    "unit or frame, or make it a limit",
                    t->source.path, heading->text, line);
        }
    }
}

static bool is_bare(const tj_table *table, int column) {
    return table->column[column] && !tj_table_heading(table, column)->unit[0];
}

/* Such as "2 sigma" or "90%", said of errors or limits. */
static bool gives_other_level(const char *text) {
    for (const char *at = text; (at = strpbrk(at, "123456789")) != NULL;) {
        const size_t size = strspn(at, "0123456789.");
        const char *rest = at + size + strspn(at + size, " -");
        const bool sigma = !strncmp(rest, "sig", 3) || !strncmp(rest, "σ", strlen("σ"));
        const bool of_limits = has_part(text, "limit");
        const bool usual = size == 1 && (*at == '1' || (*at == '3' && of_limits));
        if ((sigma && !usual) || (*rest == '%' && *at == '9' && size > 1)) {
            return has_part(text, "limit error uncertaint confidence");
        }
        at += size;
    }
    return false;
}

enum { FLUX_UNIT, TIME_UNIT, FRAME, LEVEL, LIMITS, DOUBTS };

static void doubt_comments(const tj_flux_table *t, tj_notes *notes) {
    static const char *const remarks[DOUBTS] = {
        [FLUX_UNIT] =
            "names a unit, but the flux has none and is taken as mJy; write it as in flux "
            "[uJy]",
        [TIME_UNIT] = "names a unit, but the time has none and is taken as seconds; write it as in "
                      "time [d]",
        [FRAME] = "mentions the rest frame, but all is taken as observed",
        [LEVEL] = "gives a confidence level, but errors are taken as 1 sigma and limits as 3 sigma",
        [LIMITS] = "mentions limits, but no row is marked as one; write < before a limit's flux",
    };
    bool limits = false;
    for (size_t row = 0; row < t->table.rows; row++) {
        limits = limits || t->row[row].point.is_limit;
    }
    bool said[DOUBTS] = {false};
    tj_text_line line = {0};
    for (const char *text; (text = tj_flux_next_comment(t, &line)) != NULL;) {
        const bool seen[DOUBTS] = {
            [FLUX_UNIT] = is_bare(&t->table, TJ_FLUX_VALUE) && !strstr(text, "mJy") &&
                          (has_part(text, "jy jansky") ||
                           tj_find_word(text, "erg ergs cgs mag mags magnitudes")),
            [TIME_UNIT] = t->bare_times && tj_find_word(text, "days hours minutes ks"),
            [FRAME] = tj_find_word(text, "rest restframe") && has_part(text, "frame"),
            [LEVEL] = gives_other_level(text),
            [LIMITS] = !limits && tj_find_word(text, "limit limits ul nondetections"),
        };
        for (int k = 0; k < DOUBTS; k++) {
            if (seen[k] && !said[k]) {
                tj_warn(notes, "%s: line %d %s", t->source.path, line.number, remarks[k]);
            }
            said[k] = said[k] || seen[k];
        }
    }
}

/* A comment may also follow a row's last cell. */
static void doubt_rows(const tj_flux_table *t, tj_notes *notes) {
    const tj_table *table = &t->table;
    double brightest = 0;
    int remarked = 0;
    for (size_t row = 0; row < table->rows; row++) {
        const char *remark = strchr(tj_table_cell(table, table->headings, row).start, '#');
        if (remarked == 0 && remark && !t->row[row].point.is_limit &&
            tj_find_word(remark, "limit ul nondetection")) {
            remarked = table->line[row];
        }
        brightest = fmax(brightest, t->row[row].point.flux);
    }
    if (remarked > 0) {
        tj_warn(notes,
                "%s: line %d is taken as a detection, whatever its comment says; write < before a "
                "limit's flux",
                t->source.path, remarked);
    }
    if (is_bare(table, TJ_FLUX_VALUE) && brightest > 0 && brightest < 1e-8) {
        tj_warn(notes,
                "%s: the flux has no unit and is taken as mJy, but is very faint; write it as in "
                "flux [erg/s/cm2] or flux [Jy]",
                t->source.path);
    }
}

void tj_flux_describe(const tj_flux_table *t, tj_notes *notes) {
    tj_table_describe(
        (tj_table_account){&t->table, tj_flux_columns, t->source.path,
                           t->from_swift ? "a light curve from Swift" : "a table of fluxes",
                           looks_like_error_or_limit,
                           "it may hold errors or limits; if so, name it error or "
                           "upper_limit, in the header or in --columns"},
        notes);
    if (t->notes.facts.count > 0) {
        tj_note(notes, "%s", t->notes.facts.text);
    }
    if (t->notes.warnings.count > 0) {
        tj_warn(notes, "%s", t->notes.warnings.text);
    }
    doubt_columns(t, notes);
    doubt_comments(t, notes);
    doubt_rows(t, notes);
}
