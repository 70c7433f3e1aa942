#include "input/lines.h"

#include <string.h>

#include "input/number.h"

tj_text_line tj_lines_cut(const tj_text *text) {
    for (char *at = text->data; (at = strchr(at, '\n')) != NULL;) {
        *at++ = '\0';
    }
    return (tj_text_line){text->data, 1};
}

tj_text_line tj_line_after(tj_text_line line) {
    return (tj_text_line){line.text + strlen(line.text) + 1, line.number + 1};
}

/* What a spreadsheet leaves in a cell that it could not compute. Such a row is not a comment. */
static bool is_failed_cell(const char *text) {
    static const char *const marks[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                        "#NUM!",   "#REF!", "#VALUE!"};
    for (size_t i = 0; *text == '#' && i < sizeof marks / sizeof *marks; i++) {
        if (strncmp(text, marks[i], strlen(marks[i])) == 0) {
            return true;
        }
    }
    return false;
}

const char *tj_line_comment(tj_text_line line) {
    const char *start = tj_skip_blanks(line.text);
    start += *start == '"' && start[1] == '#';
    const size_t marks = strncmp(start, "//", 2) == 0 ? 2 : strspn(start, "#%!");
    return marks > 0 && !is_failed_cell(start) ? start + marks : NULL;
}

const char *tj_line_content(tj_text_line line) {
    const char *comment = tj_line_comment(line);
    return comment ? tj_skip_blanks(comment) : line.text;
}

bool tj_line_is_empty(tj_text_line line) {
    const char *start = tj_skip_blanks(line.text);
    return !start[strspn(start, ",;|\t \"-=+:")];
}

bool tj_line_is_row(tj_text_line line) {
    return !tj_line_comment(line) && !tj_line_is_empty(line);
}

bool tj_line_is_numeric(tj_text_line line) {
    static const char breaks[] = ";,\t| \"";
    int words = 0;
    int numbers = 0;
    for (const char *at = line.text; *(at += strspn(at, breaks)); at += strcspn(at, breaks)) {
        double unused;
        words++;
        numbers += tj_number_scan(at, &unused) != NULL;
    }
    return numbers >= 2 && 2 * numbers >= words;
}
