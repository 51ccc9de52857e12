#include "group.h"
#include "sockets.h"

#include <arpa/inet.h>
#include <errno.h>
#include <linux/if_ether.h>
#include <string.h>
#include <sys/socket.h>

// The PACKET_FANOUT option is | mode and flags (16 bits) | group id (16 bits) |.
enum { FANOUT_MODE_SHIFT = 16, FANOUT_ID_MASK = 0xffff };

static int descriptor_of(int32_t handle) {
  struct socket *socket = socket_acquire(handle);
  if (!socket) return -1;
  int descriptor = socket->descriptor;
  socket_release(socket);
  return descriptor;
}

static bool bind_to(int member, int index, bool promiscuous, char error[ERROR_BYTES]) {
  struct sockaddr_ll address = {.sll_family = AF_PACKET, .sll_protocol = htons(ETH_P_ALL), .sll_ifindex = index};
  struct packet_mreq everything = {.mr_ifindex = index, .mr_type = PACKET_MR_PROMISC};
  if (bind(member, (struct sockaddr *)&address, sizeof address) != 0) return fail(error, "bind", strerror(errno));
  return !promiscuous || index == 0 ||
         setsockopt(member, SOL_PACKET, PACKET_ADD_MEMBERSHIP, &everything, sizeof everything) == 0 ||
         fail(error, "cannot make it promiscuous", strerror(errno));
}

// The kernel numbers the members in the order in which they join.
static bool join(const int members[], const struct group_options *options, char error[ERROR_BYTES]) {
  int first = members[0];
  uint32_t group = (PACKET_FANOUT_CBPF | PACKET_FANOUT_FLAG_UNIQUEID) << FANOUT_MODE_SHIFT;
  socklen_t size = sizeof group;
  struct sock_fprog program = {options->program_bytes / sizeof(struct sock_filter), options->program};
  bool joined = setsockopt(first, SOL_PACKET, PACKET_FANOUT, &group, size) == 0 &&
                getsockopt(first, SOL_PACKET, PACKET_FANOUT, &group, &size) == 0 &&
                setsockopt(first, SOL_PACKET, PACKET_FANOUT_DATA, &program, sizeof program) == 0;
  group = (PACKET_FANOUT_CBPF << FANOUT_MODE_SHIFT) | (group & FANOUT_ID_MASK);
  for (int i = 1; joined && i < options->sockets; i++)
    joined = setsockopt(members[i], SOL_PACKET, PACKET_FANOUT, &group, size) == 0;
  // Replacing the program waits out every frame that is on its way through the unfinished group.
  joined = joined && setsockopt(first, SOL_PACKET, PACKET_FANOUT_DATA, &program, sizeof program) == 0;
  return joined || fail(error, "cannot share it between workers", strerror(errno));
}

bool group_open(const struct group_options *options, int32_t handles[], char error[ERROR_BYTES]) {
  struct device device;
  if (!device_describe(&device, options->interface, options->filter, options->snap_length, error)) return false;
  int members[MAX_GROUP] = {0};
  bool ok = true;
  for (int i = 0; i < options->sockets; i++) {
    handles[i] = ok ? socket_open(&device, options->buffer_bytes, error) : 0;
    members[i] = descriptor_of(handles[i]);
    ok = handles[i] && bind_to(members[i], device.index, options->promiscuous, error);
  }
  ok = ok && (options->sockets == 1 || join(members, options, error));
  // Only now, since until the group is whole each socket would get its own copy of every frame.
  for (int i = 0; ok && i < options->sockets; i++)
    ok = attach_filter(members[i], &device.kernel_filter) || fail(error, "bad filter", strerror(errno));
  for (int i = 0; !ok && i < options->sockets; i++) socket_close(handles[i]);
  device_free(&device);
  return ok;
}
