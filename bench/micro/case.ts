export interface Case {
  name: string;
  /** What one operation is, such as "packet". */
  unit: string;
  /** Operations in each call of `run`: enough to dwarf the cost of reading the clock. */
  operations: number;
  /** Answers something that depends on the work, so that the compiler cannot leave it out. */
  run: () => number;
}
