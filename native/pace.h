// How long a reader lets frames gather between two wake-ups.
//
// A thread that has slept finds its code and tables gone from the processor's cache, so it should wake to much work.
#pragma once

#include <stddef.h>
#include <stdint.h>

// All zero at first. Times are microseconds of the monotonic clock.
struct pace {
  int64_t woke;
  // How long the last frames took to gather.
  int64_t period;
  // The reader adds up the frames that it has taken since it woke.
  int64_t frames;
};

// Sleeps until enough frames should be waiting in a ring of this size. Answers what is left of `limit_ms`.
int pace_pause(const struct pace *pace, size_t ring_bytes, int limit_ms);
void pace_wake(struct pace *pace);
