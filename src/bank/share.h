/* How processes and cores share a bank's runs. */
#ifndef TJ_BANK_SHARE_H
#define TJ_BANK_SHARE_H

#include "parallel/comm.h"

/* A process may take the runs numbered part, part + parts, and so on. Where locks keep processes
 * apart, that is all of them. Elsewhere the ranks, and the tasks of a Slurm array, have a part
 * each.
 */
typedef struct {
    int part, parts;
} tj_bank_share;

/* Tries the locks of the bank's file system. Every rank calls it. */
tj_status tj_bank_share_out(tj_bank_share *share, const char *folder, tj_comm comm,
                            tj_error *error);

/* How many runs of one thread this process should do side by side. */
int tj_bank_cores(void);

/* Lets the calling thread use any of OpenMP's places. Under OMP_PROC_BIND every run's first thread
 * would otherwise be on the first. */
void tj_bank_unbind(void);

#endif
