// An NFQUEUE, over a netlink socket of its own. One thread uses it.
#pragma once

#include "batch.h"

struct queue;

// Two words for each frame of a batch. The caller may change `mark` before the verdict.
struct verdict {
  uint32_t id, mark;
};

// Answers NULL, with the cause in errno, when the queue cannot be bound.
struct queue *queue_open(uint16_t number, uint32_t length, uint32_t copy_bytes);
// Waits up to `wait_ms` for a packet. `verdicts` has room for `batch->max_frames`.
void queue_read(struct queue *queue, struct batch *batch, struct verdict verdicts[], int wait_ms);
// Accepts the packets, in order, each with its mark.
void queue_accept(struct queue *queue, const struct verdict verdicts[], size_t count);
// Accepts all that the queue still holds, and unbinds it. Later calls with it do nothing.
void queue_close(struct queue *queue);
// Closes it if need be.
void queue_free(struct queue *queue);
