import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { Random } from '../../src/generator/random.js';
import { rulesFor } from '../../src/steer/apply/rules.js';
import { buildTopology, readTopology } from '../../src/steer/inputs/topology-file.js';
import { readPlan } from '../../src/steer/plan/file.js';
import { hitModel } from '../../src/steer/plan/hit-rate.js';
import { planUserWithMisses } from '../../src/steer/plan/miss-aware.js';
import { SharedCaches } from '../../src/steer/plan/steering.js';
import { linkIndexOf } from '../../src/steer/plan/tree-index.js';
import type { Node } from '../../src/steer/topology.js';
import { Workload } from '../../src/steer/workload.js';
import { flowsift, scratch } from '../support/cli.js';

const TOPOLOGY = packagePath('config/steer/topology.yaml');
const REQUESTS = packagePath('config/steer/requests.csv');
const plan = (...args: string[]) =>
  flowsift(['steer', 'plan', '--topology', TOPOLOGY, '--requests', REQUESTS, ...args]);
const planned = (...args: string[]) => JSON.parse(plan('--json', ...args).stdout);
const wayUp = (node: Node | null): Node[] => (node ? [node, ...wayUp(node.parent)] : []);

function subsets(nodes: readonly Node[], most: number): Node[][] {
  if (most === 0) return [[]];
  return [[], ...nodes.flatMap((node, i) => subsets(nodes.slice(i + 1), most - 1).map((rest) => [node, ...rest]))];
}

function links(ap: Node, cache: Node, rate: number): number {
  const [a, b] = [wayUp(ap), wayUp(cache)];
  return a.length + b.length - 2 * a.filter((node) => b.includes(node)).length + (1 - rate) * b.length;
}

test('the miss-aware plan equals brute force', () => {
  const random = new Random(20);
  const sizes = new Set<number>();
  for (let round = 0; round < 1000; round++) {
    const [reach, cacheShare] = [random.pick([2, 4, 12]), random.pick([0, 0.3, 0.7])];
    const topology = buildTopology(
      Array.from({ length: random.between(1, 12) }, (_, i) => ({
        name: `n${i}`,
        parent: i === 0 ? null : `n${random.between(Math.max(0, i - reach), i - 1)}`,
        cache: random.chance(cacheShare),
      })),
    );
    const { nodes, candidates } = topology;
    const requests = new Map(nodes.filter(() => random.chance(0.6)).map((node) => [node, random.between(0, 9)]));
    const passed = new Set([...requests].flatMap(([ap, count]) => (count > 0 ? wayUp(ap) : [])));
    const newcomer = nodes.map(() => (random.chance(0.5) ? 0 : 0.4 * random.next()));
    const bonus = nodes.map((node) => (passed.has(node) ? 0.6 * random.next() : 0));
    const cooling = random.pick([1, 0.9, 0.6]);
    const rate = ({ id }: Node, count: number) => newcomer[id] + bonus[id] * cooling ** (count - 1);
    const cheapest = (ap: Node, own: readonly Node[]) =>
      Math.min(
        wayUp(ap).length,
        ...candidates.map((cache) =>
          links(ap, cache, own.includes(cache) ? rate(cache, own.length) : newcomer[cache.id]),
        ),
      );
    const costOf = (own: readonly Node[]) => [...requests].reduce((sum, [ap, n]) => sum + n * cheapest(ap, own), 0);

    const k = random.between(1, 4);
    const shared = new SharedCaches(topology, new Map(candidates.map((cache) => [cache, newcomer[cache.id]])));
    const load = new Workload(linkIndexOf(topology), { user: 'u', addresses: [], requests });
    const { caches, cost } = planUserWithMisses(load, k, shared, rate);
    assert.ok(Math.abs(cost - Math.min(...subsets(candidates, k).map(costOf))) < 1e-6, `round ${round}`);
    assert.ok(Math.abs(cost - costOf(caches)) < 1e-6, `round ${round}`);
    assert.ok(caches.length <= k && caches.every((cache) => candidates.includes(cache)));
    sizes.add(caches.length);
  }
  assert.equal(sizes.size, 5);
});

test('a cache is colder with fewer users, less storage, or fewer of the requests of a user', () => {
  const [pooled, each] = [false, true].map((perCache) => hitModel(100, 0.1, { bytes: 20e6, perCache }));
  assert.ok(pooled(0.1, 1)(1) < pooled(1, 1)(1));
  assert.ok(pooled(0.1, 1)(1) < each(0.1, 1)(1));
  assert.ok(each(0.1, 1)(0.5) < each(0.1, 1)(1));
  assert.equal(pooled(0, 1)(1), 0);
});

