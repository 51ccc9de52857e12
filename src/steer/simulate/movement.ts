import type { Random } from '../../generator/random.js';
import { predictedWeights, train } from '../markov.js';
import { visitsAhead } from '../plan/hit-rate.js';
import type { Demand, Node, Topology } from '../topology.js';

/** A stay at an access point. */
export interface Visit {
  readonly ap: Node;
  readonly seconds: number;
}

/** A user. Plans see the two forecasts, which come from earlier visits than those replayed. */
export interface Roamer {
  readonly history: Demand;
  readonly predicted: Demand;
  readonly replayed: readonly Visit[];
}

export interface Campus {
  readonly topology: Topology;
  readonly roamers: readonly Roamer[];
}

/** Forecasts from the first 90% of two or more visits, and keeps the rest to replay. */
export function splitVisits(user: string, visits: readonly Visit[]): Roamer {
  const past = visits.slice(0, -visitsAhead(visits.length));
  const time = new Map<Node, number>();
  for (const { ap, seconds } of past) time.set(ap, (time.get(ap) ?? 0) + seconds);
  return {
    history: { user, addresses: [], requests: time, visits: visits.length },
    predicted: {
      user,
      addresses: [],
      requests: predictedWeights(train(past.map((visit) => visit.ap))),
      visits: visits.length,
    },
    replayed: visits.slice(past.length),
  };
}

export function accessPoints(topology: Topology): Node[] {
  return topology.nodes.filter((node) => node.children.length === 0);
}

export function pickWeighted<T>(weights: ReadonlyMap<T, number>, random: Random): T {
  const items = [...weights];
  let rest = random.next() * items.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [item, weight] of items) {
    rest -= weight;
    if (rest < 0) return item;
  }
  return items[items.length - 1][0];
}

/** Moves a share of the visits to any access point. With one seed, a greater share moves the same visits and more. */
export function scatter(visits: readonly Visit[], share: number, aps: readonly Node[], random: Random): Visit[] {
  return visits.map((visit) => {
    const ap = random.pick(aps);
    return random.chance(share) ? { ...visit, ap } : visit;
  });
}

/** Where the user is at each of `count` evenly spaced moments of their time online. */
export function whereabouts(visits: readonly Visit[], count: number): Node[] {
  const step = visits.reduce((sum, visit) => sum + visit.seconds, 0) / count;
  let index = 0;
  let end = visits[0].seconds;
  return Array.from({ length: count }, (_, i) => {
    while ((i + 0.5) * step >= end && index < visits.length - 1) end += visits[++index].seconds;
    return visits[index].ap;
  });
}
