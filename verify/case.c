#include "verify/case.h"

#include <string.h>

/* One line a case, in the order of the report: X(name) stands for the tj_case tj_name_case. */
/* clang-format off */
#define CASES(X) \
    /* end of the table */
/* clang-format on */

#define DECLARE(name) extern const tj_case tj_##name##_case;
#define ADDRESS(name) &tj_##name##_case,

CASES(DECLARE)

const tj_case *tj_case_at(int index) {
    static const tj_case *const table[] = {CASES(ADDRESS) NULL};
    return index >= 0 && index < (int)(sizeof table / sizeof table[0]) ? table[index] : NULL;
}

const tj_case *tj_case_find(const char *name) {
    const tj_case *found = NULL;
    for (int i = 0; (found = tj_case_at(i)) != NULL; i++) {
        if (strcmp(found->name, name) == 0) {
            break;
        }
    }
    return found;
}