test('a given hit rate prices the worked tree as on paper', () => {
  // Each of 22 requests crosses 3 links, and a gateway cache spares a quarter of them the uplink.
  const { expected } = planned('--hit-rate', '25%');
  assert.deepEqual([expected.no_cache.traffic, expected.gateway.traffic, expected.gateway.hit_rate], [66, 60.5, 0.25]);
  // With k = 1 the cache is at L: 18 requests cross 1 link, and 4 cross 3.
  assert.equal(planned('--hit-rate', '1', '-k', '1').expected.plan.traffic, 30);
  const useless = planned('--hit-rate', '0', '--miss-aware');
  assert.deepEqual([useless.shared, useless.users[0].caches, useless.cost], [[], [], 66]);
});

test("the thesis's plan warns that others do better, and apply repeats it", () => {
  const { stdout, stderr } = plan('--json');
  const [warning] = JSON.parse(stdout).warnings;
  assert.match(warning, /a gateway cache would save .* building caches would save .*--miss-aware/);
  assert.equal(stderr, `warning: ${warning}\n`);
  assert.match(plan().stdout, /^building caches +2 +\d+\.\d% +\d+\.\d%$/m);
  // Nobody has an address, so apply stops before it calls a switch.
  const applied = flowsift(['steer', 'apply', '--topology', TOPOLOGY, '--plan', scratch('warned.json', stdout)]);
  assert.ok(applied.stderr.includes(warning));
});

test('the miss-aware plan beats both placements on the worked tree, and reads back', () => {
  const { stdout, stderr } = plan('--miss-aware', '--json');
  const { expected, users } = JSON.parse(stdout);
  assert.equal(stderr, '');
  assert.equal(users[0].gateway_cost, expected.gateway.traffic);
  assert.ok(expected.plan.saving > Math.max(expected.gateway.saving, expected.buildings.saving));
  assert.deepEqual(
    readPlan(scratch('aware.json', stdout), readTopology(TOPOLOGY)).users[0].hitRates,
    users[0].hit_rates,
  );
});

test('rules lead to an own cache, else to a shared one, and nowhere if the detour would add traffic', () => {
  const topology = readTopology(TOPOLOGY);
  const users = [
    { user: 'regular', caches: ['A'], hit_rates: [0.3], addresses: ['10.0.0.1'] },
    { user: 'guest', caches: [], hit_rates: [], addresses: ['10.0.0.2'] },
  ];
  const read = (body: object) => readPlan(scratch('rules.json', JSON.stringify({ version: 2, ...body })), topology);
  const steered = read({ users, shared: [{ cache: 'L', hit_rate: 0.2 }] }).users;
  const rules = [...rulesFor(topology, steered, { cookie: 1n, priority: 1, table: 0 })];
  assert.deepEqual(
    rules.flatMap(([ap, at]) => at().map(({ user, cache }) => `${ap.name} ${user} ${cache}`)),
    ['A regular A', 'A guest L', 'B regular L', 'B guest L'],
  );
  assert.throws(() => read({ users: [{ user: 'u', caches: ['A'] }] }), /hit_rates/);
  assert.throws(() => read({ users, shared: [{ cache: 'L', hit_rate: 30 }] }), /from 0 to 1/);
  assert.throws(() => read({ users, shared: [{ cache: 'Z', hit_rate: 0.3 }] }), /"Z" of all users/);
});

test('a bad hit rate, or greedy with misses, is a usage error', () => {
  for (const flag of ['--hit-rate=30', '--hit-rate=-0.1', '--hit-rate=', '--algorithm=greedy']) {
    assert.equal(plan('--miss-aware', flag).status, 2, flag);
  }
});

for (const storage of [[], ['--per-cache']]) {
  test(`in a replay the miss-aware plan holds its own, and forecasts are close ${storage}`, () => {
    const results = JSON.parse(flowsift(['steer', 'simulate', '--json', '--users=40', '--seed=7', ...storage]).stdout);
    const saved = Object.fromEntries(
      results.schemes.map((one) => [one.scheme, 1 - one.bytes / results.no_cache.bytes]),
    );
    assert.ok(saved['miss-aware'] > 0.9 * Math.max(saved.gateway, saved.buildings));
    for (const { scheme, saving } of results.expected) assert.ok(Math.abs(saving - saved[scheme]) < 0.05, scheme);
  });
}
