// A packet socket's TPACKET_V3 ring, which nothing else maps: see packet_mmap in the kernel's documentation.
//
// The kernel fills blocks in order, and hands each over when it is full or old. The reader holds one at a time.
#pragma once

#include <linux/if_packet.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// As large as the largest snap length.
enum { BLOCK_BYTES = 262144 };
// The room that the kernel leaves before each frame, for the VLAN tag that it has stripped.
enum { VLAN_TAG_BYTES = 4 };

struct ring {
  uint8_t *start;
  size_t blocks;
  // How many blocks have gone back to the kernel.
  uint64_t returned;
  bool holds_block;
  // The frames of that block that are still to be taken, and the first of them.
  uint32_t left;
  struct tpacket3_hdr *next;
};

// For a socket that is not bound yet. Answers false with the cause in errno.
bool ring_map(struct ring *ring, int socket, size_t bytes);
void ring_unmap(struct ring *ring);
// Returns a block that has no frame left, and takes the next one if it is ready. Answers whether a frame is there.
bool ring_advance(struct ring *ring);
// Whether these bytes lie in the block that is held.
bool ring_holds(const struct ring *ring, size_t offset, size_t length);

// The frame stays where it is until the next `ring_advance`.
static inline struct tpacket3_hdr *ring_take(struct ring *ring) {
  struct tpacket3_hdr *frame = ring->next;
  ring->next = (struct tpacket3_hdr *)((uint8_t *)frame + frame->tp_next_offset);
  ring->left--;
  return frame;
}
