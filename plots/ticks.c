#include "plots/ticks.h"

#include <math.h>
#include <stdbool.h>

enum { MOST_LABELS = 10 };

void tj_log_ticks(FILE *script, char axis, double low, double high) {
    const double decades = log10(high) - log10(low);
    const int stride = (int)ceil(decades / MOST_LABELS);
    /* An axis of under two decades also has labels at 2 and 5. */
    const bool brief = decades < 2;
    const bool plain = low >= (brief ? 1e-3 : 1e-2) && high <= (brief ? 1e4 : 1e3);
    const char *separator = "";
    fprintf(script, "set %ctics (", axis);
    for (int power = (int)floor(log10(low)); power <= (int)ceil(log10(high)); power++) {
        for (int digit = 1; digit < (stride == 1 ? 10 : 2); digit++) {
            const bool labelled =
                digit == 1 ? power % stride == 0 : brief && (digit == 2 || digit == 5);
            fprintf(script, "%s'", separator);
            if (labelled && plain) {
                fprintf(script, "%g", digit * pow(10, power));
            } else if (labelled && digit > 1) {
                fprintf(script, "%d×10^{%d}", digit, power);
            } else if (labelled) {
                fprintf(script, "10^{%d}", power);
            }
            fprintf(script, "' %d.0e%d %d", digit, power, !labelled);
            separator = ", ";
        }
    }
    fputs(")\n", script);
}
