// A handle is generation * MAX_SOCKETS + slot, and never 0, so a stale one cannot name a slot's next tenant.
#include "sockets.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MAX_GENERATION = INT32_MAX / MAX_SOCKETS };

static struct slot {
  pthread_mutex_t lock;
  int32_t generation;
  struct socket tenant;
} slots[MAX_SOCKETS];

__attribute__((constructor)) static void init_locks(void) {
  for (int i = 0; i < MAX_SOCKETS; i++) pthread_mutex_init(&slots[i].lock, NULL);
}

struct socket *socket_acquire(int32_t handle) {
  if (handle <= 0) return NULL;
  struct slot *slot = &slots[handle % MAX_SOCKETS];
  pthread_mutex_lock(&slot->lock);
  if (slot->tenant.handle == handle) return &slot->tenant;
  pthread_mutex_unlock(&slot->lock);
  return NULL;
}

void socket_release(struct socket *socket) { pthread_mutex_unlock(&slots[socket->handle % MAX_SOCKETS].lock); }

static bool adopt(struct socket *socket) {
  for (int i = 0; i < MAX_SOCKETS && !socket->handle; i++) {
    struct slot *slot = &slots[i];
    pthread_mutex_lock(&slot->lock);
    if (!slot->tenant.handle) {
      slot->generation = slot->generation % MAX_GENERATION + 1;
      socket->handle = slot->generation * MAX_SOCKETS + i;
      slot->tenant = *socket;
    }
    pthread_mutex_unlock(&slot->lock);
  }
  return socket->handle != 0;
}

static bool copy_device(struct device *copy, const struct device *device) {
  size_t bytes = device->own_filter.bf_len * sizeof(struct bpf_insn);
  struct bpf_insn *code = bytes > 0 ? malloc(bytes) : NULL;
  if (bytes > 0 && !code) return false;
  *copy = *device;
  copy->kernel_filter = (struct sock_fprog){0};
  copy->own_filter.bf_insns = code ? memcpy(code, device->own_filter.bf_insns, bytes) : NULL;
  return true;
}

static void destroy(struct socket *socket) {
  ring_unmap(&socket->ring);
  if (socket->descriptor >= 0) close(socket->descriptor);
  free(socket->device.own_filter.bf_insns);
}

int32_t socket_open(const struct device *device, size_t buffer_bytes, char error[ERROR_BYTES]) {
  struct socket made = {.descriptor = socket(AF_PACKET, (device->is_cooked ? SOCK_DGRAM : SOCK_RAW) | SOCK_CLOEXEC, 0)};
  bool ok = (made.descriptor >= 0 && reject_all(made.descriptor) && copy_device(&made.device, device)) ||
            fail(error, "cannot open a socket", strerror(errno));
  ok = ok && (ring_map(&made.ring, made.descriptor, buffer_bytes) || fail(error, "no rx ring", strerror(errno)));
  ok = ok && (adopt(&made) || fail(error, "too many sockets", "workers times interfaces must not pass 1024"));
  if (!ok) destroy(&made);
  return made.handle;
}

void socket_stop(int32_t handle) {
  struct socket *socket = socket_acquire(handle);
  if (!socket) return;
  reject_all(socket->descriptor);
  socket->is_stopped = true;
  socket_release(socket);
}

void socket_close(int32_t handle) {
  struct socket *socket = socket_acquire(handle);
  if (!socket) return;
  struct socket closed = *socket;
  socket->handle = 0;
  socket_release(&closed);
  destroy(&closed);
}

static bool has_lost_interface(int descriptor) {
  struct sockaddr_ll address = {0};
  socklen_t size = sizeof address;
  return getsockname(descriptor, (struct sockaddr *)&address, &size) == 0 && address.sll_ifindex == -1;
}

struct socket_status socket_status(int32_t handle) {
  struct socket *socket = socket_acquire(handle);
  if (!socket) return (struct socket_status){.failure = "the socket is closed"};
  // The kernel counts from the last time that it was asked, and `tp_packets` includes the drops.
  struct tpacket_stats_v3 since = {0};
  socklen_t size = sizeof since;
  getsockopt(socket->descriptor, SOL_PACKET, PACKET_STATISTICS, &since, &size);
  socket->counts.queued += since.tp_packets - since.tp_drops;
  socket->counts.dropped += since.tp_drops;
  struct socket_status status = {.counts = socket->counts};
  if (has_lost_interface(socket->descriptor)) status.failure = "the interface disappeared";
  socket_release(socket);
  return status;
}
