#include "pace.h"

#include <time.h>

// More frames than this at a wake-up save next to nothing, so the busier a link is, the less of the ring is spent.
enum { WANTED_FRAMES = 4096, LONGEST_PAUSE_MICROS = 15000 };
// A burst of 10 Gbit/s during a pause fills a quarter of the ring at most.
enum { RING_BYTES_PER_MICROSECOND = 5000 };

static int64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * INT64_C(1000000) + time.tv_nsec / 1000;
}

static int64_t earlier(int64_t a, int64_t b) { return a < b ? a : b; }

int pace_pause(const struct pace *pace, size_t ring_bytes, int limit_ms) {
  int64_t pause = earlier(LONGEST_PAUSE_MICROS, ring_bytes / RING_BYTES_PER_MICROSECOND);
  if (pace->frames > 0) pause = earlier(pause, pace->period * WANTED_FRAMES / pace->frames);
  int64_t left = earlier(pace->woke + pause - now(), limit_ms * INT64_C(1000));
  if (left <= 0) return limit_ms;
  nanosleep(&(struct timespec){.tv_nsec = 1000 * left}, NULL);
  return limit_ms - (int)(left / 1000);
}

void pace_wake(struct pace *pace) {
  int64_t time = now();
  *pace = (struct pace){.woke = time, .period = earlier(time - pace->woke, LONGEST_PAUSE_MICROS)};
}
