// The transport of sd_notify(3): a Unix datagram socket, which Node.js lacks.
#include "notify.h"

#include <errno.h>
#include <stddef.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

int notify_send(const char *address, const char *message) {
  struct sockaddr_un to = {.sun_family = AF_UNIX};
  size_t length = strlen(address);
  if (length >= sizeof to.sun_path) return ENAMETOOLONG;
  memcpy(to.sun_path, address, length);
  if (address[0] == '@') to.sun_path[0] = '\0';
  int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
  if (fd < 0) return errno;
  socklen_t to_bytes = offsetof(struct sockaddr_un, sun_path) + length;
  int error = sendto(fd, message, strlen(message), MSG_NOSIGNAL, (struct sockaddr *)&to, to_bytes) < 0 ? errno : 0;
  close(fd);
  return error;
}
