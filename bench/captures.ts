// The captures that the speed studies run on: the user's, or generated ones that are kept in the temp folder.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Option } from 'commander';
import { packagePath } from '../src/base/paths.js';
import { host } from '../src/generator/hosts.js';
import * as traffic from '../src/generator/index.js';
import { planFiles } from '../src/packets/capture/file/index.js';
import { callerPath } from './command.js';
import { progress } from './report.js';

export interface Capture {
  title: string;
  path: string;
}

export const DEFAULT_FLOWS = 100_000;
export const QUICK_FLOWS = 3000;
/** Fixed, so that more flows make a capture longer and no denser. */
const FLOWS_PER_SECOND = DEFAULT_FLOWS / 300;
const SEED = 1;
const MIN_FRAME_BYTES = 60;
const FLOOD = { packetsPerFlow: 10, hosts: 60_000, firstPort: 1024, gapMicros: 10 };

function campus(flows: number, bulk: number): Iterable<traffic.TimedFrame> {
  return traffic.campusTraffic({ flows, seconds: flows / FLOWS_PER_SECOND, seed: SEED, bulk });
}

/** Unanswered SYNs to one server, from endpoints in random order. */
function* flood(flows: number): Generator<traffic.TimedFrame> {
  const random = new traffic.Random(SEED);
  const server = host('server', 1, false, 443);
  for (let sent = 0; sent < flows * FLOOD.packetsPerFlow; sent++) {
    const flow = random.between(0, flows - 1);
    const client = host('client', 1 + (flow % FLOOD.hosts), false, FLOOD.firstPort + Math.floor(flow / FLOOD.hosts));
    const syn = traffic.tcpSegment(client, server, [], { flags: traffic.TcpFlags.Syn });
    const data = new Uint8Array(MIN_FRAME_BYTES);
    data.set(traffic.ethernet(traffic.ip(client.address, server.address, traffic.IpProtocol.Tcp, syn)));
    yield { time: traffic.DEFAULT_START + sent * FLOOD.gapMicros, data };
  }
}

const KINDS = {
  bulk: { title: 'Synthetic, bulk-heavy', frames: (flows: number) => campus(flows, 1) },
  openings: { title: 'Synthetic, openings only', frames: (flows: number) => campus(flows, 0) },
  flood: { title: 'Synthetic, a flood of minimum-size SYNs', frames: flood },
};

export type Kind = keyof typeof KINDS;
export const ALL_KINDS = Object.keys(KINDS) as Kind[];

export function trafficOption(kinds: readonly string[] = ALL_KINDS): Option {
  return new Option('--traffic <kind...>', 'the traffic to generate').choices(kinds);
}

/** A change to the generator must not be measured on an old file. */
function generatorVersion(): string {
  const folder = packagePath('src/generator');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const sources = names.sort().map((name) => join(folder, name));
  const hash = createHash('sha256');
  for (const path of [...sources, fileURLToPath(import.meta.url)]) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 8);
}

export function generatedCapture(kind: Kind, flows: number): Capture {
  const folder = join(tmpdir(), `flowsift-bench-${userInfo().uid}`);
  const path = join(folder, `${kind}-${flows}-${generatorVersion()}.pcap`);
  if (!existsSync(path)) {
    progress(`generating ${path}, which is kept for later runs`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const unfinished = `${path}.${process.pid}`;
    traffic.writePcap(unfinished, KINDS[kind].frames(flows));
    renameSync(unfinished, path);
  }
  return { title: KINDS[kind].title, path };
}

/** Refuses a file that is missing or no capture, in the product's words. */
export function givenCapture(typed: string): Capture {
  const path = callerPath(typed);
  planFiles([path]);
  return { title: basename(path), path };
}
