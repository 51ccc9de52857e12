// Opens one interface's sockets and joins them in a fanout group: see packet(7).
#pragma once

#include "error.h"

#include <stdint.h>

// A fanout group takes 256 sockets at most.
enum { MAX_GROUP = 256 };

struct group_options {
  const char *interface;
  const char *filter;
  int32_t snap_length;
  int32_t buffer_bytes;
  bool promiscuous;
  int32_t sockets;
  // Classic BPF that answers the number of a frame's socket.
  void *program;
  size_t program_bytes;
};

// Opens all of the sockets or none.
bool group_open(const struct group_options *options, int32_t handles[], char error[ERROR_BYTES]);
