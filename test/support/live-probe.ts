// A process that captures inside a namespace, and answers its parent's commands with what it has seen.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { UserError } from '../../src/base/errors.js';
import { Frame } from '../../src/packets/capture/batch.js';
import {
  createLiveCapture,
  type LiveCapture,
  type LiveOptions,
  openLiveSource,
} from '../../src/packets/capture/live/index.js';

export interface Seen {
  worker: number;
  hex: string;
  wire: number;
  seconds: number;
  linkType: number;
}

const READ_ONCE_IN_THREAD = `const { parentPort, workerData } = require('node:worker_threads');
import('tsx/esm/api').then(({ tsImport }) => tsImport(workerData.module, workerData.module)).then(({ openLiveSource }) => {
  const source = openLiveSource(workerData.spec, new Float64Array(1));
  source.read();
  parentPort.postMessage(source.batch.count);
});`;

let capture: LiveCapture;
let sources: ReturnType<typeof openLiveSource>[] = [];
const changes: [string, string, string?][] = [];

const commands = {
  start(options: LiveOptions) {
    try {
      capture = createLiveCapture(options, (...change) => changes.push(change));
      sources = Array.from({ length: options.workers }, (_, i) =>
        openLiveSource(structuredClone(capture.specFor(i)), new Float64Array(1)),
      );
      capture.start();
      return { backend: capture.backend };
    } catch (error) {
      return { message: (error as UserError).message, exitCode: (error as UserError).exitCode };
    }
  },

  /** One batch from each worker's source. */
  read(): Seen[] {
    return sources.flatMap((source, worker) => {
      source.read(20);
      const { data, index, count } = source.batch;
      return Array.from({ length: count }, (_, i) => {
        const entry = index.subarray(i * Frame.Stride);
        const start = entry[Frame.Withheld] > 0 ? source.batch.fetch(i) : entry[Frame.Offset];
        const hex = Buffer.from(data.buffer, start, entry[Frame.Captured] + entry[Frame.Withheld]).toString('hex');
        return { worker, hex, wire: entry[Frame.Wire], seconds: entry[Frame.Seconds], linkType: entry[Frame.LinkType] };
      });
    });
  },

  /** Whether a frame that stayed in the kernel's ring can be fetched in its own batch, and after the next read. */
  fetchTwice() {
    const [source] = sources;
    const { batch } = source;
    const { origins } = source as unknown as { origins: Int32Array };
    const isWithheld = (_: unknown, i: number) => batch.index[i * Frame.Stride + Frame.Withheld] > 0;
    let frame = -1;
    while (frame < 0) {
      source.read(20);
      frame = Array.from({ length: batch.count }).findIndex(isWithheld);
    }
    const earlier = { index: batch.index.slice(), origins: origins.slice() };
    const inTime = batch.fetch(frame) >= 0;
    source.read(20);
    // Without its origin, the frame's number would name a frame of the new batch.
    batch.index.set(earlier.index);
    origins.set(earlier.origins);
    return [inTime, batch.fetch(frame) >= 0];
  },

  /** Counts one batch in a thread that then dies. */
  async readInThread() {
    const module = new URL('../../src/packets/capture/live/index.ts', import.meta.url).href;
    const thread = new Worker(READ_ONCE_IN_THREAD, { eval: true, workerData: { module, spec: capture.specFor(0) } });
    const [count] = await once(thread, 'message');
    await thread.terminate();
    return count;
  },

  stats: () => capture.stats(),
  changes: () => changes,
  close: () => capture.close(),
};

process.on('message', async ([name, options]: [keyof typeof commands, LiveOptions]) => {
  process.send?.({ result: await commands[name](options) });
});
