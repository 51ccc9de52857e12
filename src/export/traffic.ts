import { applicationIn, protocolIn } from '../flow/layout.js';
import { Column, DIRECTION_NAMES, ledgerRows, OVERFLOW_ROW } from '../pipeline/ledger.js';
import type { Names } from '../signatures/names.js';
import { type LabelNames, labelNames } from './record.js';

export interface TrafficRow extends LabelNames {
  flows: number;
  elephants: number;
  /** In the order of DIRECTION_NAMES. */
  packets: number[];
  bytes: number[];
}

const OTHER: LabelNames = { protocol: 'other', application: 'other', category: 'other' };

/** The workers' ledgers, added up by label. */
export class Traffic {
  /** The labels that have a row of their own. They keep it, so that no counter ever falls. */
  private readonly admitted = new Map<number, LabelNames>();

  constructor(
    private readonly ledgers: readonly Float64Array[],
    private readonly names: Names,
    private readonly maxLabels: number,
  ) {}

  rows(): TrafficRow[] {
    const rows = new Map<string, TrafficRow>();
    for (const cells of this.ledgers) {
      for (let row = OVERFLOW_ROW, count = ledgerRows(cells); row < count; row++) {
        const at = row * Column.Stride;
        if (row === OVERFLOW_ROW && cells.subarray(at, at + Column.Stride).every((cell) => cell === 0)) continue;
        const label = row === OVERFLOW_ROW ? OTHER : this.admit(cells[at + Column.Label]);
        const key = `${label.protocol} ${label.application} ${label.category}`;
        const sum = rows.get(key) ?? emptyRow(label);
        rows.set(key, sum);
        addCells(sum, cells, at);
      }
    }
    return [...rows.values()];
  }

  private admit(label: number): LabelNames {
    if (!this.admitted.has(label) && this.admitted.size < this.maxLabels) {
      this.admitted.set(label, labelNames(this.names, protocolIn(label), applicationIn(label)));
    }
    return this.admitted.get(label) ?? OTHER;
  }
}

function emptyRow(label: LabelNames): TrafficRow {
  return {
    ...label,
    flows: 0,
    elephants: 0,
    packets: DIRECTION_NAMES.map(() => 0),
    bytes: DIRECTION_NAMES.map(() => 0),
  };
}

function addCells(row: TrafficRow, cells: Float64Array, at: number): void {
  row.flows += cells[at + Column.Flows];
  row.elephants += cells[at + Column.Elephants];
  for (let direction = 0; direction < DIRECTION_NAMES.length; direction++) {
    row.packets[direction] += cells[at + Column.Packets + 2 * direction];
    row.bytes[direction] += cells[at + Column.Bytes + 2 * direction];
  }
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
