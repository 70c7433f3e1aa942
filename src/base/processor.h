/* Whether this processor can run a build that was tuned for another. */
#ifndef TJ_BASE_PROCESSOR_H
#define TJ_BASE_PROCESSOR_H

/* NULL if it can, or if that cannot be told, as on anything but x86-64. Otherwise, a message that
 * names what it lacks. The function itself runs on any processor. */
const char *tj_processor_fault(void);

#endif
