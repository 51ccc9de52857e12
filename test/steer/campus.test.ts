//            gateway ── origin
//           /       \
//  cache1 ─ ap1     ap2 ─ cache2
//            :       :
//          the client, at one or the other
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { stringify } from 'yaml';
import { CLI, scratch } from '../support/cli.js';
import { Namespace, waitFor } from '../support/netns.js';
import { Ovs, skip } from '../support/ovs.js';
import { startSquid } from '../support/squid.js';

const SITE = 'mirror.test';
const ORIGIN = { name: 'origin', address: '10.0.0.1', mac: '02:00:00:00:00:01' };
const CLIENT = { name: 'client', address: '10.0.0.100', mac: '02:00:00:00:00:64' };
const APS = [
  { name: 'ap1', dpid: '11', cache: { name: 'cache1', address: '10.0.0.11', mac: '02:00:00:00:00:11' } },
  { name: 'ap2', dpid: '12', cache: { name: 'cache2', address: '10.0.0.12', mac: '02:00:00:00:00:12' } },
];
const PORT = { uplink: 1, cache: 2, client: 3, firstDownlink: 10 };

const TOPOLOGY = stringify({
  nodes: [
    { name: 'gateway', dpid: '1', bridge: 'gateway' },
    ...APS.map(({ name, dpid, cache }) => ({
      name,
      parent: 'gateway',
      dpid,
      bridge: name,
      client_ports: [PORT.client],
      cache: { mac: cache.mac },
    })),
  ],
});
const REQUESTS = `user,ap,requests,address\nana,ap1,10,${CLIENT.address}\nana,ap2,3,${CLIENT.address}\n`;

/** Answers any path with a cacheable object, having written the path to a log. */
const ORIGIN_SERVER = `const log = (line) => require('node:fs').appendFileSync(process.argv[1], line + '\\n');
require('node:http').createServer((request, response) => {
  log(request.url);
  response.setHeader('Cache-Control', 'public, max-age=3600').end('contents of ' + request.url);
}).listen(80, () => log('listening'));`;

