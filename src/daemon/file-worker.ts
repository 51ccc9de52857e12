import { parentPort } from 'node:worker_threads';
import { FileSource } from '../capture/file/source.js';
import { ReadWindow } from '../capture/file/window.js';
import { hideTablesFromCollector } from '../memory/tables.js';
import { Dealer } from '../pipeline/dealer.js';
import type { DeckMemory } from '../pipeline/deck.js';
import { FlowStages } from '../pipeline/flow-stages.js';
import { Pace } from '../pipeline/pace.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { Player } from '../pipeline/player.js';
import type { PacketSink } from '../pipeline/sink.js';
import { createTap } from '../pipeline/taps.js';
import type { FileJob, Host, Step } from './job.js';

// A worker for capture files. Alone, it does everything. Of several, the first reads and decodes, and
// the others own the flows: then nothing is read twice, and no thread has to optimise the other
// half's code, which takes as long as running it does for a gigabyte.

function stagesAt(job: FileJob, host: Host, pace: Pace): FlowStages {
  const stages = new FlowStages(job.pipeline, pace, host.waitForRoom);
  const { tap } = job.source;
  if (tap !== undefined)
    stages.context.tap = createTap(tap, stages.context, (traced) => host.tell({ kind: 'message', traced }));
  return stages;
}

function read(job: FileJob, host: Host, sink: PacketSink, window: ReadWindow): Step {
  const pipeline = new Pipeline(job.pipeline, sink);
  const source = new FileSource(job.source.spec, (problem) => host.tell({ kind: 'problem', ...problem }), window);
  return () => {
    const hasBatch = source.read();
    if (hasBatch) pipeline.run(source.batch);
    else {
      source.close();
      pipeline.finish();
    }
    return hasBatch;
  };
}

function deal(job: FileJob, host: Host, deck: DeckMemory): Step {
  const dealer = new Dealer(deck);
  return read(job, host, dealer, new ReadWindow(() => dealer.nextPage()));
}

function play(job: FileJob, host: Host, deck: DeckMemory, seat: number): Step {
  const player = new Player(deck, seat, stagesAt(job, host, new Pace(deck.pace, seat)));
  return () => player.play();
}

export function begin(job: FileJob, host: Host): Step {
  hideTablesFromCollector();
  const { deck } = job.source;
  if (deck === null) return read(job, host, stagesAt(job, host, Pace.alone()), new ReadWindow());
  return job.index === 0 ? deal(job, host, deck) : play(job, host, deck, job.index - 1);
}

parentPort?.once('message', (job: FileJob) => {
  const host: Host = { tell: (news) => parentPort?.postMessage(news) };
  const step = begin(job, host);
  host.tell({ kind: 'ready' });
  while (step());
});
