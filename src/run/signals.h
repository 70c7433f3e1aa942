/* The signals that ask a run to checkpoint and stop. */
#ifndef TJ_RUN_SIGNALS_H
#define TJ_RUN_SIGNALS_H

#include <signal.h>

enum { TJ_SIGNALS = 5 };

/* What the signals did before. */
typedef struct {
    struct sigaction action[TJ_SIGNALS];
} tj_signals;

/* Until they are released, SIGTERM, SIGINT, SIGUSR1 and SIGHUP are only noted, and a closed pipe
 * makes a write fail instead of ending the process. Calls may be nested,
 * and an inner one keeps what the outer has noted. */
void tj_signals_catch(tj_signals *saved);
void tj_signals_release(const tj_signals *saved);

/* The last signal noted; 0 if there has been none. */
int tj_signal_received(void);

const char *tj_signal_name(int number);

#endif
