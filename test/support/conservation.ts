// Every frame that is sent is counted or dropped: on any kind of link, under any filter, and whatever happens meanwhile.
// The truth is the sender's count. The tests make a few draws, and scripts/soak.ts many.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../../src/base/paths.js';
import { linkTypeOf, onLink, tagged } from '../../src/generator/encapsulate.js';
import { clientHello, Random, tcp, tlsData, udp, writePcap } from '../../src/generator/index.js';
import { CLI, jsonLines, metricIn, RunningDaemon } from './cli.js';
import { Testbed, waitFor } from './netns.js';
import { bytesIn } from './pipeline.js';

const NOISE_PORT = 9999;
const FLOWS = 60;

/** Where the daemon captures, where frames are put in, and how the link is made. */
const LINKS = {
  veth: { device: 'mirror0' },
  vlan: { device: 'mirror0', wrap: (frame, n) => (n % 3 ? tagged(frame, 7) : tagged(frame, 8, 0x88a8)) },
  any: { device: 'any', flapped: 'mirror0', extraBytes: 2, seesLoopback: true },
  lo: { device: 'lo', isLocal: true, seesLoopback: true },
  bridge: {
    device: 'br0',
    make({ receiver }) {
      receiver.ip('link add br0 mtu 9000 type bridge mcast_snooping 0');
      receiver.ip('link set mirror0 master br0');
    },
  },
  tun: {
    device: 'tun0',
    isLocal: true,
    isOutgoing: true,
    wrap: (frame) => onLink(frame, 'raw'),
    linkType: linkTypeOf('raw'),
    async make({ receiver }) {
      receiver.spawn('socat', ['-u', 'TUN,tun-name=tun0,iff-no-pi', '/dev/null'], { stdio: 'ignore' });
      await waitFor('tun0', () => receiver.ip('link').includes('tun0'));
      receiver.ip('link set tun0 mtu 9000');
    },
  },
};

/** What each filter lets through. The kernel refuses the last one, which has a loop. */
const FILTERS = {
  '': () => true,
  [`not port ${NOISE_PORT}`]: ({ port }) => port !== NOISE_PORT,
  inbound: ({ isOutgoing }) => !isOutgoing,
  udp: ({ transport }) => transport === 'udp',
  'ip6 or tcp': ({ transport, isIpv6 }) => isIpv6 || transport === 'tcp',
  'ip6 protochain 6': ({ transport, isIpv6 }) => isIpv6 && transport === 'tcp',
};
const EVENTS = ['nothing', 'start', 'reload', 'flap', 'death', 'full ring'];

export function drawOf(seed: number) {
  const random = new Random(seed);
  return {
    seed,
    link: random.pick(Object.keys(LINKS)),
    filter: random.pick(['', ...Object.keys(FILTERS)]),
    size: random.pick([8, 100, 1400, 8900]),
    workers: random.pick([1, 2, 3, 4]),
    backend: random.pick(['native', 'native', 'cap']),
    event: random.pick(EVENTS),
  };
}

/** Flows of both transports and IP versions. The names in the TLS ones lie beyond the head of their frames. */
function flowsOf({ seed, size }, link, round) {
  const random = new Random(seed + round);
  return Array.from({ length: FLOWS }, (_, n) => {
    const [isIpv6, transport, clientPort] = [n % 2 === 1, n % 4 < 2 ? 'tcp' : 'udp', 20_000 + FLOWS * round + n];
    const port = transport === 'tcp' ? 443 : random.pick([NOISE_PORT, 7000]);
    const client = isIpv6 ? `[2001:db8::${n}]:${clientPort}` : `10.0.0.${n + 1}:${clientPort}`;
    const server = isIpv6 ? `[2001:db8:1::1]:${port}` : `100.64.0.1:${port}`;
    const hostname = transport === 'tcp' ? `host${clientPort}.example.com` : null;
    const talk = hostname
      ? tcp(client, server, { mss: 8920 })
          .handshake()
          .client(clientHello({ name: hostname }))
      : udp(client, server).client(tlsData(8));
    for (let i = 0; i < 21; i++) talk.server(tlsData(i % 3 ? size : random.between(1, size)));
    const frames = talk.frames.map((frame) => link.wrap?.(frame, n) ?? frame);
    return { isIpv6, transport, port, clientPort, hostname, isOutgoing: link.isOutgoing, frames };
  });
}

