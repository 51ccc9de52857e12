import { NONE } from '../../base/memory/slot-list.js';
import type { Settings } from '../../base/settings/settings.js';
import { QUEUE_BATCH_FRAMES, type QueueSource, Verdict } from '../capture/queue-source.js';
import type { Context } from '../classify/context.js';
import { Counter } from '../counters.js';
import type { PacketHead } from '../decode/packet.js';
import { Flag, Word } from '../flow/layout.js';
import type { FlowTable } from '../flow/table.js';
import type { PacketObserver } from '../pipeline/pipeline.js';
import { markOf, NO_MARK } from './marks.js';

export type Queue = Pick<QueueSource, 'batch' | 'verdicts' | 'accept'>;

/** Gives each queued packet the mark of its flow as it stands after that packet, and accepts the batch. */
export class Marker implements PacketObserver {
  private readonly table: FlowTable;
  private readonly counters: Float64Array;
  private readonly mask: number;
  private readonly offloadBit: number;
  /** Each frame's flow, for offload. */
  private readonly flows: Int32Array = new Int32Array(QUEUE_BATCH_FRAMES).fill(NONE);
  private marked = 0;

  constructor(
    { table, counters }: Context,
    private readonly queue: Queue,
    private readonly marks: Float64Array,
    inline: Settings['inline'],
  ) {
    this.table = table;
    this.counters = counters;
    this.mask = inline.mask | 0;
    this.offloadBit = inline.offload ? inline.offload_bit | 0 : 0;
  }

  observe(packet: PacketHead, flow: number): void {
    const { table } = this;
    if (packet.frame === NONE) return;
    this.flows[packet.frame] = flow;
    const mark = markOf(this.marks, table.get(flow, Word.Label), table.has(flow, Flag.Elephant));
    if (mark === NO_MARK) return;
    const { verdicts } = this.queue;
    const at = packet.frame * Verdict.Stride + Verdict.Mark;
    verdicts[at] = (verdicts[at] & ~this.mask) | mark;
    this.marked++;
  }

  batchEnded(): void {
    const { counters } = this;
    const { count } = this.queue.batch;
    // After a full batch, more of any flow may be waiting.
    if (this.offloadBit !== 0 && count < QUEUE_BATCH_FRAMES) this.offload(count);
    this.queue.accept();
    counters[Counter.InlineMarked] += this.marked;
    counters[Counter.InlineUnmarked] += count - this.marked;
    this.marked = 0;
    for (let frame = 0; frame < count; frame++) this.flows[frame] = NONE;
  }

  /** Once a flow is offloaded its packets pass the queue, and would overtake any in it. So it must be quiet. */
  private offload(count: number): void {
    const { flows, table } = this;
    for (let frame = 0; frame < count; frame++) {
      const flow = flows[frame];
      if (flow === NONE || !table.isLive(flow) || table.has(flow, Flag.Inspected | Flag.Pending)) continue;
      if (flows.indexOf(flow) !== frame || flows.lastIndexOf(flow, count - 1) !== frame) continue;
      this.queue.verdicts[frame * Verdict.Stride + Verdict.Mark] |= this.offloadBit;
      this.counters[Counter.InlineOffloads]++;
    }
  }
}
