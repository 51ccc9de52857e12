// The table of open sockets. The main thread opens, watches and closes them while workers read.
//
// A handle is generation * MAX_SOCKETS + slot, and never 0, so a stale one cannot name a slot's next tenant.
#include "sockets.h"

#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>

enum { MAX_GENERATION = INT32_MAX / MAX_SOCKETS, LINKTYPE_RAW = 101 };
// libpcap puts back the VLAN tag that the kernel took off, which may pass the snap length.
enum { VLAN_TAG_BYTES = 4 };
// The frames that one socket gives before the next has its turn.
enum { TURN_FRAMES = 64 };

struct tenant {
  pcap_t *pcap;
  int32_t handle;
  uint32_t link_type;
  size_t max_frame_bytes;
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
  release(slot);
  return status;
}

struct turn {
  struct tenant *tenant;
  struct batch *batch;
};

static int64_t micros_of(const struct timeval *time) { return time->tv_sec * INT64_C(1000000) + time->tv_usec; }

// A stamp before `opened` means that the clock was set back, and must not silence the socket.
static bool predates_group(struct tenant *tenant, const struct timeval *stamp) {
  if (tenant->settled) return false;
  tenant->settled = micros_of(stamp) >= micros_of(&tenant->ready);
  return !tenant->settled && micros_of(stamp) >= micros_of(&tenant->opened);
}

static void append(u_char *context, const struct pcap_pkthdr *header, const u_char *bytes) {
  const struct turn *turn = (const struct turn *)context;
  struct tenant *tenant = turn->tenant;
  struct batch *batch = turn->batch;
  if (predates_group(tenant, &header->ts)) return;
  uint32_t captured = header->caplen < tenant->max_frame_bytes ? header->caplen : tenant->max_frame_bytes;
  memcpy(batch->data + batch->used, bytes, captured);
  batch->frames[batch->count++] = (struct frame){
      .offset = batch->used,
      .captured = captured,
      .wire = header->len > captured ? header->len : captured,
      .seconds = header->ts.tv_sec,
      .micros = header->ts.tv_usec,
      .link_type = tenant->link_type,
  };
  batch->used += captured;
}

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

// Asks only for as many frames as would fit at their largest. False when the socket gave none.
static bool take_turn(int32_t handle, struct batch *batch) {
  struct slot *slot = acquire(handle);
  if (!slot) return false;
  struct tenant *tenant = &slot->tenant;
  size_t room = smaller(batch->max_frames - batch->count, (batch->data_bytes - batch->used) / tenant->max_frame_bytes);
  int taken = 0;
  if (room > 0 && !tenant->status.failure[0]) {
    struct turn turn = {tenant, batch};
    taken = pcap_dispatch(tenant->pcap, smaller(room, TURN_FRAMES), append, (u_char *)&turn);
    if (taken < 0) snprintf(tenant->status.failure, PCAP_ERRBUF_SIZE, "read failed: %.200s", pcap_geterr(tenant->pcap));
  }
  release(slot);
  return taken > 0;
}

// Round robin. A socket that runs dry sits out the rest of the batch, as asking it again costs a system call.
static void fill(const int32_t handles[], size_t count, struct batch *batch) {
  static _Thread_local size_t first;
  int32_t active[MAX_SOCKETS];
  first++;
  for (size_t i = 0; i < count; i++) active[i] = __atomic_load_n(&handles[(first + i) % count], __ATOMIC_ACQUIRE);
  while (count > 0) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
      if (take_turn(active[i], batch)) active[kept++] = active[i];
    count = kept;
  }
}

// Holds no lock while it waits. A descriptor that is closed meanwhile can only end the wait early.
static void wait_for_frames(const int32_t handles[], size_t count, int wait_ms) {
  struct pollfd waits[MAX_SOCKETS];
  nfds_t waiting = 0;
  for (size_t i = 0; i < count; i++) {
    struct slot *slot = acquire(__atomic_load_n(&handles[i], __ATOMIC_ACQUIRE));
    if (!slot) continue;
    if (!slot->tenant.status.failure[0])
      waits[waiting++] = (struct pollfd){.fd = pcap_fileno(slot->tenant.pcap), .events = POLLIN};
    release(slot);
  }
  poll(waits, waiting, wait_ms);
}

void sockets_read(const int32_t handles[], size_t count, struct batch *batch, int wait_ms) {
  count = smaller(count, MAX_SOCKETS);
  fill(handles, count, batch);
  if (batch->count > 0) return;
  wait_for_frames(handles, count, wait_ms);
  fill(handles, count, batch);
}
