import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { Random } from '../../src/generator/random.js';
import { buildTopology, MAX_NODES, readTopology } from '../../src/steer/inputs/topology-file.js';
import { planUser } from '../../src/steer/plan/planner.js';
import { type Demand, type Node, nearest, pathCost, type Topology } from '../../src/steer/topology.js';

const ALGORITHMS = ['exact', 'greedy'] as const;
const worked = readTopology(packagePath('config/steer/topology.yaml'));

function demandOf(topology: Topology, requests: Record<string, number>): Demand {
  const pairs = Object.entries(requests).map(([name, count]) => [topology.byName.get(name) as Node, count] as const);
  return { user: 'u1', addresses: [], requests: new Map(pairs) };
}

const names = (caches: Node[]) => caches.map(({ name }) => name).join();
const costOf = ({ requests }: Demand, caches: Node[]) =>
  [...requests].reduce((sum, [ap, count]) => sum + count * pathCost(ap, nearest(ap, caches)), 0);
const assertClose = (a: number, b: number, note: string) => assert.ok(Math.abs(a - b) < 1e-6, `${note}: ${a}, ${b}`);

function subsets(nodes: readonly Node[], size: number): Node[][] {
  if (size === 0) return [[]];
  return nodes.flatMap((node, i) => subsets(nodes.slice(i + 1), size - 1).map((rest) => [node, ...rest]));
}

function randomCase(random: Random, most: number, cacheShare: number, weight: () => number) {
  const reach = random.pick([2, 4, most]);
  const nodes = Array.from({ length: random.between(1, most) }, (_, i) => ({
    name: `n${i}`,
    parent: i === 0 ? null : `n${random.between(Math.max(0, i - reach), i - 1)}`,
    cache: random.chance(cacheShare),
  }));
  const topology = buildTopology(nodes.reverse());
  const used = nodes.filter(() => random.chance(0.6));
  return { topology, demand: demandOf(topology, Object.fromEntries(used.map(({ name }) => [name, weight()]))) };
}

/** Reverse greedy that prices every step from scratch. */
function naiveGreedy(demand: Demand, k: number) {
  const isAbove = (top: Node, node: Node | null): boolean => !!node && (node === top || isAbove(top, node.parent));
  let caches = [...demand.requests.keys()];
  while (caches.length > k) {
    const merges: Node[][] = [];
    const moves: Node[][] = [];
    for (const cache of caches) {
      const rest = caches.filter((other) => other !== cache);
      if (rest.some((other) => isAbove(cache, other) || isAbove(other, cache))) merges.push(rest);
      if (cache.parent && !rest.includes(cache.parent)) moves.push([...rest, cache.parent]);
    }
    caches = [...merges, ...moves].reduce((a, b) => (costOf(demand, b) < costOf(demand, a) - 1e-9 ? b : a));
  }
  return caches;
}

for (const algorithm of ALGORITHMS) {
  test(`${algorithm} plans the worked tree`, () => {
    const demand = demandOf(worked, { A: 10, B: 8, C: 0, D: 4 });
    const plans = [1, 2, 3, 99].map((k) => planUser(worked, demand, { k, algorithm }));
    assert.deepEqual(
      plans.map(({ caches, cost }) => `${names(caches)} ${cost}`),
      ['L 19', 'A,D 8', 'A,B,D 0', 'A,B,D 0'],
    );
  });

  test(`${algorithm} gives a user without requests the gateway's cache`, () => {
    const { caches, cost } = planUser(worked, demandOf(worked, { A: 0 }), { k: 2, algorithm });
    assert.deepEqual([names(caches), cost], ['G', 0]);
  });

  test(`${algorithm} with auto gives a cache to each haunt, and none to a rare visit`, () => {
    const auto = (requests: Record<string, number>) =>
      names(planUser(worked, demandOf(worked, requests), { k: 'auto', algorithm }).caches);
    assert.equal(auto({ A: 100, D: 1 }), 'A');
    assert.equal(auto({ A: 100, B: 1, D: 80 }), 'A,D');
  });

  test(`${algorithm} plans the longest chain`, () => {
    const chain = buildTopology(
      Array.from({ length: MAX_NODES }, (_, i) => ({ name: `n${i}`, parent: i ? `n${i - 1}` : null })),
    );
    const demand = demandOf(chain, { n0: 5, n5000: 1, [`n${MAX_NODES - 1}`]: 3 });
    assert.equal(names(planUser(chain, demand, { k: 2, algorithm }).caches), `n0,n${MAX_NODES - 1}`);
  });
}

test('single caches on the worked tree cost what the thesis says', () => {
  for (const [only, cost] of Object.entries({ G: 33, L: 19, R: 47, A: 20, B: 22 })) {
    const topology = buildTopology(
      worked.nodes.map(({ name, parent }) => ({ name, parent: parent?.name, cache: name === only })),
    );
    const demand = demandOf(topology, { A: 10, B: 8, D: 4 });
    for (const algorithm of ALGORITHMS) assert.equal(planUser(topology, demand, { k: 2, algorithm }).cost, cost);
  }
});

for (const cacheShare of [0, 0.3, 0.7]) {
  test(`exact equals brute force and greedy never beats it, with a cache share of ${cacheShare}`, () => {
    const random = new Random(8);
    for (let round = 0; round < 400; round++) {
      const { topology, demand } = randomCase(random, 13, cacheShare, () => random.between(0, 9));
      const k = random.between(1, 5);
      const all = subsets(topology.candidates, Math.min(k, topology.candidates.length));
      const [exact, greedy] = ALGORITHMS.map((algorithm) => planUser(topology, demand, { k, algorithm }));
      assertClose(exact.cost, Math.min(...all.map((caches) => costOf(demand, caches))), `round ${round}`);
      assert.ok(greedy.cost >= exact.cost - 1e-6);
      if (k === 1 && cacheShare === 0) assertClose(greedy.cost, exact.cost, `median ${round}`);
      for (const { caches, cost } of [exact, greedy]) {
        assert.ok(caches.length >= 1 && caches.length <= k && new Set(caches).size === caches.length);
        assert.ok(caches.every((cache) => topology.candidates.includes(cache)));
        assertClose(cost, costOf(demand, caches), `round ${round}`);
      }
    }
  });
}

test('greedy ends where a naive reverse greedy does, or lower by its descent', () => {
  const random = new Random(9);
  for (let round = 0; round < 300; round++) {
    const { topology, demand } = randomCase(random, 30, 0, () => 1 + 9 * random.next());
    const k = random.between(2, 5);
    if (demand.requests.size <= k) continue;
    const { caches, cost } = planUser(topology, demand, { k, algorithm: 'greedy' });
    assert.ok(cost <= costOf(demand, naiveGreedy(demand, k)) + 1e-6, `round ${round}`);
    const lower = caches.flatMap((cache, slot) => cache.children.map((child) => caches.with(slot, child)));
    assert.ok(lower.every((moved) => costOf(demand, moved) >= cost - 1e-6));
  }
});
