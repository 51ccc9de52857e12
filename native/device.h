// What libpcap knows of an interface, and what it makes of a filter for it. libpcap captures nothing for us.
#pragma once

#include "error.h"

#include <linux/filter.h>
#include <stdint.h>

struct device {
  // 0 stands for every interface.
  int index;
  // A LINKTYPE_ value.
  uint32_t link_type;
  // The kernel strips the link's own header, and a LINKTYPE_LINUX_SLL header takes its place.
  bool is_cooked;
  uint32_t snap_length;
  // For the kernel. It also cuts frames to the snap length, unless there is an own filter to read them.
  struct sock_fprog kernel_filter;
  // Empty unless the kernel refuses the filter, as it does a very long one or one with a loop.
  struct bpf_program own_filter;
  // The own filter looks for a VLAN tag in the frame, so it runs once the tag is back.
  bool filters_tagged;
};

// After a success, the caller frees the device.
bool device_describe(struct device *device, const char *name, const char *filter, int snap_length,
                     char error[ERROR_BYTES]);
void device_free(struct device *device);

// Both answer false with the cause in errno.
bool attach_filter(int socket, const struct sock_fprog *filter);
bool reject_all(int socket);

// Compiles a filter for a DLT_ link type, which needs neither an interface nor a privilege.
bool filter_compiles(const char *filter, int link_type, char error[ERROR_BYTES]);
