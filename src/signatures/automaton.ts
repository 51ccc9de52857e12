import type { Tables } from './image.js';

// An Aho-Corasick automaton that ignores ASCII case, as a dense table.
//
// Bytes that no keyword tells apart share a class, which keeps rows short. A state is the offset of
// its row, so a step is one addition and one load. States where a keyword ends come last, so one
// comparison tells whether a step found anything.
//
//   byteClasses   the class of each byte
//   transitions   row size, first reporting state, then a row for each state:
//                 the next state for each class, then the state's output
//   outputs       pairs: a keyword's value, and the output of the next shorter keyword that ends here

export const enum AutomatonWord {
  RowSize,
  FirstReporting,
  Root,
}

export const NO_OUTPUT = 0;

export type AutomatonTables = Pick<Tables, 'byteClasses' | 'transitions' | 'outputs'>;

export function foldCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
}

export class Automaton {
  /** The values of the keywords that the last scan found, each once. */
  readonly found: Int32Array;
  private readonly byteClasses: Uint8Array;
  private readonly transitions: Int32Array;
  private readonly outputs: Int32Array;
  /** By output: whether it is in `found`. All zero between scans. */
  private readonly reported: Uint8Array;

  constructor({ byteClasses, transitions, outputs }: AutomatonTables) {
    this.byteClasses = byteClasses;
    this.transitions = transitions;
    this.outputs = outputs;
    this.found = new Int32Array(outputs.length >> 1);
    this.reported = new Uint8Array(outputs.length >> 1);
  }

  /** Fills `found`, and returns how many it holds. */
  scan(data: Uint8Array, start: number, end: number): number {
    const { byteClasses, transitions, found } = this;
    const firstReporting = transitions[AutomatonWord.FirstReporting];
    let state: number = AutomatonWord.Root;
    let count = 0;
    for (let i = start; i < end; i++) {
      state = transitions[state + byteClasses[data[i]]];
      if (state >= firstReporting) count = this.report(state, count);
    }
    for (let i = 0; i < count; i++) {
      this.reported[found[i]] = 0;
      found[i] = this.outputs[2 * found[i]];
    }
    return count;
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
