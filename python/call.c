#include "python/call.h"

#include <omp.h>
#include <stdlib.h>

#include "base/escape.h"

void tj_call_begin(tj_call *call) {
    *call = (tj_call){.callers_threads = omp_get_max_threads()};
    omp_set_num_threads(1);
}

int tj_call_finish(const tj_call *call, tj_status status, char *message) {
    omp_set_num_threads(call->callers_threads);
    (void)snprintf(message, TETRAJET_MESSAGE_SIZE, "%.*s", TETRAJET_MESSAGE_SIZE - 1,
                   call->error.text);
    return (int)status;
}

tj_status tj_call_view(const tetrajet_record *record, const char *const *overrides, tj_view *view,
                       tj_error *error) {
    *view = tj_model_own_view(&record->model);
    view->radiation.theta_obs.count = 1;
    const tj_status status = tj_model_view(&record->model, overrides, view, error);
    return status == TJ_OK && view->radiation.theta_obs.count != 1
               ? tj_error_add(error, TJ_BAD_INPUT, "theta_obs must be one angle")
               : status;
}

tj_status tj_answer_begin(tj_answer *answer, tj_error *error) {
    *answer = (tj_answer){0};
    answer->out = open_memstream(&answer->text, &answer->size);
    return answer->out ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory");
}

tj_status tj_answer_finish(tj_answer *answer, const tj_notes *notes, char **json, tj_error *error) {
    fputs(", \"notes\": ", answer->out);
    tj_escape_json_lines(answer->out, notes->facts.text);
    fputs(", \"warnings\": ", answer->out);
    tj_escape_json_lines(answer->out, notes->warnings.text);
    fputc('}', answer->out);
    if (fclose(answer->out) != 0) {
        free(answer->text);
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    *json = answer->text;
    return TJ_OK;
}