describe('a campus of Open vSwitch bridges and Squids', { skip }, () => {
  const namespaces: Namespace[] = [];
  const originLog = scratch('origin.log', '');
  const topology = scratch('campus.yaml', TOPOLOGY);
  let ovs: Ovs;
  let client: Namespace;

  function addNamespace() {
    const namespace = new Namespace();
    namespaces.push(namespace);
    return namespace;
  }

  async function addHost({ name, address, mac }: typeof ORIGIN, bridge: string, port: number) {
    const host = addNamespace();
    host.ip(`link add eth0 address ${mac} type veth peer name ${name} netns ${ovs.namespace.name}`);
    host.ip(`address add ${address}/24 dev eth0`);
    host.ip('link set eth0 up');
    ovs.namespace.ip(`link set ${name} up`);
    // The userspace datapath does not fill in the checksums that a veth leaves out.
    await host.run('ethtool', ['-K', 'eth0', 'tx', 'off']);
    ovs.addPort(bridge, name, port);
    await waitFor(`${name}'s link to come up`, () => host.ip('link show eth0').includes('state UP'));
    return host;
  }

  function patch(bridge: string, peer: string, port: number) {
    const settings = ['type=patch', `options:peer=${peer}-${bridge}`, `ofport_request=${port}`];
    ovs.vsctl('add-port', bridge, `${bridge}-${peer}`, '--', 'set', 'interface', `${bridge}-${peer}`, ...settings);
  }

  async function addAccessPoint({ name, dpid, cache }: (typeof APS)[number], index: number) {
    ovs.addBridge(name, dpid);
    patch(name, 'gateway', PORT.uplink);
    patch('gateway', name, PORT.firstDownlink + index);
    // The campus's own rule, which sends everybody to the cache beside the access point.
    const match = `cookie=0xca,priority=10,in_port=${PORT.client},tcp,tp_dst=80`;
    ovs.ofctl('add-flow', name, `${match},actions=set_field:${cache.mac}->eth_dst,NORMAL`);
    await startSquid(await addHost(cache, name, PORT.cache), cache.name, { [SITE]: ORIGIN.address });
  }

  function moveClient(ap: string) {
    ovs.vsctl('del-port', CLIENT.name);
    ovs.addPort(ap, CLIENT.name, PORT.client);
    // The datapath forwards by its own copies of the rules, which otherwise lag a moment behind.
    execFileSync('ovs-appctl', ['revalidator/purge'], { env: ovs.env });
  }

  const originLines = () => readFileSync(originLog, 'utf8').split('\n');

  /** Answers Squid's verdict, and how often the origin has been asked for the path so far. */
  async function fetchAt(ap: string, path: string) {
    moveClient(ap);
    const options = ['-q', '-isS', '--noproxy', '*', '--max-time', '20', '--resolve', `${SITE}:80:${ORIGIN.address}`];
    const { stdout } = await client.run('curl', [...options, `http://${SITE}${path}`]);
    assert.ok(stdout.endsWith(`\r\n\r\ncontents of ${path}`), stdout);
    return [verdict(stdout), originLines().filter((line) => line === path).length];
  }

  async function steer(command: string, ...args: string[]) {
    const all = [CLI, 'steer', command, '--topology', topology, ...args];
    return (await promisify(execFile)(process.execPath, all, { env: ovs.env, timeout: 60_000 })).stdout;
  }

  const rules = () => APS.map(({ name }) => ovs.ofctl('--no-stats', '--sort', 'dump-flows', name).trim().split('\n'));

  before(async () => {
    ovs = new Ovs(addNamespace());
    ovs.addBridge('gateway', '1');
    const origin = await addHost(ORIGIN, 'gateway', PORT.uplink);
    origin.spawn(process.execPath, ['-e', ORIGIN_SERVER, originLog]);
    for (const [index, ap] of APS.entries()) await addAccessPoint(ap, index);
    client = await addHost(CLIENT, 'ap1', PORT.client);
    await waitFor('the origin to listen', () => originLines().includes('listening'));
  });

  after(async () => {
    await ovs?.close();
    for (const namespace of namespaces) await namespace.close();
  });

  it('meets a roaming user with a cold cache when there is no plan', async () => {
    assert.deepEqual(await fetchAt('ap1', '/unplanned'), ['miss at cache1', 1]);
    assert.deepEqual(await fetchAt('ap1', '/unplanned'), ['hit at cache1', 1]);
    assert.deepEqual(await fetchAt('ap2', '/unplanned'), ['miss at cache2', 2]);
  });

  it("keeps the user on a warm cache from apply until withdraw, and leaves the campus's own rules", async () => {
    const theirs = rules();
    const plan = await steer('plan', '--requests', scratch('requests.csv', REQUESTS), '-k', '1', '--json');
    assert.deepEqual(JSON.parse(plan).users[0].caches, ['ap1']);

    await steer('apply', '--plan', scratch('plan.json', plan));
    assert.deepEqual(await fetchAt('ap1', '/planned'), ['miss at cache1', 1]);
    assert.deepEqual(await fetchAt('ap2', '/planned'), ['hit at cache1', 1]);
    const surviving = rules().map((table, ap) => table.filter((rule) => theirs[ap].includes(rule)));
    assert.deepEqual(surviving, theirs);

    await steer('apply', '--withdraw');
    assert.deepEqual(rules(), theirs);
    assert.deepEqual(await fetchAt('ap2', '/planned'), ['miss at cache2', 2]);
  });
});

/** Squid 5 reports in X-Cache, and later versions in Cache-Status (RFC 9211). */
function verdict(response: string) {
  const legacy = /^X-Cache: (\w+) from (\w+)/im.exec(response);
  if (legacy) return `${legacy[1].toLowerCase()} at ${legacy[2]}`;
  const status = /^Cache-Status: (\w+)(;hit)?/im.exec(response);
  return status ? `${status[2] ? 'hit' : 'miss'} at ${status[1]}` : 'no cache';
}
