// The table of open sockets. The main thread opens, watches and closes them while workers read.
//
// A handle is generation * MAX_SOCKETS + slot, and never 0, so a stale one cannot name a slot's next tenant.
#include "sockets.h"
#include "pace.h"
#include "prefetch.h"
#include "ring.h"

#include <linux/if_packet.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>

enum { MAX_GENERATION = INT32_MAX / MAX_SOCKETS, LINKTYPE_RAW = 101 };
// libpcap puts back the VLAN tag that the kernel took off, which may pass the snap length.
enum { VLAN_TAG_BYTES = 4 };
// The frames that one socket gives before the next has its turn.
enum { TURN_FRAMES = 64 };
// What is copied of a frame at first. It holds Ethernet, a tag, IPv6 and the longest TCP header.
enum { HEAD_BYTES = 128 };

struct tenant {
  pcap_t *pcap;
  int32_t handle;
  uint32_t link_type;
  size_t max_frame_bytes;
  struct ring ring;
  struct prefetch prefetch;
  bool settled;
  struct timeval opened, ready;
  struct pcap_stat last_stats;
  struct socket_status status;
};

static struct slot {
  pthread_mutex_t lock;
  int32_t generation;
  struct tenant tenant;
} slots[MAX_SOCKETS];

__attribute__((constructor)) static void init_locks(void) {
  for (int i = 0; i < MAX_SOCKETS; i++) pthread_mutex_init(&slots[i].lock, NULL);
}

// Answers the handle's slot, locked, or NULL.
static struct slot *acquire(int32_t handle) {
  if (handle <= 0) return NULL;
  struct slot *slot = &slots[handle % MAX_SOCKETS];
  pthread_mutex_lock(&slot->lock);
  if (slot->tenant.handle == handle) return slot;
  pthread_mutex_unlock(&slot->lock);
  return NULL;
}

static void release(struct slot *slot) { pthread_mutex_unlock(&slot->lock); }

int32_t socket_adopt(pcap_t *pcap, struct timeval opened, struct timeval ready) {
  int link_type = pcap_datalink(pcap);
  struct tenant tenant = {
      .pcap = pcap,
      // Of the types that Linux gives, only raw IP has a DLT_ value that is not its LINKTYPE_ value.
      .link_type = link_type == DLT_RAW ? LINKTYPE_RAW : link_type,
      .max_frame_bytes = pcap_snapshot(pcap) + VLAN_TAG_BYTES,
      .ring = ring_of(pcap_fileno(pcap)),
      .opened = opened,
      .ready = ready,
  };
  pcap_stats(pcap, &tenant.last_stats);
  for (int i = 0; i < MAX_SOCKETS && !tenant.handle; i++) {
    struct slot *slot = &slots[i];
    pthread_mutex_lock(&slot->lock);
    if (!slot->tenant.handle) {
      slot->generation = slot->generation % MAX_GENERATION + 1;
      tenant.handle = slot->generation * MAX_SOCKETS + i;
      slot->tenant = tenant;
    }
    release(slot);
  }
  return tenant.handle;
}

void socket_close(int32_t handle) {
  struct slot *slot = acquire(handle);
  if (!slot) return;
  pcap_t *pcap = slot->tenant.pcap;
  slot->tenant = (struct tenant){0};
  release(slot);
  pcap_close(pcap);
}

static bool has_lost_interface(pcap_t *pcap) {
  struct sockaddr_ll address = {0};
  socklen_t size = sizeof address;
  return getsockname(pcap_fileno(pcap), (struct sockaddr *)&address, &size) == 0 && address.sll_ifindex == -1;
}

struct socket_status socket_status(int32_t handle) {
  struct slot *slot = acquire(handle);
  if (!slot) return (struct socket_status){.failure = "the socket is closed"};
  struct tenant *tenant = &slot->tenant;
  struct pcap_stat stats;
  if (pcap_stats(tenant->pcap, &stats) == 0) {
    // libpcap's counters wrap at 32 bits, and so do their differences. The interface's own also vanish with it,
    // which shows as a step backwards.
    int32_t interface_step = (int32_t)(stats.ps_ifdrop - tenant->last_stats.ps_ifdrop);
    if (interface_step > 0) tenant->status.interface_dropped += interface_step;
    tenant->status.dropped += stats.ps_drop - tenant->last_stats.ps_drop;
    tenant->last_stats = stats;
  }
  struct socket_status status = tenant->status;
  if (has_lost_interface(tenant->pcap)) snprintf(status.failure, PCAP_ERRBUF_SIZE, "the interface disappeared");
  release(slot);
  return status;
}

// One socket's part in a batch.
struct turn {
  int32_t handle;
  struct batch *batch;
  struct origin *origins;
  struct tenant *tenant;
  // The batch has a frame of which only the head was copied, so the block must not go back to the kernel yet.
  bool holds_block;
};

static int64_t micros_of(const struct timeval *time) { return time->tv_sec * INT64_C(1000000) + time->tv_usec; }

