#include "run/signals.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

static const struct {
    const char *name;
    int number;
    bool stops;
} handled[TJ_SIGNALS] = {
    {"SIGTERM", SIGTERM, true}, {"SIGINT", SIGINT, true},    {"SIGUSR1", SIGUSR1, true},
    {"SIGHUP", SIGHUP, true},   {"SIGPIPE", SIGPIPE, false},
};

/* A handler can reach nothing but a variable of file scope. It may run on any thread. */
static atomic_int received;

static void note(int number) {
    received = number;
}

void tj_signals_catch(tj_signals *saved) {
    for (int k = 0; k < TJ_SIGNALS; k++) {
        sigaction(handled[k].number, NULL, &saved->action[k]);
        if (k == 0 && saved->action[k].sa_handler != note)
            received = 0;
        const bool under_nohup =
            handled[k].number == SIGHUP && saved->action[k].sa_handler == SIG_IGN;
        struct sigaction action = {.sa_flags = SA_RESTART};
        action.sa_handler = handled[k].stops && !under_nohup ? note : SIG_IGN;
        sigemptyset(&action.sa_mask);
        sigaction(handled[k].number, &action, NULL);
    }
}

void tj_signals_release(const tj_signals *saved) {
    for (int k = 0; k < TJ_SIGNALS; k++)
        sigaction(handled[k].number, &saved->action[k], NULL);
}

int tj_signal_received(void) {
    return received;
}

const char *tj_signal_name(int number) {
    for (int k = 0; k < TJ_SIGNALS; k++)
        if (handled[k].number == number)
            return handled[k].name;
    return "a signal";
}
