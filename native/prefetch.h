// Asks the processor for the frames that come next in a ring. It reads nothing, so a wrong address does no harm.
//
// Each frame says where the next starts, and the processor cannot foresee the leap over a payload.
#pragma once

#include <stdint.h>

enum { CACHE_LINE_BYTES = 64, FRAME_HEADER_BYTES = 86, FRAMES_AHEAD = 6, BYTES_AHEAD = 4096, LEAST_RUN = 4 };

// All zero at first.
struct prefetch {
  uintptr_t previous, step;
  // How many frames in a row came at this step.
  uint32_t run;
  // What lies before this has been asked for.
  uintptr_t end;
};

// In a run of frames of one size, it asks for their heads alone. Among mixed sizes, a head may be anywhere.
static inline void prefetch_after(struct prefetch *state, uintptr_t frame, int head_bytes) {
  uintptr_t step = frame - state->previous;
  state->run = step == state->step ? state->run + 1 : 0;
  state->previous = frame;
  state->step = step;
  if (state->run >= LEAST_RUN) {
    for (int at = -FRAME_HEADER_BYTES; at < head_bytes + CACHE_LINE_BYTES; at += CACHE_LINE_BYTES)
      __builtin_prefetch((const void *)(frame + FRAMES_AHEAD * step + at));
    return;
  }
  if (state->end - frame > BYTES_AHEAD + CACHE_LINE_BYTES) state->end = frame;
  for (; state->end < frame + BYTES_AHEAD; state->end += CACHE_LINE_BYTES) __builtin_prefetch((const void *)state->end);
}
