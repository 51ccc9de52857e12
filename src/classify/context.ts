import type { Findings } from '../dissect/findings.js';
import type { Notes } from '../flow/notes.js';
import type { Openings } from '../flow/openings.js';
import type { FlowTable } from '../flow/table.js';
import type { Matcher } from '../signatures/matcher.js';
import type { Hints } from './hints.js';
import type { Inspections } from './inspection.js';

/** What the parts of one worker's classifier share. A reload replaces `matcher` and `generation`. */
export interface Context {
  matcher: Matcher;
  generation: number;
  readonly table: FlowTable;
  readonly inspections: Inspections;
  readonly openings: Openings;
  readonly notes: Notes;
  readonly findings: Findings;
  readonly hints: Hints;
  readonly counters: Float64Array;
}
