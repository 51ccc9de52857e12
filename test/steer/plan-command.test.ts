import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { readTopology } from '../../src/steer/inputs/topology-file.js';
import { readPlan } from '../../src/steer/plan/file.js';
import { flowsift, scratch } from '../support/cli.js';

const TOPOLOGY = packagePath('config/steer/topology.yaml');
const plan = (...args: string[]) =>
  flowsift(['steer', 'plan', '--topology', TOPOLOGY, '--requests', packagePath('config/steer/requests.csv'), ...args]);
const topologyOf = (...nodes: string[]) =>
  readTopology(scratch('t.yaml', `nodes:\n${nodes.map((node) => `  - { ${node} }\n`).join('')}`));

test('the JSON plan is exact by default, and reads back', () => {
  const { stdout } = plan('-k', '1', '--json');
  const { algorithm, users } = JSON.parse(stdout);
  assert.equal(algorithm, 'exact');
  assert.deepEqual(users, [{ user: 'u1', caches: ['L'], cost: 19, gateway_cost: 33, addresses: [] }]);
  const topology = readTopology(TOPOLOGY);
  assert.equal(readPlan(scratch('plan.json', stdout), topology).users[0].caches[0], topology.byName.get('L'));
});

test('the table shows the saving against a gateway cache', () => {
  assert.match(plan('-k', '2', '--algorithm', 'greedy').stdout, /^u1 +8 +33 +75\.8% +A, D$/m);
});

test('a bad k or algorithm is a usage error', () => {
  for (const flag of ['-k0', '-k1.5', '--algorithm=best']) assert.equal(plan(flag).status, 2);
});

test('a plan needs only users and their caches, and these must exist', () => {
  const read = (text: string) => readPlan(scratch('plan.json', text), readTopology(TOPOLOGY));
  assert.equal(read('{"users":[{"user":"u","caches":["l"]}]}').users[0].caches[0].name, 'L');
  assert.deepEqual(read('{"users":[{"user":"u","caches":["A"]}]}').users[0].addresses, []);
  assert.throws(() => read('{"users":[{"user":"u","caches":["Z"]}]}'), /"Z" of user "u" is not in the topology/);
  assert.throws(() => read('User  Cost'), /not valid JSON/);
});

test('names stay as spelt, in any order', () => {
  const { nodes } = topologyOf('name: 1.10, parent: 007', 'name: 007, parent: null', 'name: true, parent: 1.10');
  assert.equal(nodes.map(({ name }) => name).join(), '007,1.10,true');
});

test('every form of dpid keeps its 64 bits', () => {
  const forms = {
    '10': '000000000000000a',
    '9007199254740993': '0020000000000001',
    '18446744073709551615': 'ffffffffffffffff',
    '0xFFFFFFFFFFFFFFFE': 'fffffffffffffffe',
    '0000000000000010': '0000000000000010',
    '00000000000001e3': '00000000000001e3',
    '"1000000000000010"': '1000000000000010',
    '"00:00:00:00:00:00:AB:01"': '000000000000ab01',
  };
  for (const [written, dpid] of Object.entries(forms)) {
    assert.equal(topologyOf(`name: G, dpid: ${written}`).root.dpid, dpid);
  }
});

test('a fault in the topology is reported with its line', () => {
  const faults: [string[], RegExp][] = [
    [['name: G', 'name: A, parent: B', 'name: B, parent: A'], /t\.yaml:3: .*cycle, A → B → A/],
    [['name: G, parent: G'], /t\.yaml:2: .*cycle/],
    [['name: Gate', 'name: A, parent: Gat'], /t\.yaml:3: unknown parent "Gat".*did you mean "Gate"/],
    [['name: G', 'name: G, parent: G'], /t\.yaml:3: duplicate name "G", first given at .*:2/],
    [['name: G, dpid: 16', 'name: A, parent: G, dpid: 0x10'], /t\.yaml:3: duplicate dpid/],
    [['name: G', 'name: H'], /t\.yaml:3: "H" is a second root/],
    [['name: G, cache: { mac: 02-00 }'], /t\.yaml:2: .*no MAC address/],
    [['name: G, dpid: 18446744073709551616'], /t\.yaml:2: .*64-bit/],
    [['name: G, client_ports: [0]'], /t\.yaml:2: .*ports from 1/],
    [['name: G, parnet: X'], /t\.yaml:2: unknown key.*"parent"/],
  ];
  for (const [nodes, message] of faults) assert.throws(() => topologyOf(...nodes), { message, exitCode: 2 });
});
