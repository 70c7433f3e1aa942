#include "mesh/ledger.h"

const char *const tj_account_names[] = {
    [TJ_ACCOUNT_INITIAL] = "initial", [TJ_ACCOUNT_BOUNDARY] = "boundary",
    [TJ_ACCOUNT_DOMAIN] = "domain",   [TJ_ACCOUNT_ENGINE] = "engine",
    [TJ_ACCOUNT_GRAVITY] = "gravity", [TJ_ACCOUNT_FLOOR] = "floor",
    [TJ_ACCOUNT_SOURCES] = "sources"};

const char *const tj_event_names[] = {[TJ_EVENT_BRACKETED] = "bracketed",
                                      [TJ_EVENT_COLD] = "cold",
                                      [TJ_EVENT_FIRST_ORDER] = "first_order",
                                      [TJ_EVENT_FLOOR] = "floors",
                                      [TJ_EVENT_SPLIT] = "splits",
                                      [TJ_EVENT_MERGE] = "merges"};

void tj_ledger_clear(tj_ledger *ledger, int variables) {
    for (int v = 0; v < variables; v++) {
        for (int account = 0; account < TJ_ACCOUNTS; account++) {
            ledger->account[account][v] = 0;
        }
    }
    memset(ledger->events, 0, sizeof ledger->events);
    ledger->lost_outflow = ledger->inside = 0;
}

void tj_ledger_add(tj_ledger *sum, const tj_ledger *term, double share, int variables) {
    for (int v = 0; v < variables; v++) {
        for (int account = 0; account < TJ_ACCOUNTS; account++) {
            sum->account[account][v] += share * term->account[account][v];
        }
    }
    sum->lost_outflow += share * term->lost_outflow;
    sum->inside += share * term->inside;
    for (int event = 0; event < TJ_EVENTS; event++) {
        sum->events[event] += term->events[event];
    }
}
