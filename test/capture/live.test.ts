import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, type TestContext, test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { address, concat, ethernet, IpProtocol, ip, Random, udpDatagram, zeros } from '../../src/generator/index.js';
import type { LiveOptions } from '../../src/packets/capture/live/index.js';
import { Address, ownerOf, Packet } from '../../src/packets/decode/packet.js';
import type { Seen } from '../support/live-probe.js';
import { type Namespace, skip, Testbed, waitFor } from '../support/netns.js';

const WORKERS = 3;
const DEFAULTS = { interfaces: ['mirror0'], filter: '', snapLength: 262144, bufferBytes: 8 << 20, promiscuous: true };

function owner(from: Uint8Array, to: Uint8Array) {
  const packet = new Packet();
  for (const [at, bytes] of [[Address.Source, from] as const, [Address.Destination, to] as const]) {
    const mapped = Buffer.from(bytes.length === 4 ? concat(zeros(10), [0xff, 0xff], bytes) : bytes);
    for (let word = 0; word < 4; word++) packet.addresses[at + word] = mapped.readInt32BE(4 * word);
  }
  return ownerOf(packet, WORKERS);
}

/** Distinct datagrams over both IP versions and up to `maxTags` VLAN tags, each with the worker that owns it. */
function traffic(count: number, { port = 9, size = 20, maxTags = 2 } = {}) {
  const random = new Random(port);
  return Array.from({ length: count }, (_, i) => {
    const host = () =>
      i % 2 ? concat([10], random.bytes(3)) : concat(address('2001:db8::').slice(0, 4), random.bytes(12));
    const [from, to] = [host(), host()];
    const datagram = udpDatagram({ address: from, port: 40000 }, { address: to, port }, random.bytes(size));
    const data = ethernet(ip(from, to, IpProtocol.Udp, datagram), { vlan: [7, 8].slice(0, i % (maxTags + 1)) });
    return { time: i, data, hex: Buffer.from(data).toString('hex'), worker: owner(from, to) };
  });
}

function placements(frames: { worker: number; hex: string }[]) {
  return frames.map(({ worker, hex }) => `${worker} ${hex}`).sort();
}

function testbed(t: TestContext, links?: string[]) {
  const bed = new Testbed(links);
  t.after(() => bed.close());
  return bed;
}

function launch(namespace: Namespace, env = {}, wrapper: string[] = []) {
  const [command, ...args] = [
    ...wrapper,
    process.execPath,
    '--import',
    'tsx',
    packagePath('test/support/live-probe.ts'),
  ];
  const child = namespace.spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 2, 'pipe', 'ipc'],
  });
  let errors = '';
  child.stderr?.on('data', (text) => {
    errors += text;
  });
  const death = once(child, 'close').then(() => undefined);

  async function ask(name: string, options?: Partial<LiveOptions>) {
    child.send([name, { ...DEFAULTS, workers: WORKERS, ...options }]);
    const reply = await Promise.race([once(child, 'message'), death]);
    assert.ok(reply, `the probe died: ${errors}`);
    return reply[0].result;
  }

  /** Reads until `count()` frames have come, and a little longer to catch any that should not. */
  async function collect(count: number | (() => Promise<number>)) {
    const seen: Seen[] = [];
    await waitFor('the frames', async () => {
      seen.push(...(await ask('read')));
      return seen.length >= (typeof count === 'number' ? count : await count());
    });
    return [...seen, ...(await ask('read'))] as Seen[];
  }
  return { ask, collect, child };
}

function sanitizerEnvironment() {
  execFileSync(process.execPath, [packagePath('scripts/build-native.mjs'), '--sanitize']);
  return {
    FLOWSIFT_BINDING: packagePath('native/build/flowsift-asan.node'),
    LD_PRELOAD: execFileSync('cc', ['-print-file-name=libasan.so'], { encoding: 'utf8' }).trim(),
    // Node.js does not free its own memory at exit.
    ASAN_OPTIONS: 'detect_leaks=0',
  };
}

const VARIANTS = [
  { title: 'the binding', backend: 'native', env: () => ({}) },
  { title: 'the binding under AddressSanitizer', backend: 'native', env: sanitizerEnvironment },
  { title: 'cap', backend: 'cap', env: () => ({}) },
] as const;

