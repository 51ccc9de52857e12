import type { FlowRecord } from '../../src/account/records/fields.js';
import { loadSettings, type Settings } from '../../src/base/settings/settings.js';
import { type Catalog, loadCatalog } from '../../src/names/catalog.js';
import { LocalRun } from '../../src/run/files/local-run.js';
import { printTable } from '../report.js';
import { percent, whole } from './output.js';
import { leastTimes, POLICIES, type Size, settingsByPolicy } from './timing.js';
import { flowKey, makeTrace, type Trace } from './trace.js';

const SHARED_SHARES = [0, 0.15];

function classify({ frames }: Trace, settings: Settings, signatures: Catalog): FlowRecord[] {
  const run = new LocalRun(settings, signatures);
  // Records make `verified` decrypt QUIC on hits too. The timed runs write none, and the labels must be theirs.
  Object.assign(run.pipeline.context.findings, { detailed: false });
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

export async function comparePipelines(seed: number, size: Size): Promise<void> {
  const signatures = await loadCatalog(await loadSettings());
  const choices = await settingsByPolicy();
  const rows: string[][] = [];
  let flows = 0;
  for (const shared of SHARED_SHARES) {
    const trace = makeTrace(seed, shared, size.flows);
    const micros = leastTimes('pipeline', trace.frames, choices, signatures, size.rounds);
    flows = trace.truths.size;
    for (const [i, policy] of POLICIES.entries()) {
      const speed = [`${(micros[i] / flows).toFixed(1)} µs`, (micros[0] / micros[i]).toFixed(2)];
      rows.push([percent(shared, 0), policy, ...speed, ...score(classify(trace, choices[i], signatures), trace)]);
    }
  }
  printTable(
    `The pipeline, on ${whole(flows)} flows`,
    ['Shared', 'Policy', 'CPU a flow', 'Speed-up', 'Cached', 'Completeness', 'Wrong application'],
    rows,
  );
}
