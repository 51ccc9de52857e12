import { hasPorts, Transport } from '../../../base/net/transports.js';

// A value for each TCP and UDP port. Equal pages of 64 ports are stored once, so that clients' ports, which are
// all over the range, meet in one empty page that stays in the processor's cache.
//
//   | where each page starts | page | page | ... |

export const PORT_KEYS = 2 << 16;
const PAGE_SHIFT = 6;
const PAGE_KEYS = 1 << PAGE_SHIFT;

/** For a transport that `hasPorts`. */
export function portKey(transport: number, port: number): number {
  return transport === Transport.Udp ? port | (1 << 16) : port;
}

/** `values` are by `portKey`. */
export function packPortTable(values: Int32Array): Int32Array {
  const table = new Array<number>(PORT_KEYS / PAGE_KEYS).fill(0);
  const starts = new Map<string, number>();
  for (let key = 0; key < PORT_KEYS; key += PAGE_KEYS) {
    const page = values.subarray(key, key + PAGE_KEYS);
    const content = page.join();
    const start = starts.get(content) ?? table.push(...page) - PAGE_KEYS;
    starts.set(content, start);
    table[key >> PAGE_SHIFT] = start;
  }
  return Int32Array.from(table);
}

/** 0 for a transport without ports. */
export function lookUpPort(table: Int32Array, transport: number, port: number): number {
  return hasPorts(transport) ? table[table[portKey(transport, port) >> PAGE_SHIFT] + (port & (PAGE_KEYS - 1))] : 0;
}
