import type { Tables } from './image.js';

// An Aho-Corasick automaton that ignores ASCII case, as a dense table.
//
// Bytes that no keyword tells apart share a class, which keeps rows short. A state is the offset of
// its row, so a step is one addition and one load. States where a keyword ends come last, so one
// comparison tells whether a step found anything.
//
// The table is far larger than the processor's cache, and most bytes start no keyword. So from the root
// the scan skips to the next pair of bytes that does, which it finds in a bitmap of 8 KiB.
//
//   byteClasses   the class of each byte
//   transitions   row size, first reporting state, first state of two bytes or more, then a row for each state:
//                 the next state for each class, then the state's output
//   startPairs    a bit for each pair of classes that a keyword may start with
//   outputs       pairs: a keyword's value, and the output of the next shorter keyword that ends here

export const enum AutomatonWord {
  RowSize,
  FirstReporting,
  FirstDeep,
  Root,
}

export const NO_OUTPUT = 0;

export type AutomatonTables = Pick<Tables, 'byteClasses' | 'startPairs' | 'transitions' | 'outputs'>;

export function foldCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
}

export class Automaton {
  /** The values of the keywords that the last scan found, each once. */
  readonly found: Int32Array;
  private readonly byteClasses: Uint8Array;
  private readonly startPairs: Uint8Array;
  private readonly transitions: Int32Array;
  private readonly outputs: Int32Array;
  /** By output: whether it is in `found`. All zero between scans. */
  private readonly reported: Uint8Array;

  constructor({ byteClasses, startPairs, transitions, outputs }: AutomatonTables) {
    this.byteClasses = byteClasses;
    this.startPairs = startPairs;
    this.transitions = transitions;
    this.outputs = outputs;
    this.found = new Int32Array(outputs.length >> 1);
    this.reported = new Uint8Array(outputs.length >> 1);
  }

  /** Fills `found`, and returns how many it holds. */
  scan(data: Uint8Array, start: number, end: number): number {
    const { byteClasses, transitions, found } = this;
    const firstReporting = transitions[AutomatonWord.FirstReporting];
    const firstDeep = transitions[AutomatonWord.FirstDeep];
    let state: number = AutomatonWord.Root;
    let count = 0;
    for (let i = this.nextStart(data, start, end); i < end; i++) {
      const before = state;
      state = transitions[state + byteClasses[data[i]]];
      if (state >= firstReporting) count = this.report(state, count);
      else if (state < firstDeep && before !== AutomatonWord.Root) {
        // All that began before this byte has come to nothing.
        i = this.nextStart(data, i, end) - 1;
        state = AutomatonWord.Root;
      }
    }
    for (let i = 0; i < count; i++) {
      this.reported[found[i]] = 0;
      found[i] = this.outputs[2 * found[i]];
    }
    return count;
  }

  /** The first place where a keyword may begin. The last byte always counts as one. */
  private nextStart(data: Uint8Array, start: number, end: number): number {
    const { byteClasses, startPairs } = this;
    let at = start;
    for (; at + 1 < end; at++) {
      const pair = (byteClasses[data[at]] << 8) | byteClasses[data[at + 1]];
      if ((startPairs[pair >> 3] & (1 << (pair & 7))) !== 0) break;
    }
    return at;
  }

  private report(state: number, countBefore: number): number {
    let count = countBefore;
    let output = this.transitions[state + this.transitions[AutomatonWord.RowSize] - 1];
    while (output !== NO_OUTPUT && this.reported[output] === 0) {
      this.reported[output] = 1;
      this.found[count++] = output;
      output = this.outputs[2 * output + 1];
    }
    return count;
  }
}