for (const { title, backend, env } of VARIANTS) {
  async function capturing(namespace: Namespace, options: Partial<LiveOptions> = {}) {
    const probe = launch(namespace, env());
    assert.deepEqual(await probe.ask('start', { backend, ...options }), { backend });
    return probe;
  }

  describe(title, { skip }, () => {
    test('gives each frame, incoming or outgoing, whole to its owner', async (t) => {
      const bed = testbed(t);
      const probes = await Promise.all([capturing(bed.receiver), capturing(bed.sender)]);
      const frames = traffic(120);
      await bed.replay(frames, { pps: 2000 });
      for (const probe of probes) {
        const seen = await probe.collect(frames.length);
        assert.deepEqual(placements(seen), placements(frames));
        for (const { hex, wire, linkType, seconds } of seen) {
          assert.deepEqual([wire, linkType], [hex.length / 2, 1]);
          assert.ok(Math.abs(seconds - Date.now() / 1000) < 60);
        }
      }
    });

    test('filters and cuts the frames of two interfaces', async (t) => {
      const interfaces = ['mirror0', 'mirror1'];
      const bed = testbed(t, interfaces);
      const probe = await capturing(bed.receiver, { interfaces, filter: 'udp port 53', snapLength: 96 });
      const wanted = traffic(40, { port: 53, size: 200, maxTags: 0 });
      await bed.replay([...traffic(20), ...wanted.slice(0, 20)], { link: 'mirror0' });
      await bed.replay([...traffic(20), ...wanted.slice(20)], { link: 'mirror1' });
      const seen = await probe.collect(wanted.length);
      const cut = wanted.map(({ worker, hex }) => ({ worker, hex: hex.slice(0, 2 * 96) }));
      assert.deepEqual(placements(seen), placements(cut));
      assert.ok(seen.every(({ wire }) => wire > 200));
    });

    if (backend === 'native') {
      test('gives large frames of two interfaces intact, as the ring goes round', async (t) => {
        const interfaces = ['mirror0', 'mirror1'];
        const bed = testbed(t, interfaces);
        const probe = await capturing(bed.receiver, { interfaces, workers: 1 });
        for (let round = 0; round < 4; round++) {
          const parts = interfaces.map((_, i) => traffic(300, { port: 10 * round + i + 1, size: 8000 }));
          const replays = parts.map((frames, i) => bed.replay(frames, { link: interfaces[i], pps: 20_000 }));
          const [seen] = await Promise.all([probe.collect(600), ...replays]);
          const hexes = (frames) => frames.map(({ hex }) => hex).sort();
          assert.deepEqual(hexes(seen), hexes(parts.flat()));
        }
      });

      test('never reads a block that the kernel has taken back', async (t) => {
        const bed = testbed(t);
        const probe = await capturing(bed.receiver, { workers: 1 });
        await bed.replay(traffic(1000, { size: 1400 }));
        assert.deepEqual(await probe.ask('fetchTwice'), [true, false]);
      });
    }

    test('counts what a stalled worker loses', async (t) => {
      const bed = testbed(t);
      const probe = await capturing(bed.receiver, { workers: 1, bufferBytes: 1 << 20 });
      const dropped = async () => (await probe.ask('stats'))[0].dropped;
      let sent = 0;
      const lost = await waitFor('drops', async () => {
        await bed.replay(traffic(200, { size: 8000 }), { pps: 2000 });
        sent += 200;
        return dropped();
      });
      const seen = await probe.collect(async () => sent - (await dropped()));
      assert.equal(seen.length + (await dropped()), sent);
      await probe.ask('close');
      assert.ok((await dropped()) >= lost);
    });

    test('resumes on an interface that goes down, or is deleted and made again', async (t) => {
      const bed = testbed(t);
      const probe = await capturing(bed.receiver);
      const outages = [
        [() => bed.receiver.ip('link set mirror0 down'), () => bed.receiver.ip('link set mirror0 up')],
        [() => bed.deleteLink(), () => bed.addLink()],
      ];
      for (const [round, [cut, mend]] of outages.entries()) {
        cut();
        await waitFor('the outage', async () => !(await probe.ask('stats'))[0].up);
        assert.deepEqual(await probe.ask('read'), []);
        mend();
        await waitFor('the recovery', async () => (await probe.ask('stats'))[0].up);
        assert.equal((await probe.ask('stats'))[0].reopens, backend === 'cap' ? round + 1 : round);
        await bed.replay(traffic(30));
        assert.deepEqual(placements(await probe.collect(30)), placements(traffic(30)));
      }
      const [down, up] = [(cause: string) => ['mirror0', 'down', `the interface ${cause}`], ['mirror0', 'up', null]];
      assert.deepEqual(await probe.ask('changes'), [down('went down'), up, down('was removed'), up]);
    });

    test('outlives an outage shorter than its checks', async (t) => {
      const bed = testbed(t);
      const probe = await capturing(bed.receiver);
      bed.receiver.ip('link set mirror0 down');
      bed.receiver.ip('link set mirror0 up');
      const frames = traffic(1);
      const [first] = await waitFor('a frame', async () => {
        await bed.replay(frames);
        const seen = await probe.ask('read');
        return seen.length > 0 && seen;
      });
      assert.deepEqual(placements([first]), placements(frames));
    });

    test('says what to do about a wrong interface or filter', async (t) => {
      const { receiver } = testbed(t);
      const probe = launch(receiver, env());
      assert.deepEqual(await probe.ask('start', { backend, interfaces: ['mirror0', 'miror1'] }), {
        message: 'there is no interface "miror1"; choose one of lo, mirror0',
        exitCode: 1,
      });
      for (const filter of ['tcp prot 80', 'port 99999', 'vlan 5000']) {
        const { message, exitCode } = await probe.ask('start', { backend, filter });
        assert.match(message, /^bad capture filter ".+": .+; see "man pcap-filter"$/);
        assert.equal(exitCode, 2);
      }
      receiver.ip('link set mirror0 down');
      assert.match((await probe.ask('start', { backend })).message, /"sudo ip link set mirror0 up"$/);
    });

    test('says how to get a missing permission', async (t) => {
      const probe = launch(testbed(t).receiver, env(), ['setpriv', '--bounding-set=-net_raw', '--inh-caps=-net_raw']);
      const { message } = await probe.ask('start', { backend });
      assert.match(message, /run with sudo, and add --user/);
    });
  });
}