class Trial {
  readonly bed = new Testbed();
  /** The flows that were sent, whole, and that the filter lets through. */
  readonly expected = [];
  private sentFrames = 0;
  private rounds = 0;
  daemon: RunningDaemon;

  constructor(
    readonly draw,
    readonly link = LINKS[draw.link],
  ) {}

  get sent() {
    return this.expected.reduce((sum, { frames }) => sum + frames.length, 0);
  }

  async setLink(state: 'up' | 'down') {
    const { receiver, sender } = this.bed;
    const device = this.link.flapped ?? this.link.device;
    receiver.ip(`link set ${device} ${state}`);
    if (state === 'down') return;
    await waitFor('the link', () =>
      [sender.ip('link show mirror0'), receiver.ip(`link show ${device}`)].every((text) =>
        /LOWER_UP.*state (UP|UNKNOWN)/.test(text),
      ),
    );
    if (this.draw.link === 'bridge')
      await waitFor('the port', () => receiver.ip('-d link show mirror0').includes('state forwarding'));
  }

  private replayArguments(flows, pps: number, loops: number) {
    const { bed, link } = this;
    const path = join(bed.folder, `${this.rounds++}.pcap`);
    const frames = flows.flatMap((flow) => flow.frames).sort((a, b) => a.time - b.time);
    writePcap(path, frames, { linkType: link.linkType });
    const args = [
      '--quiet',
      `--intf1=${link.isLocal ? link.device : 'mirror0'}`,
      `--pps=${pps}`,
      `--loop=${loops}`,
      path,
    ];
    return { host: link.isLocal ? bed.receiver : bed.sender, args, frames };
  }

  async send(pps = 10_000) {
    const flows = flowsOf(this.draw, this.link, this.rounds);
    const { host, args, frames } = this.replayArguments(flows, pps, 1);
    const { stdout } = await host.run('tcpreplay', args);
    assert.match(stdout, new RegExp(`Successful packets: +${frames.length}\\n`));
    this.sentFrames += frames.length;
    this.expected.push(...flows.filter(FILTERS[this.draw.filter]));
  }

  /** Keeps the link busy for a minute at most. Answers a way to stop that. */
  makeNoise() {
    const { host, args } = this.replayArguments(flowsOf(this.draw, this.link, this.rounds), 2000, 80);
    const child = host.spawn('tcpreplay', args, { stdio: 'ignore' });
    return () => child.kill('SIGKILL') && once(child, 'exit');
  }

  /** The test's own scrapes cross loopback, where the daemon may see them. */
  scrapeFrames() {
    if (!this.link.seesLoopback || !FILTERS[this.draw.filter]({ transport: 'tcp' })) return 0;
    const carried = JSON.parse(this.bed.receiver.ip('-j -s link show lo'))[0].stats64.rx.packets;
    return this.draw.link === 'lo' ? carried - this.sentFrames : carried;
  }

  async counts() {
    const { body } = await this.daemon.get('/metrics');
    return ['packets_total', 'capture_dropped_packets_total'].map((name) => metricIn(body, `flowsift_${name}`));
  }
}

/** Each event falls in the middle of traffic. */
const HAPPENINGS = {
  nothing: (trial) => trial.send(),
  start: (trial) => trial.send(),
  reload: (trial) => signalMidway(trial, 'SIGHUP', 'reload'),
  death: (trial) => signalMidway(trial, 'SIGUSR2', 'worker_died'),
  async flap(trial) {
    await trial.setLink('down');
    // Where `cap` cannot count, a link that is back before it is missed stops it for good.
    if (trial.draw.backend === 'cap' && trial.draw.link !== 'any') await trial.daemon.event('interface_down');
    else await sleep(new Random(trial.draw.seed).between(0, 600));
    await trial.setLink('up');
    await trial.send();
  },
  async 'full ring'(trial) {
    trial.daemon.child.kill('SIGSTOP');
    await trial.send(3000);
    trial.daemon.child.kill('SIGCONT');
  },
};

async function signalMidway(trial, signal, event) {
  const sending = trial.send(3000);
  await sleep(new Random(trial.draw.seed).between(100, 400));
  trial.daemon.child.kill(signal);
  await Promise.all([sending, trial.daemon.event(event)]);
}

