import { mix } from '../../src/base/memory/hash.js';
import { Random } from '../../src/generator/random.js';
import type { Method } from './score.js';

const ROWS = 2;
const BUCKET_BYTES = 4;
const MAX_COUNT = 0xffff;
const DECAY_BASE = 1.08;
const DECAY_CHANCE = Float64Array.from({ length: MAX_COUNT + 1 }, (_, count) => DECAY_BASE ** -count);

function fingerprintOf(flow: number): number {
  return mix(~flow) >>> 16;
}

function bucketOf(flow: number, row: number, width: number): number {
  return row * width + ((mix(flow * ROWS + row) >>> 1) % width);
}

/**
 * Gong and others: a bucket is a 16-bit fingerprint and a 16-bit count, which other flows' packets
 * wear down with a chance that falls exponentially. A threshold needs no top-k heap.
 */
export function heavyKeeper(bytes: number): Method {
  const width = Math.floor(bytes / BUCKET_BYTES / ROWS);
  const random = new Random();
  return ({ threshold }) => {
    const fingerprints = new Uint16Array(ROWS * width);
    const counts = new Uint16Array(ROWS * width);
    return {
      count(flow: number): boolean {
        const fingerprint = fingerprintOf(flow);
        let estimate = 0;
        for (let row = 0; row < ROWS; row++) {
          const at = bucketOf(flow, row, width);
          if (fingerprints[at] !== fingerprint) {
            if (counts[at] > 0 && random.chance(DECAY_CHANCE[counts[at]])) counts[at]--;
            if (counts[at] > 0) continue;
            fingerprints[at] = fingerprint;
          }
          if (counts[at] < MAX_COUNT) counts[at]++;
          estimate = Math.max(estimate, counts[at]);
        }
        return estimate >= threshold;
      },
      holds(flow: number): boolean {
        const buckets = Array.from({ length: ROWS }, (_, row) => bucketOf(flow, row, width));
        return buckets.some((at) => fingerprints[at] === fingerprintOf(flow) && counts[at] >= threshold);
      },
    };
  };
}
