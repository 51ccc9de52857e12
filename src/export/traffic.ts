import { applicationIn, protocolIn } from '../flow/layout.js';
import { Column, DIRECTION_NAMES, ledgerRows, OVERFLOW_ROW } from '../pipeline/ledger.js';
import { type LabelNames, labelNames, type Site } from './record.js';

interface TrafficLabels extends LabelNames {
  network: string;
}

export interface TrafficRow extends TrafficLabels {
  flows: number;
  elephants: number;
  /** In the order of DIRECTION_NAMES. */
  packets: number[];
  bytes: number[];
}

const OTHER: TrafficLabels = { protocol: 'other', application: 'other', category: 'other', network: 'other' };

/** The workers' ledgers, added up by label. */
export class Traffic {
  /** The labels that have a row of their own. They keep it, so that no counter ever falls. */
  private readonly admitted = new Map<string, TrafficLabels>();

  constructor(
    private readonly ledgers: readonly Float64Array[],
    private readonly site: Site,
    private readonly maxLabels: number,
  ) {}

  /** Without `byNetwork`, each row adds all networks up, and its `network` is that of one of them. */
  rows(byNetwork = true): TrafficRow[] {
    const rows = new Map<string, TrafficRow>();
    for (const cells of this.ledgers) {
      for (let row = OVERFLOW_ROW, count = ledgerRows(cells); row < count; row++) {
        const at = row * Column.Stride;
        if (row === OVERFLOW_ROW && cells.subarray(at, at + Column.Stride).every((cell) => cell === 0)) continue;
        const label = row === OVERFLOW_ROW ? OTHER : this.admit(cells[at + Column.Label], cells[at + Column.Network]);
        const key = `${label.protocol} ${label.application} ${label.category} ${byNetwork && label.network}`;
        const sum = rows.get(key) ?? emptyRow(label);
        rows.set(key, sum);
        addCells(sum, cells, at);
      }
    }
    return [...rows.values()];
  }

  private admit(label: number, network: number): TrafficLabels {
    const key = `${label} ${network}`;
    if (!this.admitted.has(key) && this.admitted.size < this.maxLabels) {
      const { names, networks } = this.site;
      this.admitted.set(key, {
        ...labelNames(names, protocolIn(label), applicationIn(label)),
        network: networks[network],
      });
    }
    return this.admitted.get(key) ?? OTHER;
  }
}

function emptyRow(label: TrafficLabels): TrafficRow {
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
