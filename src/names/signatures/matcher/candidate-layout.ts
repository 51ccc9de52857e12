// The tables that say which rules are worth trying on a message.
//
//   lists        rule numbers, ascending; each list is closed by END_OF_LIST
//   transports   a row of `TransportWord.Count` for each IP protocol number
//   probes       for each probe: an offset, then the list for each value of the byte there
//   portLists    the list for each port, as in port-table.ts

export const EMPTY_LIST = 0;
/** Above every rule number, so that "cannot beat the best so far" also ends a list. */
export const END_OF_LIST = 0x3fffffff;

export const enum TransportWord {
  /** How many bytes the automaton reads. */
  Reach,
  /** Rules to try on every message. */
  Always,
  ProbesStart,
  ProbesEnd,
  Count,
}

export const PROBE_WORDS = 257;
/** A probe with this offset looks at the low byte of the message's size. */
export const SIZE_PROBE = -1;
