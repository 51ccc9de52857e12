#pragma once

#include <pcap/pcap.h>
#include <stdbool.h>
#include <stdio.h>

enum { ERROR_BYTES = 2 * PCAP_ERRBUF_SIZE };

// Writes the error, and answers false.
static inline bool fail(char error[ERROR_BYTES], const char *step, const char *cause) {
  snprintf(error, ERROR_BYTES, "%.100s: %.400s", step, cause);
  return false;
}
