import { UsageError } from '../../../base/errors.js';
import type { AddressRange } from '../../../base/net/address.js';
import { buildRangeMap, lookUpRange, type ValuedRange } from '../../../base/net/range-map.js';
import type { Service } from '../language/definition.js';
import { LIMITS } from '../limits.js';
import type { Tables } from './image.js';
import { PORT_KEYS, packPortTable, portKey } from './port-table.js';

// Applications by the server's address and port.
//
//   serverRanges       a range map from an address to the group of its narrowest prefix, or 0
//   serverGroups       for each prefix: the group of the prefix around it, a count, and that many of:
//                      first service, last service, application      (a service is transport << 16 | port)
//   portApplications   a port table, for applications that have no addresses

const enum Group {
  Outer,
  Count,
  Entries,
}

const ENTRY_WORDS = 3;
const LAST_SERVICE = 0xffffff;

export interface PortClaim {
  id: number;
  place: string;
  ports: readonly Service[];
}

export interface ServerClaim extends PortClaim {
  prefix: AddressRange;
}

type ServerTables = Pick<Tables, 'serverRanges' | 'serverGroups'>;

/** An id for each port, or 0. The first claim wins. */
export function buildPortTable(claims: readonly PortClaim[]): Int32Array {
  const table = new Int32Array(PORT_KEYS);
  let entries = 0;
  for (const { id, place, ports: services } of claims.toReversed()) {
    for (const { transport, ports } of services) {
      entries += ports[1] - ports[0] + 1;
      if (entries > LIMITS.portEntries) {
        throw new UsageError(`${place}: port ranges cover more than ${LIMITS.portEntries} ports in all; narrow them`);
      }
      table.fill(id, portKey(transport, ports[0]), portKey(transport, ports[1]) + 1);
    }
  }
  return packPortTable(table);
}

function entriesOf({ id, ports: services }: ServerClaim): number[][] {
  if (services.length === 0) return [[0, LAST_SERVICE, id]];
  return services.map(({ transport, ports }) => [(transport << 16) | ports[0], (transport << 16) | ports[1], id]);
}

/** The narrowest prefix wins; then a claim with ports; then the first. */
export function buildServerGroups(claims: readonly ServerClaim[]): ServerTables {
  const sorted = claims.toSorted(
    (a, b) =>
      Number(a.prefix.first - b.prefix.first) ||
      Number(b.prefix.last - a.prefix.last) ||
      Math.sign(b.ports.length) - Math.sign(a.ports.length),
  );
  const words = [0];
  const groups: ValuedRange[] = [];
  const around: ValuedRange[] = [];
  for (const claim of sorted) {
    const { first, last } = claim.prefix;
    let group = groups.at(-1);
    if (group?.first !== first || group.last !== last) {
      while (around.length > 0 && around[around.length - 1].last < first) around.pop();
      group = { first, last, value: words.length };
      words.push(around.at(-1)?.value ?? 0, 0);
      groups.push(group);
      around.push(group);
    }
    for (const entry of entriesOf(claim)) {
      words.push(...entry);
      words[group.value + Group.Count]++;
    }
  }
  return { serverRanges: buildRangeMap(groups), serverGroups: Int32Array.from(words) };
}

export function lookUpServer(
  { serverRanges, serverGroups: groups }: ServerTables,
  words: Int32Array,
  at: number,
  transport: number,
  port: number,
): number {
  const service = (transport << 16) | port;
  let group = groups.length > 1 ? lookUpRange(serverRanges, words, at) : 0;
  for (; group !== 0; group = groups[group + Group.Outer]) {
    const end = group + Group.Entries + ENTRY_WORDS * groups[group + Group.Count];
    for (let entry = group + Group.Entries; entry < end; entry += ENTRY_WORDS) {
      if (service >= groups[entry] && service <= groups[entry + 1]) return groups[entry + 2];
    }
  }
  return 0;
}
