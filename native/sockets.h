// The table of open sockets. The main thread opens, watches and closes them while workers read.
//
// A handle holds in every thread of the process. A closed or unknown one is ignored everywhere.
#pragma once

#include "device.h"
#include "prefetch.h"
#include "ring.h"

// While an interface is opened again, it has its old sockets and its new ones.
enum { MAX_SOCKETS = 2048 };

// Frames since the socket was opened. Those that the ring took and that are not read yet are waiting in it.
struct socket_counts {
  // The kernel's own counts: what passed its filter and found room in the ring, and what found none.
  uint64_t queued, dropped;
  uint64_t read;
  // How often a reader came for frames and found none.
  uint64_t empty_reads;
};

struct socket {
  int32_t handle;
  int descriptor;
  bool is_stopped;
  struct ring ring;
  struct prefetch prefetch;
  struct socket_counts counts;
  // A socket has its own copy of `own_filter`, and no `kernel_filter`.
  struct device device;
};

struct socket_status {
  struct socket_counts counts;
  // NULL while the socket can be read.
  const char *failure;
};

// Answers the handle of a socket that is not bound yet and whose filter rejects everything, or 0.
int32_t socket_open(const struct device *device, size_t buffer_bytes, char error[ERROR_BYTES]);
// Answers the socket, locked until `socket_release`, or NULL.
struct socket *socket_acquire(int32_t handle);
void socket_release(struct socket *socket);
struct socket_status socket_status(int32_t handle);
// The socket takes and gives no more frames, so its counts are final.
void socket_stop(int32_t handle);
void socket_close(int32_t handle);
