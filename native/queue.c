// Speaks nfnetlink_queue (linux/netfilter/nfnetlink_queue.h). It reads the kernel's attributes, and no packet.
#include "queue.h"

#include <arpa/inet.h>
#include <errno.h>
#include <linux/netfilter.h>
#include <linux/netfilter/nfnetlink_queue.h>
#include <linux/netlink.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

enum {
  LINKTYPE_RAW = 101,
  // What the kernel's headers and attributes add to a packet, at most.
  ENVELOPE_BYTES = 1024,
  // A verdict takes 40 bytes, and one write must fit the socket's default send buffer.
  REQUEST_BYTES = 16384,
  VERDICT_BYTES = 64,
  // The receive buffer, for each packet that the queue may hold.
  BUFFER_BYTES_A_PACKET = 4096,
  // Ids that a closing queue accepts beyond the last that it read. The kernel compares them modulo 2^32.
  ALL_LATER_IDS = 1 << 30,
};

struct queue {
  int socket;
  uint16_t number;
  uint32_t copy_bytes, last_id;
  // Messages that wait to be sent, and the last of them.
  size_t used;
  struct nlmsghdr *message;
  _Alignas(struct nlmsghdr) uint8_t request[REQUEST_BYTES];
};

static void *append(struct queue *queue, size_t bytes) {
  void *at = memset(queue->request + queue->used, 0, NLMSG_ALIGN(bytes));
  queue->used += NLMSG_ALIGN(bytes);
  return at;
}

static void begin_message(struct queue *queue, uint16_t type, uint16_t flags) {
  queue->message = append(queue, NLMSG_LENGTH(sizeof(struct nfgenmsg)));
  queue->message->nlmsg_len = NLMSG_LENGTH(sizeof(struct nfgenmsg));
  queue->message->nlmsg_type = NFNL_SUBSYS_QUEUE << 8 | type;
  queue->message->nlmsg_flags = NLM_F_REQUEST | flags;
  ((struct nfgenmsg *)NLMSG_DATA(queue->message))->res_id = htons(queue->number);
}

static void put(struct queue *queue, uint16_t type, const void *value, size_t bytes) {
  struct nlattr *attribute = append(queue, NLA_HDRLEN + bytes);
  attribute->nla_type = type;
  attribute->nla_len = NLA_HDRLEN + bytes;
  memcpy(attribute + 1, value, bytes);
  queue->message->nlmsg_len += NLA_ALIGN(attribute->nla_len);
}

static void put_number(struct queue *queue, uint16_t type, uint32_t value) {
  uint32_t big_endian = htonl(value);
  put(queue, type, &big_endian, sizeof big_endian);
}

static bool send_messages(struct queue *queue) {
  ssize_t sent;
  do sent = send(queue->socket, queue->request, queue->used, 0);
  while (sent < 0 && errno == EINTR);
  queue->used = 0;
  return sent >= 0;
}

static void begin_verdict(struct queue *queue, uint16_t type, uint32_t id) {
  struct nfqnl_msg_verdict_hdr verdict = {.verdict = htonl(NF_ACCEPT), .id = htonl(id)};
  begin_message(queue, type, 0);
  put(queue, NFQA_VERDICT_HDR, &verdict, sizeof verdict);
}

// No acknowledgement is asked for, since packets could arrive before it. A refusal is there when `send` returns.
static bool configure(struct queue *queue, uint32_t length) {
  struct nfqnl_msg_config_cmd command = {.command = NFQNL_CFG_CMD_BIND};
  struct nfqnl_msg_config_params copy = {.copy_range = htonl(queue->copy_bytes), .copy_mode = NFQNL_COPY_PACKET};
  uint32_t flags = NFQA_CFG_F_FAIL_OPEN | NFQA_CFG_F_GSO;
  begin_message(queue, NFQNL_MSG_CONFIG, 0);
  put(queue, NFQA_CFG_CMD, &command, sizeof command);
  put(queue, NFQA_CFG_PARAMS, &copy, sizeof copy);
  put_number(queue, NFQA_CFG_QUEUE_MAXLEN, length);
  put_number(queue, NFQA_CFG_MASK, flags);
  put_number(queue, NFQA_CFG_FLAGS, flags);
  if (!send_messages(queue)) return false;

  struct {
    struct nlmsghdr header;
    struct nlmsgerr refusal;
  } reply = {0};
  if (recv(queue->socket, &reply, sizeof reply, MSG_PEEK | MSG_DONTWAIT) < (ssize_t)sizeof reply) return true;
  errno = -reply.refusal.error;
  return reply.header.nlmsg_type != NLMSG_ERROR;
}

