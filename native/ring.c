#include "ring.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/socket.h>

// The kernel hands over a block when it is full, or this old.
enum { BLOCK_TIMEOUT_MS = 20 };
// The kernel needs one to fill while the reader holds another.
enum { LEAST_BLOCKS = 2 };

static bool request_blocks(int socket, size_t blocks) {
  struct tpacket_req3 request = {
      .tp_block_size = BLOCK_BYTES,
      .tp_block_nr = blocks,
      .tp_frame_size = BLOCK_BYTES,
      .tp_frame_nr = blocks,
      .tp_retire_blk_tov = BLOCK_TIMEOUT_MS,
  };
  return setsockopt(socket, SOL_PACKET, PACKET_RX_RING, &request, sizeof request) == 0;
}

bool ring_map(struct ring *ring, int socket, size_t bytes) {
  int version = TPACKET_V3, reserve = VLAN_TAG_BYTES;
  if (setsockopt(socket, SOL_PACKET, PACKET_VERSION, &version, sizeof version) != 0 ||
      setsockopt(socket, SOL_PACKET, PACKET_RESERVE, &reserve, sizeof reserve) != 0)
    return false;
  size_t blocks = (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES;
  if (blocks < LEAST_BLOCKS) blocks = LEAST_BLOCKS;
  // Short of memory, a smaller ring is better than none.
  for (; !request_blocks(socket, blocks); blocks /= 2)
    if (errno != ENOMEM || blocks / 2 < LEAST_BLOCKS) return false;
  void *start = mmap(NULL, blocks * BLOCK_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, socket, 0);
  if (start == MAP_FAILED) return false;
  *ring = (struct ring){.start = start, .blocks = blocks};
  return true;
}

void ring_unmap(struct ring *ring) {
  if (ring->start) munmap(ring->start, ring->blocks * BLOCK_BYTES);
}

static size_t block_offset(const struct ring *ring) { return ring->returned % ring->blocks * BLOCK_BYTES; }

static struct tpacket_hdr_v1 *block_header(const struct ring *ring) {
  return &((struct tpacket_block_desc *)(ring->start + block_offset(ring)))->hdr.bh1;
}

bool ring_advance(struct ring *ring) {
  while (ring->left == 0) {
    if (ring->holds_block) {
      __atomic_store_n(&block_header(ring)->block_status, TP_STATUS_KERNEL, __ATOMIC_RELEASE);
      ring->returned++;
    }
    const struct tpacket_hdr_v1 *block = block_header(ring);
    // The kernel numbers its blocks from 1. Reading one out of turn would hide a loss, where a stall is noticed.
    ring->holds_block = (__atomic_load_n(&block->block_status, __ATOMIC_ACQUIRE) & TP_STATUS_USER) &&
                        block->seq_num == ring->returned + 1;
    if (!ring->holds_block) return false;
    ring->left = block->num_pkts;
    ring->next = (struct tpacket3_hdr *)(ring->start + block_offset(ring) + block->offset_to_first_pkt);
  }
  return true;
}

bool ring_holds(const struct ring *ring, size_t offset, size_t length) {
  size_t block = block_offset(ring);
  return ring->holds_block && length <= BLOCK_BYTES && offset >= block && offset - block <= BLOCK_BYTES - length;
}