test('cap counts what its socket loses while the process stands still', { skip }, async (t) => {
  const bed = testbed(t);
  const probe = launch(bed.receiver);
  await probe.ask('start', { backend: 'cap', workers: 1, bufferBytes: 1 << 20 });
  const dropped = async () => (await probe.ask('stats'))[0].dropped;
  probe.child.kill('SIGSTOP');
  await bed.replay(traffic(2000, { size: 1200 }));
  probe.child.kill('SIGCONT');
  const seen = await probe.collect(async () => 2000 - (await dropped()));
  assert.ok(seen.length < 2000);
  assert.equal(seen.length + (await dropped()), 2000);
});

test('cap counts a loss while the link stays busy', { skip }, async (t) => {
  const bed = testbed(t);
  const probe = launch(bed.receiver);
  await probe.ask('start', { backend: 'cap', workers: 1, bufferBytes: 16 << 20 });
  probe.child.kill('SIGSTOP');
  await bed.replay(traffic(500));
  probe.child.kill('SIGCONT');
  // 500 frames a second for 20 s would hide the loss from a count that lags by a second.
  bed.replay(traffic(500), { pps: 500, loops: 20 }).catch(() => {});
  await waitFor('the loss', async () => (await probe.ask('stats'))[0].dropped > 200, 15_000);
  bed.sender.killAll();
});

test('a filter that the kernel refuses reads beyond the snap length', { skip }, async (t) => {
  const bed = testbed(t);
  const probe = launch(bed.receiver);
  await probe.ask('start', { backend: 'native', snapLength: 64, filter: 'ip protochain 17 and ether[100] < 128' });
  const frames = traffic(60, { size: 200, maxTags: 0 });
  await bed.replay(frames);
  const wanted = frames.filter(({ data }) => data[12] === 8 && data[100] < 128);
  const cut = wanted.map(({ worker, hex }) => ({ worker, hex: hex.slice(0, 2 * 64) }));
  assert.deepEqual(placements(await probe.collect(wanted.length)), placements(cut));
});

test('a new worker resumes where a dead one stopped', { skip }, async (t) => {
  const bed = testbed(t);
  const probe = launch(bed.receiver);
  await probe.ask('start', { backend: 'native', workers: 1, bufferBytes: 64 << 20 });
  const frames = traffic(1500, { size: 1200 });
  await bed.replay(frames);
  const taken = await probe.ask('readInThread');
  assert.ok(taken > 0 && taken < frames.length);
  const rest = await probe.collect(frames.length - taken);
  assert.deepEqual(
    rest.map(({ hex }) => hex),
    frames.slice(taken).map(({ hex }) => hex),
  );
});

test('a group that opens under load sees no frame twice', { skip }, async (t) => {
  const bed = testbed(t);
  const probe = launch(bed.receiver);
  await probe.ask('changes');
  const frames = traffic(6000);
  const sending = bed.replay(frames, { pps: 4000 });
  await waitFor('traffic', () => JSON.parse(bed.receiver.ip('-j -s link show mirror0'))[0].stats64.rx.packets);
  await probe.ask('start', { backend: 'native', bufferBytes: 32 << 20 });
  await sending;
  const seen = placements(await probe.collect(0));
  const sent = new Set(placements(frames));
  assert.equal(new Set(seen).size, seen.length);
  assert.ok(seen.every((frame) => sent.has(frame)));
});

test('without the binding, auto takes cap and native says how to build it', { skip }, async (t) => {
  const bed = testbed(t);
  const probe = launch(bed.receiver, { FLOWSIFT_BINDING: `${bed.folder}/absent.node` });
  assert.match((await probe.ask('start', { backend: 'native' })).message, /is not built; run .*libpcap-dev/);
  assert.deepEqual(await probe.ask('start', { backend: 'auto' }), { backend: 'cap' });
});
