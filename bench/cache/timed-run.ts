import type { Settings } from '../../src/base/settings/settings.js';
import type { Catalog } from '../../src/names/catalog.js';
import { type CacheMemory, Header } from '../../src/packets/cache/layout.js';
import type { Batch } from '../../src/packets/capture/batch.js';
import type { Classifier } from '../../src/packets/classify/classifier.js';
import { LocalRun } from '../../src/run/files/local-run.js';

/** Makes a pipeline that writes no records. Each round starts with an empty cache, and answers its microseconds. */
export type TimedRun = (settings: Settings, catalog: Catalog) => (batches: Batch[]) => number;

function runAll(run: LocalRun, batches: Batch[]): void {
  const { cacheMemory } = run.shared as unknown as { cacheMemory: CacheMemory };
  // Whoever uses a damaged cache next empties it.
  cacheMemory.header[Header.Damaged] = 1;
  for (const batch of batches) {
    run.pipeline.run(batch);
    run.shared.account.collect();
  }
}

/** CPU time, in every stage. */
export const pipeline: TimedRun = (settings, catalog) => {
  const run = new LocalRun(settings, catalog, { wantsRecords: false });
  return (batches) => {
    const before = process.cpuUsage();
    runAll(run, batches);
    const { user, system } = process.cpuUsage(before);
    return user + system;
  };
};

/** No call takes this long, unless the thread was taken off its core. */
const INTERRUPTED_MS = 0.5;
/** The ways into the classifier. None of them calls another. */
const ENTRIES = ['start', 'inspect', 'review', 'finish'] as const;

/** Time inside the classifier, whose methods are wrapped from outside. */
export const classification: TimedRun = (settings, catalog) => {
  const run = new LocalRun(settings, catalog, { wantsRecords: false });
  const { classifier } = run.pipeline as unknown as { classifier: Classifier };
  const clock = performance;
  const millis = new Float64Array(1);
  for (const name of ENTRIES) {
    const method = classifier[name] as (flow: number, second?: unknown, third?: unknown) => void;
    classifier[name] = (flow: number, second?: unknown, third?: unknown): void => {
      const first = clock.now();
      const start = clock.now();
      method(flow, second, third);
      const end = clock.now();
      // The empty interval before the call holds what reading the clock adds to it.
      if (end - first < INTERRUPTED_MS) millis[0] += end - start - (start - first);
    };
  }
  return (batches) => {
    millis[0] = 0;
    runAll(run, batches);
    return 1000 * millis[0];
  };
};
