import type { Batch } from '../../src/capture/batch.js';
import type { Settings } from '../../src/config/settings.js';
import { SharedState } from '../../src/daemon/shared-state.js';
import { FlowStages } from '../../src/pipeline/flow-stages.js';
import { Pipeline } from '../../src/pipeline/pipeline.js';
import type { LoadedSignatures } from '../../src/signatures/load.js';

/** The CPU microseconds that a new pipeline, writing no records, spends on the batches. */
export function timedRun(settings: Settings, signatures: LoadedSignatures, batches: Batch[]): number {
  const shared = new SharedState(settings, signatures.names, { workers: 1, isLive: false, wantsRecords: false });
  const setup = shared.setupFor(0, { memory: new Uint8Array(signatures.image).buffer, generation: 0 });
  const pipeline = new Pipeline(setup, new FlowStages(setup));
  const before = process.cpuUsage();
  for (const batch of batches) pipeline.run(batch);
  pipeline.finish();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}
