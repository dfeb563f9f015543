/* What wakes the event loop besides keys: signals, and other threads. */
#pragma once

#include <stdbool.h>

/* Catches the signals that the loop answers, and returns a file that is readable after a wake. */
int acd_wakeup_open(void);
void acd_wakeup_close(void);
/* From any thread or a signal handler; `unused` is for callbacks' sake. */
void acd_wake(void *unused);
/* Call it before looking at what happened. */
void acd_wakeup_clear(void);

/* Whether the signal came since this was last asked. */
bool acd_signal_came(int number);