async function run(trial: Trial, cli: string) {
  const { bed, link, draw } = trial;
  const { backend, filter, event } = draw;
  await link.make?.(bed);
  await trial.setLink('up');
  const path = join(bed.folder, 'flows.jsonl');
  // `cap` takes 64 KiB of buffer for each frame.
  const buffer = event === 'full ring' ? '1MiB' : { native: '64MiB', cap: '512MiB' }[backend];
  const settings = Object.entries({ backend, filter, buffer_size: buffer }).filter(([, value]) => value !== '');
  const args = ['-i', link.device, '--workers', `${draw.workers}`, '--flows', path];
  args.push(...settings.flatMap(([key, value]) => ['--set', `capture.${key}=${value}`]));
  const stopNoise = event === 'start' ? trial.makeNoise() : undefined;
  const preload = ['--require', packagePath('test/support/kill-worker.cjs')];
  trial.daemon = await RunningDaemon.start(args, bed.receiver, cli, preload);
  await trial.send();
  await stopNoise?.();
  await HAPPENINGS[event](trial);
  await trial.send();

  const mayDrop = event === 'full ring' || (event === 'flap' && backend === 'cap');
  const cannotCount = backend === 'cap' && (filter !== '' || link.device === 'any');
  const scrapes = () => (event === 'start' ? 0 : trial.scrapeFrames());
  // libpcap runs a new filter itself on the first frame, and cannot tell that frame's direction. tcpdump loses it too.
  const unfiltered = backend === 'cap' && filter === 'inbound' ? 1 : 0;
  const due = trial.sent + scrapes() - unfiltered;
  let counts = [];
  await waitFor('every frame', async () => {
    counts = await trial.counts();
    return (cannotCount && mayDrop) || counts[0] + (cannotCount ? 0 : counts[1]) >= due;
  }).catch(() => assert.fail(`of ${trial.sent} frames, ${counts[0]} were counted and ${counts[1]} dropped`));
  assert.equal(Number.isNaN(counts[1]), cannotCount);
  assert.equal(await trial.daemon.stop(), 0);
  const { packets, dropped = counts[1] } = await trial.daemon.event('stopped');
  const total = trial.sent + scrapes();
  assert.deepEqual(
    trial.daemon.logs.filter((line) => line.event === 'interface_stalled'),
    [],
  );

  if (!mayDrop && !cannotCount) assert.equal(dropped, 0);
  if (cannotCount && mayDrop) assert.ok(packets <= total);
  // The ring drops frames before a filter that the kernel has refused can reject them.
  else if (mayDrop && filter.includes('protochain')) assert.ok(packets <= total && packets + dropped >= total);
  else if (event !== 'start')
    assert.ok([total, total - unfiltered].includes(packets + dropped), `${packets} + ${dropped} of ${total}`);
  if (!mayDrop && event !== 'death' && !unfiltered) checkRecords(trial, jsonLines(readFileSync(path, 'utf8')), packets);
}

/** Each flow is whole, with its name, and no frame is in none. */
function checkRecords({ expected, link }: Trial, records, packets: number) {
  const packetsOf = (record) => record.client_packets + record.server_packets;
  assert.equal(
    records.reduce((sum, record) => sum + packetsOf(record), 0),
    packets,
  );
  for (const { clientPort, hostname, frames } of expected) {
    const own = records.filter(
      (record) => record.server_ip !== '127.0.0.1' && [record.client_port, record.server_port].includes(clientPort),
    );
    assert.deepEqual(
      own.map((record) => [record.hostname, packetsOf(record), record.client_bytes + record.server_bytes]),
      [[hostname, frames.length, bytesIn(frames) + (link.extraBytes ?? 0) * frames.length]],
    );
  }
}

/** Throws unless the draw holds. `cli` may be another build's. */
export async function checkConservation(draw: ReturnType<typeof drawOf>, cli = CLI) {
  const trial = new Trial(draw);
  try {
    return await run(trial, cli);
  } finally {
    await trial.bed.close();
  }
}

/** Cases that each deserve a turn in every run. */
export const FIXED_DRAWS = [
  { link: 'lo' },
  { link: 'any' },
  { filter: 'inbound' },
  { filter: `not port ${NOISE_PORT}`, event: 'start' },
].map((choices) => ({
  seed: 0,
  link: 'veth',
  filter: '',
  size: 1400,
  workers: 2,
  backend: 'native',
  event: 'nothing',
  ...choices,
}));
