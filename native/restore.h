// Makes a frame of the ring look as it does in a capture file, in the room that the kernel leaves before it.
#pragma once

#include "device.h"
#include "ring.h"

#include <arpa/inet.h>
#include <linux/if_ether.h>
#include <pcap/sll.h>
#include <string.h>

struct restored {
  uint8_t *bytes;
  uint32_t captured, wire;
};

static inline void grow_front(struct restored *frame, uint32_t bytes) {
  frame->bytes -= bytes;
  frame->captured += bytes;
  frame->wire += bytes;
}

static inline void restore_cooked_header(struct restored *frame, const struct tpacket3_hdr *header) {
  const struct sockaddr_ll *from = (const void *)((const uint8_t *)header + TPACKET_ALIGN(sizeof *header));
  struct sll_header cooked = {
      .sll_pkttype = htons(from->sll_pkttype),
      .sll_hatype = htons(from->sll_hatype),
      .sll_halen = htons(from->sll_halen),
      .sll_protocol = from->sll_protocol,
  };
  memcpy(cooked.sll_addr, from->sll_addr, SLL_ADDRLEN);
  grow_front(frame, sizeof cooked);
  memcpy(frame->bytes, &cooked, sizeof cooked);
}

// In both headers that can have a tag, it goes before the last field, which is the EtherType.
static inline void restore_tag(struct restored *frame, const struct tpacket3_hdr *header, uint32_t link_type) {
  uint32_t header_bytes = link_type == DLT_EN10MB ? ETH_HLEN : link_type == DLT_LINUX_SLL ? SLL_HDR_LEN : 0;
  if (header_bytes == 0 || frame->captured < header_bytes) return;
  uint32_t before = header_bytes - ETH_TLEN;
  uint16_t type = header->tp_status & TP_STATUS_VLAN_TPID_VALID ? header->hv1.tp_vlan_tpid : ETH_P_8021Q;
  uint16_t tag[] = {htons(type), htons(header->hv1.tp_vlan_tci)};
  grow_front(frame, VLAN_TAG_BYTES);
  memmove(frame->bytes, frame->bytes + VLAN_TAG_BYTES, before);
  memcpy(frame->bytes + before, tag, VLAN_TAG_BYTES);
}

static inline bool passes_own_filter(const struct restored *frame, const struct device *device) {
  if (device->own_filter.bf_len == 0) return true;
  struct pcap_pkthdr lengths = {.caplen = frame->captured, .len = frame->wire};
  return pcap_offline_filter(&device->own_filter, &lengths, frame->bytes) != 0;
}

// Once for each frame. Answers false for one that the device's own filter rejects.
static inline bool restore(struct restored *frame, struct tpacket3_hdr *header, const struct device *device) {
  *frame = (struct restored){(uint8_t *)header + header->tp_mac, header->tp_snaplen, header->tp_len};
  if (device->is_cooked) restore_cooked_header(frame, header);
  if (!device->filters_tagged && !passes_own_filter(frame, device)) return false;
  if (header->tp_status & TP_STATUS_VLAN_VALID) restore_tag(frame, header, device->link_type);
  if (device->filters_tagged && !passes_own_filter(frame, device)) return false;
  if (frame->captured > device->snap_length) frame->captured = device->snap_length;
  return true;
}
