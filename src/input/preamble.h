/* The units that the comments above a table's rows give its columns. */
#ifndef TJ_INPUT_PREAMBLE_H
#define TJ_INPUT_PREAMBLE_H

#include "input/fields.h"
#include "input/lines.h"
#include "input/table.h"

typedef struct {
    tj_text_line first;
    const char *end;
    const char *header;        /* its line, which is no comment on any one column */
    const tj_fields *headings; /* of all the columns */
} tj_preamble;

/* From the YAML of Astropy's ECSV format, where a Time or a TimeDelta has a format in place of a
 * unit. False, with `unit` untouched, if it gives none. */
bool tj_ecsv_unit(tj_preamble preamble, const char *heading, char unit[TJ_HEADING_SIZE]);

/* From a comment with a unit for each column: "Units: days, GHz, uJy". False as above. */
bool tj_listed_unit(tj_preamble preamble, int field, const tj_table_column *column,
                    char unit[TJ_HEADING_SIZE]);

/* From a clause that begins with the heading, or failing that with a name that no other column has,
 * and has a unit that suits it: "T in days", or "(2) T = time since merger (days)". */
void tj_commented_unit(tj_preamble preamble, const char *heading, const tj_table_column *column,
                       char unit[TJ_HEADING_SIZE]);

/* Whether a line of it has one of the `words`, which lie between spaces, in any letter case. */
bool tj_preamble_mentions(tj_preamble preamble, const char *words);

#endif
