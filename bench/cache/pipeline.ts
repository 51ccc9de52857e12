import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadSettings } from '../../src/config/settings.js';
import { LocalRun } from '../../src/daemon/local-run.js';
import type { FlowRecord } from '../../src/export/record.js';
import { loadSignatures } from '../../src/signatures/load.js';
import { writePcap } from '../../src/traffic/index.js';
import { percent, printTable, whole } from './output.js';
import { flowKey, makeTrace, type Trace } from './trace.js';

const POLICIES = ['off', 'trusting', 'verified'];
const SHARED_SHARES = [0, 0.15];
const TIMED_ROUNDS = 5;
const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const REPORT_CPU = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.cpuUsage())));`;

/** Times the built command, since tsx leaves `const enum` members as property look-ups. */
function cpuMicros(capture: string, policy: string): number {
  const command = [CLI, 'read', capture, '--workers', '1', '--json', '--set', `cache.policy=${policy}`];
  const output = execFileSync(process.execPath, ['--import', REPORT_CPU, ...command], { encoding: 'utf8' });
  const { user, system } = JSON.parse(output.slice(output.lastIndexOf('{')));
  return user + system;
}

/** For each policy, the least CPU time of some rounds, less that of a capture with one frame. */
function timePolicies({ frames }: Trace): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'flowsift-cache-'));
  try {
    const [tiny, full] = [join(folder, 'tiny.pcap'), join(folder, 'full.pcap')];
    writePcap(tiny, frames.slice(0, 1));
    writePcap(full, frames);
    const round = (): number[] => [cpuMicros(tiny, 'off'), ...POLICIES.map((policy) => cpuMicros(full, policy))];
    const rounds = Array.from({ length: TIMED_ROUNDS }, round);
    const [startUp, ...least] = rounds[0].map((_, i) => Math.min(...rounds.map((times) => times[i])));
    return least.map((micros) => micros - startUp);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function classify({ frames }: Trace, policy: string): Promise<FlowRecord[]> {
  const settings = await loadSettings(undefined, [{ key: 'cache.policy', value: policy, origin: 'the study' }]);
  const run = new LocalRun(settings, await loadSignatures([]));
  // Records make `verified` decrypt QUIC on hits too. The timed runs write none, and the labels must be theirs.
  Object.assign(run.stages.context.findings, { detailed: false });
  return run.feed(frames).finish();
}

/** Shares of all flows: labelled by the cache, given a protocol, and given an application that is not theirs. */
function score(records: FlowRecord[], { truths }: Trace): string[] {
  const share = (test: (record: FlowRecord) => boolean): number => records.filter(test).length / records.length;
  const isWrong = ({ client_ip, client_port, server_ip, server_port, application }: FlowRecord): boolean => {
    const truth = truths.get(flowKey(client_ip, client_port, server_ip, server_port));
    if (truth === undefined) throw new Error(`no flow from ${client_ip} to ${server_ip} was generated`);
    return application !== null && application !== truth.application;
  };
  return [
    percent(share(({ method }) => method === 'cache')),
    percent(share(({ method, protocol }) => method !== 'port' && protocol !== 'unknown')),
    percent(share(isWrong), 2),
  ];
}

export async function comparePipelines(seed: number): Promise<void> {
  const rows: string[][] = [];
  let flows = 0;
  for (const shared of SHARED_SHARES) {
    const trace = makeTrace(seed, shared);
    const micros = timePolicies(trace);
    flows = trace.truths.size;
    for (const [i, policy] of POLICIES.entries()) {
      const speed = [`${(micros[i] / flows).toFixed(1)} µs`, (micros[0] / micros[i]).toFixed(2)];
      rows.push([percent(shared, 0), policy, ...speed, ...score(await classify(trace, policy), trace)]);
    }
  }
  printTable(
    `The pipeline, on ${whole(flows)} flows`,
    ['Shared', 'Policy', 'CPU a flow', 'Speed-up', 'Cached', 'Completeness', 'Wrong application'],
    rows,
  );
}
