/* Stops a build that is tuned for another processor, before `main` can meet an instruction that
 * this one lacks. */
#include "base/processor.h"
#include "base/error.h"

#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void check_processor(void) {
    const char *fault = tj_processor_fault();
    if (fault) {
        fprintf(stderr, "tetrajet: %s\n", fault);
        _Exit(TJ_FAILED);
    }
}
