import { u16 } from '../../../base/memory/bytes.js';
import type { Tables } from './image.js';

// An Aho-Corasick automaton that ignores ASCII case, as a dense table.
//
// Bytes that no keyword tells apart share a class, which keeps rows short. A state is the offset of
// its row, so a step is one addition and one load. States where a keyword ends come last, so one
// comparison tells whether a step found anything.
//
// The table is far larger than the processor's cache, and a keyword is wanted at few offsets. So from the root
// the scan skips to the next three bytes that may start one there, which a filter of 16 KiB tells.
//
//   byteClasses   the class of each byte
//   transitions   row size, first reporting state, first state of two bytes or more, then a row for each state:
//                 the next state for each class, then the state's output
//   starts        by `startSlot`, a bit for each offset where such a keyword is wanted; the last is for all later ones
//   outputs       an `OutputWord` row for each keyword, numbered from 1

export const enum AutomatonWord {
  RowSize,
  FirstReporting,
  FirstDeep,
  Root,
}

export const enum OutputWord {
  Value,
  /** The output of another keyword that ends in the same state, and is no longer. */
  Next,
  /** A bit for each offset where its last byte is wanted, as in `starts`. */
  Ends,
  Count,
}

export const NO_OUTPUT = 0;
export const MIN_KEYWORD_BYTES = 3;
export const START_SLOT_BITS = 12;
export const LAST_OFFSET_BIT = 31;
const CASE_BITS = 0x202020;

export type AutomatonTables = Pick<Tables, 'byteClasses' | 'starts' | 'transitions' | 'outputs'>;

export function foldCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
}

/** For the three bytes in the low end of `window`, whatever their case. */
export function startSlot(window: number): number {
  return Math.imul((window | CASE_BITS) << 8, 0x9e3779b1) >>> (32 - START_SLOT_BITS);
}

export class Automaton {
  /** The values of the keywords that the last scan found, each once. */
  readonly found: Int32Array;
  private readonly byteClasses: Uint8Array;
  private readonly starts: Int32Array;
  private readonly transitions: Int32Array;
  private readonly outputs: Int32Array;
  /** The states' first outputs that a scan has reached, and by output, a bit for each offset where. */
  private readonly reached: Int32Array;
  private readonly reachedAt: Int32Array;
  /** By output: whether it is in `found`. This and `reachedAt` are all zero between scans. */
  private readonly reported: Uint8Array;

  constructor({ byteClasses, starts, transitions, outputs }: AutomatonTables) {
    const keywords = outputs.length / OutputWord.Count;
    this.byteClasses = byteClasses;
    this.starts = starts;
    this.transitions = transitions;
    this.outputs = outputs;
    this.found = new Int32Array(keywords);
    this.reached = new Int32Array(keywords);
    this.reachedAt = new Int32Array(keywords);
    this.reported = new Uint8Array(keywords);
  }

  /** Fills `found`, and returns how many it holds. Offsets past LAST_OFFSET_BIT are not told apart. */
  scan(data: Uint8Array, start: number, end: number): number {
    const { byteClasses, transitions } = this;
    const firstReporting = transitions[AutomatonWord.FirstReporting];
    const firstDeep = transitions[AutomatonWord.FirstDeep];
    let state: number = AutomatonWord.Root;
    let count = 0;
    for (let i = this.nextStart(data, start, start, end); i < end; i++) {
      const before = state;
      state = transitions[state + byteClasses[data[i]]];
      if (state >= firstReporting) count = this.reach(state, i - start, count);
      else if (state < firstDeep && before !== AutomatonWord.Root) {
        // All that began before this byte has come to nothing.
        i = this.nextStart(data, start, i, end) - 1;
        state = AutomatonWord.Root;
      }
    }
    return this.report(count);
  }

  /** The first place from `from` on where a keyword may begin, or `end`. */
  private nextStart(data: Uint8Array, start: number, from: number, end: number): number {
    if (from + MIN_KEYWORD_BYTES > end) return end;
    const { starts } = this;
    let window = u16(data, from);
    let offsetBit = 1 << Math.min(from - start, LAST_OFFSET_BIT);
    for (let third = from + 2; third < end; third++) {
      window = (window << 8) | data[third];
      if ((starts[startSlot(window)] & offsetBit) !== 0) return third - 2;
      offsetBit = (offsetBit << 1) | (offsetBit & (1 << LAST_OFFSET_BIT));
    }
    return end;
  }

  /** Answers the new count of `reached`. */
  private reach(state: number, offset: number, count: number): number {
    const output = this.transitions[state + this.transitions[AutomatonWord.RowSize] - 1];
    const before = this.reachedAt[output];
    this.reachedAt[output] = before | (1 << Math.min(offset, LAST_OFFSET_BIT));
    if (before !== 0) return count;
    this.reached[count] = output;
    return count + 1;
  }

  /** Of the keywords that ended in the states reached, lists those that are wanted there. */
  private report(reachedCount: number): number {
    const { outputs, found, reported } = this;
    let count = 0;
    for (let i = 0; i < reachedCount; i++) {
      const first = this.reached[i];
      const ends = this.reachedAt[first];
      this.reachedAt[first] = 0;
      for (let output = first; output !== NO_OUTPUT; output = outputs[output * OutputWord.Count + OutputWord.Next]) {
        if ((outputs[output * OutputWord.Count + OutputWord.Ends] & ends) === 0 || reported[output] !== 0) continue;
        reported[output] = 1;
        found[count++] = output;
      }
    }
    for (let i = 0; i < count; i++) {
      reported[found[i]] = 0;
      found[i] = outputs[found[i] * OutputWord.Count + OutputWord.Value];
    }
    return count;
  }
}
