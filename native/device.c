#include "device.h"

#include <errno.h>
#include <linux/if_arp.h>
#include <linux/if_packet.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { LINKTYPE_RAW = 101, WHOLE_FRAME = 262144 };

// Loopback shows each frame as it leaves, and again as it arrives. Dropped here, the first is in no count either.
static const struct sock_filter WITHOUT_LOOPBACK_DOUBLES[] = {
    BPF_STMT(BPF_LD | BPF_W | BPF_ABS, SKF_AD_OFF + SKF_AD_PKTTYPE),
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, PACKET_OUTGOING, 0, 3),
    BPF_STMT(BPF_LD | BPF_W | BPF_ABS, SKF_AD_OFF + SKF_AD_HATYPE),
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, ARPHRD_LOOPBACK, 0, 1),
    BPF_STMT(BPF_RET | BPF_K, 0),
};
enum { PROLOGUE_LENGTH = sizeof WITHOUT_LOOPBACK_DOUBLES / sizeof(struct sock_filter) };

bool attach_filter(int socket, const struct sock_fprog *filter) {
  return setsockopt(socket, SOL_SOCKET, SO_ATTACH_FILTER, filter, sizeof *filter) == 0;
}

bool reject_all(int socket) {
  struct sock_filter reject = BPF_STMT(BPF_RET | BPF_K, 0);
  return attach_filter(socket, &(struct sock_fprog){1, &reject});
}

static bool compile(pcap_t *pcap, const char *filter, struct bpf_program *code, char error[ERROR_BYTES]) {
  return pcap_compile(pcap, code, filter, 1, PCAP_NETMASK_UNKNOWN) == 0 || fail(error, "bad filter", pcap_geterr(pcap));
}

// The result reads a frame as a capture file holds it.
static bool compile_plain(int link_type, const char *filter, struct bpf_program *code, char error[ERROR_BYTES]) {
  pcap_t *pcap = pcap_open_dead(link_type, UINT16_MAX);
  if (!pcap) return fail(error, "cannot compile a filter", strerror(ENOMEM));
  bool ok = compile(pcap, filter, code, error);
  pcap_close(pcap);
  return ok;
}

bool filter_compiles(const char *filter, int link_type, char error[ERROR_BYTES]) {
  struct bpf_program code;
  bool ok = compile_plain(link_type, filter, &code, error);
  if (ok) pcap_freecode(&code);
  return ok;
}

// Whether the program loads what only the kernel knows of a frame, such as its direction or a stripped tag.
static bool asks_kernel(const struct bpf_program *code) {
  for (u_int i = 0; i < code->bf_len; i++) {
    const struct bpf_insn *step = &code->bf_insns[i];
    if (BPF_CLASS(step->code) == BPF_LD && BPF_MODE(step->code) == BPF_ABS && (int32_t)step->k < 0) return true;
  }
  return false;
}

static bool keep_own_filter(struct device *device, pcap_t *pcap, const char *filter, char error[ERROR_BYTES]) {
  struct bpf_program *code = &device->own_filter;
  if (!asks_kernel(code)) return true;
  pcap_freecode(code);
  device->filters_tagged = true;
  return compile_plain(pcap_datalink(pcap), filter, code, error) &&
         (!asks_kernel(code) ||
          fail(error, "bad filter", "the kernel refuses to run it, and only the kernel knows inbound from outbound"));
}

// libpcap adapts a filter to the socket as it attaches it, and the kernel gives the result back: see socket(7).
static bool take_filter(struct device *device, pcap_t *pcap, const char *filter, char error[ERROR_BYTES]) {
  if (!compile(pcap, filter, &device->own_filter, error)) return false;
  if (pcap_setfilter(pcap, &device->own_filter) != 0) return fail(error, "bad filter", pcap_geterr(pcap));
  struct sock_filter *code = calloc(PROLOGUE_LENGTH + BPF_MAXINSNS, sizeof *code);
  if (!code) return fail(error, "cannot compile a filter", strerror(ENOMEM));
  memcpy(code, WITHOUT_LOOPBACK_DOUBLES, sizeof WITHOUT_LOOPBACK_DOUBLES);
  device->kernel_filter.filter = code;
  // This option counts in instructions.
  socklen_t length = BPF_MAXINSNS;
  if (getsockopt(pcap_fileno(pcap), SOL_SOCKET, SO_GET_FILTER, code + PROLOGUE_LENGTH, &length) != 0)
    return fail(error, "cannot read the filter back", strerror(errno));
  device->kernel_filter.len = PROLOGUE_LENGTH + length;
  // The prologue may be what takes it past the kernel's limits.
  if (length > 0 && reject_all(pcap_fileno(pcap)) && attach_filter(pcap_fileno(pcap), &device->kernel_filter)) {
    pcap_freecode(&device->own_filter);
    return true;
  }
  code[PROLOGUE_LENGTH] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, WHOLE_FRAME);
  device->kernel_filter.len = PROLOGUE_LENGTH + 1;
  return keep_own_filter(device, pcap, filter, error);
}

static bool take_link(struct device *device, pcap_t *pcap, char error[ERROR_BYTES]) {
  struct sockaddr_ll address = {0};
  socklen_t address_size = sizeof address;
  int type = 0;
  socklen_t type_size = sizeof type;
  if (getsockname(pcap_fileno(pcap), (struct sockaddr *)&address, &address_size) != 0 ||
      address.sll_family != AF_PACKET || getsockopt(pcap_fileno(pcap), SOL_SOCKET, SO_TYPE, &type, &type_size) != 0)
    return fail(error, "not a network interface", "only the cap back end can read it");
  device->index = address.sll_ifindex;
  device->is_cooked = type == SOCK_DGRAM;
  // It is the default in every release so far.
  if (device->index == 0) pcap_set_datalink(pcap, DLT_LINUX_SLL);
  // Of the types that Linux gives, only raw IP has a DLT_ value that is not its LINKTYPE_ value.
  device->link_type = pcap_datalink(pcap) == DLT_RAW ? LINKTYPE_RAW : pcap_datalink(pcap);
  return true;
}

bool device_describe(struct device *device, const char *name, const char *filter, int snap_length,
                     char error[ERROR_BYTES]) {
  *device = (struct device){.snap_length = snap_length};
  pcap_t *pcap = pcap_create(name, error);
  if (!pcap) return false;
  pcap_set_snaplen(pcap, snap_length);
  int result = pcap_activate(pcap);
  bool ok = (result >= 0 || fail(error, pcap_statustostr(result), pcap_geterr(pcap))) &&
            take_link(device, pcap, error) && take_filter(device, pcap, filter, error);
  pcap_close(pcap);
  if (!ok) device_free(device);
  return ok;
}

void device_free(struct device *device) {
  free(device->kernel_filter.filter);
  pcap_freecode(&device->own_filter);
}
