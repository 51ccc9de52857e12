import { type ElephantOptions, OsfLlru } from '../../src/elephants/osf-llru.js';
import { mix } from '../../src/memory/hash.js';
import type { Method } from './score.js';

type Tuning = Partial<Omit<ElephantOptions, 'entries'>>;

function table(entries: number, tuning: Tuning = {}): OsfLlru {
  return new OsfLlru({ entries, landmark: entries >> 1, beta: 0.5, survivals: 3, ...tuning });
}

/** The product's table, with the paper's parameters unless told. No threshold is less than `floor`. */
export function osfLlru(entries: number, tuning: Tuning = {}, floor = 0): Method {
  return ({ threshold }) => {
    const elephants = table(entries, tuning);
    elephants.threshold = Math.max(threshold, floor);
    return {
      count: (flow: number): boolean => elephants.count(mix(flow), mix(~flow), 1),
      holds: (flow: number): boolean => elephants.count(mix(flow), mix(~flow), 0),
    };
  };
}

function arrayBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, field) => sum + arrayBytes(field), 0);
}

/** What the product's table really allocates. */
export function osfLlruBytes(entries: number): number {
  return arrayBytes(table(entries));
}
