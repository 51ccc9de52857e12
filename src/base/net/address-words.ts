/** An address is four big-endian words. IPv4 is mapped: 0, 0, 0xffff, address. */
export const ADDRESS_WORDS = 4;
export const IPV4_MAPPED = 0xffff;
