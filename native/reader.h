// A worker's side of its sockets, of which it has one for each interface. No two threads read one socket.
#pragma once

#include "batch.h"

#include <stdbool.h>

enum { MAX_INTERFACES = 16 };

// Where the whole of a frame is, when only its head was copied.
struct origin {
  int32_t handle;
  uint32_t offset;
};

// Waits up to `wait_ms` when no socket has a frame. What does not fit stays in its socket.
// `origins` has room for `batch->max_frames`.
void reader_read(const int32_t handles[], size_t count, struct batch *batch, struct origin origins[], int wait_ms);
// Copies a frame of the last batch. It refuses bytes that are not, or no longer, in a block that we hold.
bool reader_fetch(struct origin origin, size_t length, uint8_t *into);
