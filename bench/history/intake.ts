// The whole path from a worker's report to merged Parquet: the row, the spool and the store's process.
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { HistoryOutput } from '../../src/account/history/output.js';
import { FlowReport } from '../../src/account/reports/flow-report.js';
import { formatCount } from '../../src/base/format/table.js';
import { Ring } from '../../src/base/memory/ring.js';
import type { Settings } from '../../src/base/settings/settings.js';
import { settingsFrom } from '../../src/cli/commands/options.js';
import { campusTraffic, writePcap } from '../../src/generator/index.js';
import { loadCatalog } from '../../src/names/catalog.js';
import { planFiles } from '../../src/packets/capture/file/index.js';
import { FilePeers } from '../../src/run/workers/file-peers.js';
import { WorkerPool } from '../../src/run/workers/pool.js';
import { SharedState } from '../../src/run/workers/shared-state.js';
import { printTable } from '../report.js';

const CAPTURE_FLOWS = 50_000;
const CAPTURE_SECONDS = 150;
const KEPT_BYTES = 128 * 2 ** 20;
const REPORTS_AT_ONCE = 1024;

/** Classifies a capture beforehand, and keeps the worker's reports. */
async function reportsOf(capture: string, settings: Settings): Promise<{ view: FlowReport; offsets: number[] }> {
  const catalog = await loadCatalog(settings);
  const shared = new SharedState(settings, catalog, {
    workers: 1,
    isLive: false,
    wantsRecords: false,
    wantsHistory: true,
  });
  const plan = planFiles([capture]);
  const steps = FilePeers.allocate(1);
  const sourceFor = () => ({ kind: 'file', spec: plan.addReader(), steps }) as const;
  const pool = new WorkerPool({ shared, catalog, sourceFor, onMessage: () => {} });
  const signatures = { memory: new Uint8Array(catalog.image).buffer, owners: catalog.owners.memory, generation: 0 };
  const ring = new Ring(shared.setupFor(0, signatures).reports);
  const kept = new Ring(Ring.allocate(KEPT_BYTES));
  const offsets: number[] = [];
  const over = Promise.all([pool.finished, plan.relay()]).then(() => true);
  for (let isOver = false; !isOver; ) {
    isOver = await Promise.race([over, sleep(1, false)]);
    for (let message = ring.peek(); message >= 0; message = ring.peek()) {
      const offset = kept.reserve(ring.sizeOf(message));
      kept.bytes.set(ring.bytes.subarray(message, message + ring.sizeOf(message)), offset);
      kept.commit();
      offsets.push(offset);
      ring.release(message);
    }
  }
  return { view: new FlowReport(kept, shared.naming), offsets };
}

export async function measureIntake(folder: string, leastFlows: number): Promise<void> {
  const capture = join(folder, 'campus.pcap');
  const captureFlows = Math.min(CAPTURE_FLOWS, leastFlows);
  const rounds = Math.ceil(leastFlows / captureFlows);
  writePcap(capture, campusTraffic({ flows: captureFlows, seconds: CAPTURE_SECONDS, seed: 1, bulk: 0 }));
  const settings = await settingsFrom({ set: [`history.path=${join(folder, 'intake')}`] });
  const { view, offsets } = await reportsOf(capture, settings);

  const start = performance.now();
  const output = new HistoryOutput(settings.history, false);
  for (let written = 0; written < rounds * offsets.length; written++) {
    output.add(view.open(offsets[written % offsets.length]));
    if (written % REPORTS_AT_ONCE > 0) continue;
    output.flush();
    await nextTurn();
    await output.room();
  }
  await output.finish();
  const seconds = (performance.now() - start) / 1000;

  const flows = rounds * captureFlows;
  const [{ stored }] = output.stats();
  printTable(
    'From report to Parquet',
    ['Flows', 'Rows', 'Seconds', 'Flows a second'],
    [[formatCount(flows), formatCount(stored), seconds.toFixed(1), formatCount(Math.round(flows / seconds))]],
    `The reports of ${formatCount(captureFlows)} synthetic flows, ${rounds} times over. The time includes every merge.`,
  );
}
