import { Ring, sleepSync } from '../../src/base/memory/ring.js';
import { meet } from './threads.js';

/** Writes messages of 2 to 14 words: the writer, then its sequence number over and over. */
export function write(memory, writer, count, arrived) {
  const ring = new Ring(memory);
  meet(arrived, 2);
  const deadline = Date.now() + 60_000;
  for (let sequence = 0; sequence < count && Date.now() < deadline; ) {
    const size = 8 + 4 * (sequence % 13);
    const at = ring.reserve(size);
    if (at < 0) {
      sleepSync(0.1);
      continue;
    }
    ring.words.fill(sequence++, at >> 2, (at + size) >> 2);
    ring.words[at >> 2] = writer;
    ring.commit();
  }
}

export function dieWhileWriting(memory) {
  new Ring(memory).reserve(40);
}
