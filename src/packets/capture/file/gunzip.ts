import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';

/** Deflate expands about 1,000 times at most, so this holds the output that waits in memory to 64 MiB. */
const INPUT_STEP_BYTES = 64 * 1024;
const OUTPUT_CHUNK_BYTES = 128 * 1024;

/**
 * Inflates `source`, and throws zlib's error only after yielding all the output before it.
 * A piped stream would discard what it had buffered, and with it the last packets of a cut file.
 */
export async function* gunzip(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: OUTPUT_CHUNK_BYTES });
  const output: Uint8Array[] = [];
  let wake = (): void => {};
  inflater.on('data', (chunk) => output.push(chunk));
  // A write that fails never calls back.
  const settled = finished(inflater).catch(() => wake());
  try {
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length; at += INPUT_STEP_BYTES) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          inflater.write(chunk.subarray(at, at + INPUT_STEP_BYTES), () => resolve());
        });
        yield* output.splice(0);
        if (inflater.errored) throw inflater.errored;
      }
    }
    inflater.end();
    await settled;
    yield* output;
    if (inflater.errored) throw inflater.errored;
  } finally {
    inflater.destroy();
  }
}
