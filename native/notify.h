#pragma once

// Sends one datagram to a path, or to an abstract address if it begins with '@'. Never waits. Answers 0 or an errno.
int notify_send(const char *address, const char *message);
