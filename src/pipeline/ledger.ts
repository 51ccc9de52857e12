import { Placement } from '../config/networks.js';
import { Flag, Float, Word } from '../flow/layout.js';
import type { FlowTable } from '../flow/table.js';

// One worker's traffic by label, network and direction, in shared memory, so that the main thread can read it
// at any time and it outlives the worker. Row 0 holds the number of rows. Row 1 takes the labels that
// no longer fit. Each row is twelve doubles:
//
//   | label | flows | elephants | network | packets, bytes: transit | out | in | internal |

export const enum Column {
  Label,
  Flows,
  Elephants,
  Network,
  /** + 2 x direction */
  Packets,
  Bytes,
  Stride = 12,
}
export const OVERFLOW_ROW = 1;

/** Indexed by (the sender is on campus) + 2 x (the receiver is on campus). */
export const DIRECTION_NAMES = ['transit', 'out', 'in', 'internal'] as const;

export function ledgerLength(labels: number): number {
  return (OVERFLOW_ROW + 1 + labels) * Column.Stride;
}

/** Rows below this number are in use. */
export function ledgerRows(cells: Float64Array): number {
  return Math.max(cells[0], OVERFLOW_ROW + 1);
}

function reversed(direction: number): number {
  return (direction >> 1) | ((direction & 1) << 1);
}

export class Ledger {
  /** By network, then by label. */
  private readonly rows: Map<number, number>[] = [];
  private readonly placement: Placement;

  constructor(
    private readonly cells: Float64Array,
    private readonly table: FlowTable,
    campus: Int32Array,
  ) {
    this.placement = new Placement(campus);
    for (let row = OVERFLOW_ROW + 1; row < ledgerRows(cells); row++) {
      const at = row * Column.Stride;
      this.rowsOf(cells[at + Column.Network]).set(cells[at + Column.Label] | 0, at);
    }
  }

  /** Counts the flow under its present label from now on. The first call also credits all that it held back. */
  attach(flow: number): void {
    const { table, cells } = this;
    const isFirst = table.get(flow, Word.LedgerCell) === 0;
    const client = table.clientSide(flow);
    const { direction, network } = this.placement.of(
      table.words,
      table.addressAt(flow, client),
      table.addressAt(flow, client ^ 1),
    );
    const row = this.rowOf(table.get(flow, Word.Label), network);
    for (let side = 0; side < 2; side++) {
      const cell = row + Column.Packets + 2 * (side === client ? direction : reversed(direction));
      table.set(flow, Word.LedgerCell + side, cell);
      if (!isFirst) continue;
      cells[cell] += table.floats[flow * Float.Stride + Float.Packets + 2 * side];
      cells[cell + 1] += table.floats[flow * Float.Stride + Float.Bytes + 2 * side];
    }
    if (!isFirst) return;
    cells[row + Column.Flows]++;
    cells[row + Column.Elephants] += (table.flags(flow) & (Flag.Elephant | Flag.Returned)) === Flag.Elephant ? 1 : 0;
  }

  count(flow: number, side: number, packets: number, bytes: number): void {
    const cell = this.table.get(flow, Word.LedgerCell + side);
    if (cell === 0) return;
    this.cells[cell] += packets;
    this.cells[cell + 1] += bytes;
  }

  /** An elephant that is not attached yet is counted when it is. */
  countElephant(flow: number): void {
    const cell = this.table.get(flow, Word.LedgerCell);
    if (cell !== 0) this.cells[cell - (cell % Column.Stride) + Column.Elephants]++;
  }

  private rowsOf(network: number): Map<number, number> {
    this.rows[network] ??= new Map();
    return this.rows[network];
  }

  private rowOf(label: number, network: number): number {
    const known = this.rowsOf(network).get(label);
    if (known !== undefined) return known;
    const { cells } = this;
    const row = (ledgerRows(cells) * Column.Stride) | 0;
    if (row === cells.length) return OVERFLOW_ROW * Column.Stride;
    cells[row + Column.Label] = label;
    cells[row + Column.Network] = network;
    cells[0] = ledgerRows(cells) + 1;
    this.rowsOf(network).set(label, row);
    return row;
  }
}