// A stamp before `opened` means that the clock was set back, and must not silence the socket.
static bool predates_group(struct tenant *tenant, const struct timeval *stamp) {
  if (tenant->settled) return false;
  tenant->settled = micros_of(stamp) >= micros_of(&tenant->ready);
  return !tenant->settled && micros_of(stamp) >= micros_of(&tenant->opened);
}

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static void append(u_char *context, const struct pcap_pkthdr *header, const u_char *bytes) {
  struct turn *turn = (struct turn *)context;
  struct tenant *tenant = turn->tenant;
  struct batch *batch = turn->batch;
  if (predates_group(tenant, &header->ts)) return;
  uint32_t captured = smaller(smaller(header->caplen, tenant->max_frame_bytes), batch->data_bytes - batch->used);
  size_t offset = (uintptr_t)bytes - (uintptr_t)tenant->ring.start;
  bool stays = captured > HEAD_BYTES && tenant->link_type == DLT_EN10MB && ring_holds(&tenant->ring, offset, captured);
  uint32_t copied = stays ? HEAD_BYTES : captured;
  prefetch_after(&tenant->prefetch, (uintptr_t)bytes, HEAD_BYTES);
  memcpy(batch->data + batch->used, bytes, copied);
  turn->holds_block |= stays;
  turn->origins[batch->count] = (struct origin){tenant->handle, offset};
  batch->frames[batch->count++] = (struct frame){
      .offset = batch->used,
      .captured = copied,
      .wire = header->len > captured ? header->len : captured,
      .seconds = header->ts.tv_sec,
      .micros = header->ts.tv_usec,
      .link_type = tenant->link_type,
      .withheld = captured - copied,
  };
  batch->used += copied;
}

// Takes some frames of a block, or else its last alone. False when the socket has no more for this batch.
static bool take_frames(struct turn *turn) {
  struct tenant *tenant = turn->tenant;
  const struct batch *batch = turn->batch;
  uint32_t left = ring_frames_left(&tenant->ring);
  bool is_last = left == 1;
  // No frames of one block can take more room than the block.
  bool has_room = batch->count < batch->max_frames && batch->data_bytes - batch->used >= BLOCK_BYTES + VLAN_TAG_BYTES;
  if (left == 0 || !has_room || (is_last && turn->holds_block) || tenant->status.failure[0]) return false;
  uint32_t wanted = is_last ? 1 : smaller(smaller(left - 1, TURN_FRAMES), batch->max_frames - batch->count);
  ring_pass(&tenant->ring, wanted, is_last);
  int taken = pcap_dispatch(tenant->pcap, (int)wanted, append, (u_char *)turn);
  if (taken < 0) snprintf(tenant->status.failure, PCAP_ERRBUF_SIZE, "read failed: %.200s", pcap_geterr(tenant->pcap));
  return taken > 0 || (taken == 0 && tenant->ring.start);
}

static bool take_turn(struct turn *turn) {
  struct slot *slot = acquire(turn->handle);
  if (!slot) return false;
  turn->tenant = &slot->tenant;
  bool has_more = take_frames(turn);
  release(slot);
  return has_more;
}

// Round robin, so that the two directions of a tap stay in step.
static void fill(const int32_t handles[], size_t count, struct batch *batch, struct origin origins[]) {
  static _Thread_local size_t first;
  struct turn active[MAX_INTERFACES];
  first++;
  for (size_t i = 0; i < count; i++) {
    int32_t handle = __atomic_load_n(&handles[(first + i) % count], __ATOMIC_ACQUIRE);
    active[i] = (struct turn){.handle = handle, .batch = batch, .origins = origins};
  }
  while (count > 0) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
      if (take_turn(&active[i])) active[kept++] = active[i];
    count = kept;
  }
}

// An interface that goes down leaves an error, which would end every wait at once until it is read.
static void clear_error(int socket) {
  int error = 0;
  socklen_t size = sizeof error;
  getsockopt(socket, SOL_SOCKET, SO_ERROR, &error, &size);
}

// Holds no lock while it waits. A descriptor that is closed meanwhile can only end the wait early.
static void wait_for_frames(const int32_t handles[], size_t count, struct pace *pace, int wait_ms) {
  struct pollfd waits[MAX_INTERFACES];
  int32_t owners[MAX_INTERFACES];
  nfds_t waiting = 0;
  size_t ring_bytes = SIZE_MAX;
  for (size_t i = 0; i < count; i++) {
    struct slot *slot = acquire(__atomic_load_n(&handles[i], __ATOMIC_ACQUIRE));
    if (!slot) continue;
    ring_bytes = smaller(ring_bytes, slot->tenant.ring.bytes);
    owners[waiting] = slot->tenant.handle;
    if (!slot->tenant.status.failure[0])
      waits[waiting++] = (struct pollfd){.fd = pcap_fileno(slot->tenant.pcap), .events = POLLIN};
    release(slot);
  }
  poll(waits, waiting, pace_pause(pace, ring_bytes, wait_ms));
  pace_wake(pace);
  for (nfds_t i = 0; i < waiting; i++) {
    struct slot *slot = waits[i].revents & POLLERR ? acquire(owners[i]) : NULL;
    if (!slot) continue;
    clear_error(waits[i].fd);
    release(slot);
  }
}

void sockets_read(const int32_t handles[], size_t count, struct batch *batch, struct origin origins[], int wait_ms) {
  static _Thread_local struct pace pace;
  count = smaller(count, MAX_INTERFACES);
  fill(handles, count, batch, origins);
  if (batch->count == 0) {
    wait_for_frames(handles, count, &pace, wait_ms);
    fill(handles, count, batch, origins);
  }
  pace.frames += batch->count;
}

bool socket_fetch(struct origin origin, size_t length, uint8_t *into) {
  struct slot *slot = acquire(origin.handle);
  if (!slot) return false;
  const struct ring *ring = &slot->tenant.ring;
  bool is_held = ring_holds(ring, origin.offset, length);
  if (is_held) memcpy(into, ring->start + origin.offset, length);
  release(slot);
  return is_held;
}
