import { parentPort } from 'node:worker_threads';
import { FileSource } from '../capture/file/source.js';
import { ReadWindow } from '../capture/file/window.js';
import { Dealer } from '../pipeline/dealer.js';
import type { DeckMemory } from '../pipeline/deck.js';
import { FlowStages } from '../pipeline/flow-stages.js';
import { Pace } from '../pipeline/pace.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { Player } from '../pipeline/player.js';
import type { PacketSink } from '../pipeline/sink.js';
import { createTap } from '../pipeline/taps.js';
import type { FileSourceSpec, Job, WorkerNews } from './job.js';

// A worker thread for capture files. Alone, it does everything. Of several, the first reads and
// decodes, and the others own the flows: then nothing is read twice, and no thread has to optimise
// the other half's code, which takes as long as running it does for a gigabyte.

type FileJob = Job<FileSourceSpec>;

function tell(news: WorkerNews): void {
  parentPort?.postMessage(news);
}

function stagesAt(job: FileJob, pace: Pace): FlowStages {
  const stages = new FlowStages(job.pipeline, pace);
  const { tap } = job.source;
  if (tap !== undefined)
    stages.context.tap = createTap(tap, stages.context, (traced) => tell({ kind: 'message', traced }));
  return stages;
}

function read(job: FileJob, sink: PacketSink, window: ReadWindow): void {
  const pipeline = new Pipeline(job.pipeline, sink);
  const source = new FileSource(job.source.spec, (problem) => tell({ kind: 'problem', ...problem }), window);
  tell({ kind: 'ready' });
  while (source.read()) pipeline.run(source.batch);
  source.close();
  pipeline.finish();
}

function deal(job: FileJob, deck: DeckMemory): void {
  const dealer = new Dealer(deck);
  read(job, dealer, new ReadWindow(() => dealer.nextPage()));
}

function play(job: FileJob, deck: DeckMemory, seat: number): void {
  const player = new Player(deck, seat, stagesAt(job, new Pace(deck.pace, seat)));
  tell({ kind: 'ready' });
  while (player.play());
}

parentPort?.once('message', (job: FileJob) => {
  const { deck } = job.source;
  if (deck === null) read(job, stagesAt(job, Pace.alone()), new ReadWindow());
  else if (job.index === 0) deal(job, deck);
  else play(job, deck, job.index - 1);
});