struct queue *queue_open(uint16_t number, uint32_t length, uint32_t copy_bytes) {
  struct queue *queue = calloc(1, sizeof *queue);
  if (!queue) return NULL;
  queue->number = number;
  queue->copy_bytes = copy_bytes;
  queue->socket = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_NETFILTER);
  if (queue->socket >= 0) {
    // A full buffer, like a full queue, lets packets pass. That is no error.
    int on = 1, buffer_bytes = (int)(length * BUFFER_BYTES_A_PACKET);
    setsockopt(queue->socket, SOL_NETLINK, NETLINK_NO_ENOBUFS, &on, sizeof on);
    setsockopt(queue->socket, SOL_SOCKET, SO_RCVBUFFORCE, &buffer_bytes, sizeof buffer_bytes);
    if (configure(queue, length)) return queue;
  }
  int cause = errno;
  if (queue->socket >= 0) close(queue->socket);
  free(queue);
  errno = cause;
  return NULL;
}

static uint32_t number_at(const void *at) {
  uint32_t big_endian;
  memcpy(&big_endian, at, sizeof big_endian);
  return ntohl(big_endian);
}

// Answers whether the message, which lies in `data`, was a queued packet.
static bool index_packet(const uint8_t *data, size_t start, size_t end, struct frame *frame, struct verdict *verdict) {
  struct nlmsghdr header;
  if (end - start < sizeof header) return false;
  memcpy(&header, data + start, sizeof header);
  if (header.nlmsg_type != (NFNL_SUBSYS_QUEUE << 8 | NFQNL_MSG_PACKET)) return false;
  *frame = (struct frame){.link_type = LINKTYPE_RAW};
  *verdict = (struct verdict){0};
  struct nlattr attribute;
  for (size_t at = start + NLMSG_SPACE(sizeof(struct nfgenmsg)); at + NLA_HDRLEN <= end;
       at += NLA_ALIGN(attribute.nla_len)) {
    memcpy(&attribute, data + at, sizeof attribute);
    if (attribute.nla_len < NLA_HDRLEN || at + attribute.nla_len > end) break;
    size_t value = at + NLA_HDRLEN, bytes = attribute.nla_len - NLA_HDRLEN;
    uint32_t number = bytes >= sizeof number ? number_at(data + value) : 0;
    int type = attribute.nla_type & NLA_TYPE_MASK;
    if (type == NFQA_PACKET_HDR)
      verdict->id = number;
    else if (type == NFQA_MARK)
      verdict->mark = number;
    else if (type == NFQA_CAP_LEN)
      frame->wire = number;
    else if (type == NFQA_PAYLOAD) {
      frame->offset = value;
      frame->captured = bytes;
    }
  }
  if (frame->wire < frame->captured) frame->wire = frame->captured;
  return true;
}

void queue_read(struct queue *queue, struct batch *batch, struct verdict verdicts[], int wait_ms) {
  // A negative descriptor, once the queue is closed, makes this a plain wait.
  if (poll(&(struct pollfd){.fd = queue->socket, .events = POLLIN}, 1, wait_ms) <= 0) return;
  struct timeval now;
  gettimeofday(&now, NULL);
  size_t room = queue->copy_bytes + ENVELOPE_BYTES;
  while (batch->count < batch->max_frames && batch->used + room <= batch->data_bytes) {
    ssize_t got = recv(queue->socket, batch->data + batch->used, room, MSG_DONTWAIT);
    if (got <= 0) return;
    struct frame *frame = &batch->frames[batch->count];
    if (!index_packet(batch->data, batch->used, batch->used + got, frame, &verdicts[batch->count])) continue;
    frame->seconds = now.tv_sec;
    frame->micros = now.tv_usec;
    queue->last_id = verdicts[batch->count++].id;
    batch->used += NLMSG_ALIGN(got);
  }
}

void queue_accept(struct queue *queue, const struct verdict verdicts[], size_t count) {
  for (size_t i = 0; i < count && queue->socket >= 0; i++) {
    begin_verdict(queue, NFQNL_MSG_VERDICT, verdicts[i].id);
    put_number(queue, NFQA_MARK, verdicts[i].mark);
    if (i + 1 == count || queue->used + VERDICT_BYTES > REQUEST_BYTES) send_messages(queue);
  }
}

void queue_close(struct queue *queue) {
  if (queue->socket < 0) return;
  // The kernel drops what a queue holds when it is unbound. With a length of 0 it takes no more, and fails open.
  begin_verdict(queue, NFQNL_MSG_VERDICT_BATCH, queue->last_id + ALL_LATER_IDS);
  begin_message(queue, NFQNL_MSG_CONFIG, 0);
  put_number(queue, NFQA_CFG_QUEUE_MAXLEN, 0);
  begin_verdict(queue, NFQNL_MSG_VERDICT_BATCH, queue->last_id + ALL_LATER_IDS);
  send_messages(queue);
  close(queue->socket);
  queue->socket = -1;
}

void queue_free(struct queue *queue) {
  queue_close(queue);
  free(queue);
}
