import { type AddressRange, parsePrefix } from '../../base/net/address.js';
import { buildRangeMap, lookUpRange } from '../../base/net/range-map.js';
import type { Settings } from '../../base/settings/schema.js';
import { RESERVED_NETWORK_NAMES } from '../../base/settings/values.js';

// The campus as a range map. An address's value is its network's number.

export const enum Network {
  Outside,
  /** On campus, in no named network. */
  Campus,
  FirstNamed,
}

/** By number. */
export function networkNames({ named }: Settings['networks']): string[] {
  return [...RESERVED_NETWORK_NAMES.slice(0, Network.FirstNamed), ...Object.keys(named)];
}

/** Every prefix of the campus, with its network's number. Named networks are on campus too. */
export function campusPrefixes({ campus, named }: Settings['networks']): (AddressRange & { value: number })[] {
  return [campus, ...Object.values(named)].flatMap((prefixes, i) =>
    prefixes.map((text) => ({ ...(parsePrefix(text) as AddressRange), value: Network.Campus + i })),
  );
}

export function buildCampusMap(networks: Settings['networks']): Int32Array {
  return buildRangeMap(campusPrefixes(networks));
}

/** Where a flow's two ends are. A thread reuses one instance. */
export class Placement {
  /** Of the client's packets: an index in DIRECTION_NAMES. */
  direction = 0;
  /** The client's, or the server's when the client is outside. */
  network: number = Network.Outside;

  constructor(private readonly campus: Int32Array) {}

  of(words: Int32Array, clientAt: number, serverAt: number): this {
    const client = lookUpRange(this.campus, words, clientAt);
    const server = lookUpRange(this.campus, words, serverAt);
    this.direction = Math.min(client, 1) + 2 * Math.min(server, 1);
    this.network = client || server;
    return this;
  }
}
