import { UsageError } from '../../base/errors.js';
import { cacheFor, type UserCaches } from '../plan/steering.js';
import type { Node, Topology } from '../topology.js';
import { canonicalMac, sourceMatch } from './address.js';
import { type Match, PROTOCOL_TCP, type Rule } from './switch.js';

const HTTP_PORT = 80;

export interface SteeredUser extends UserCaches {
  readonly user: string;
  readonly addresses: readonly string[];
}

/** What marks the rules as ours, and where in a switch they go. */
export type Placement = Pick<Rule, 'cookie' | 'table' | 'priority'>;

/** The rules for each node with client ports. Throws if the inputs cannot be turned into rules. */
export function rulesFor(
  topology: Topology,
  users: readonly SteeredUser[],
  placement: Placement,
): Map<Node, () => Rule[]> {
  const edges = topology.nodes.filter((node) => node.clientPorts.length > 0);
  if (edges.length === 0) {
    throw new UsageError('no node has client_ports; in the topology, list the ports on which users enter each switch');
  }
  const sources = sourcesOf(users);
  const shared = [...new Set(users.map((user) => user.shared))].flatMap((some) => [...(some?.hitRates.keys() ?? [])]);
  const macs = new Map([...users.flatMap(({ caches }) => caches), ...shared].map((cache) => [cache, macOf(cache)]));
  const rulesAt = (node: Node): Rule[] =>
    sources.flatMap(({ owner, source }) => {
      const cache = cacheFor(node, owner);
      if (!cache) return [];
      return node.clientPorts.map((port) => ({
        ...placement,
        // Without in_port the rule would also catch frames that another switch has already steered.
        match: { in_port: port, ...source, nw_proto: PROTOCOL_TCP, tp_dst: HTTP_PORT },
        cacheMac: macs.get(cache) as string,
        user: owner.user,
        cache: cache.name,
      }));
    });
  // Made on demand, since a campus has users × ports of them and most are already in place.
  return new Map(edges.map((node) => [node, () => rulesAt(node)]));
}

interface Source {
  readonly owner: SteeredUser;
  readonly source: Match;
}

function sourcesOf(users: readonly SteeredUser[]): Source[] {
  const sources = new Map<string, Source>();
  for (const owner of users.filter(({ caches, shared }) => caches.length > 0 || shared)) {
    const name = JSON.stringify(owner.user);
    for (const address of owner.addresses) {
      const source = sourceMatch(address);
      if (!source)
        throw new UsageError(`user ${name}: ${JSON.stringify(address)} is not one IP or MAC address; correct it`);
      const key = JSON.stringify(source);
      const other = sources.get(key)?.owner ?? owner;
      if (other !== owner) {
        throw new UsageError(
          `${address} belongs to both ${JSON.stringify(other.user)} and ${name}; give it to one user`,
        );
      }
      sources.set(key, { owner, source });
    }
  }
  return [...sources.values()];
}

function macOf(cache: Node): string {
  const mac = canonicalMac(cache.cache?.mac ?? '');
  if (mac) return mac;
  throw new UsageError(
    `${cache.place}: the plan uses a cache at ${JSON.stringify(cache.name)}, which has no MAC address; add cache: { mac: … }`,
  );
}
