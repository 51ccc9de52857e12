import { messageOf, UserError } from '../../base/errors.js';
import { Batch, Frame, type PacketSource, READ_WAIT_MS } from './batch.js';
import { type Binding, loadBinding, type QueueHandle } from './live/binding.js';

/** The words that `native/queue.h` keeps for each frame. */
export const enum Verdict {
  Id,
  Mark,
  Stride,
}

/** Every packet of a batch waits for the last, so batches are kept short. */
export const QUEUE_BATCH_FRAMES = 256;
/** Enough for any hello that is in use. The rest of a larger packet is not copied. */
const COPY_BYTES = 8192;
const BATCH_BYTES = 1 << 20;

function explain(queue: number, error: unknown): UserError {
  // The kernel gives the same answer for a queue that is taken as for a missing capability.
  const advice = /not permitted|busy/.test(messageOf(error))
    ? 'run as root or with CAP_NET_ADMIN, and check in /proc/net/netfilter/nfnetlink_queue that no other program has it'
    : 'load the kernel module with "sudo modprobe nfnetlink_queue"';
  return new UserError(`cannot bind queue ${queue} (${messageOf(error)}); ${advice}`);
}

/** Packets that the kernel holds until `accept`. If the thread dies, the binding accepts them and lets the queue go. */
export class QueueSource implements PacketSource {
  readonly batch: Batch = new Batch(new Uint8Array(BATCH_BYTES));
  readonly verdicts: Int32Array = new Int32Array(QUEUE_BATCH_FRAMES * Verdict.Stride);
  private readonly index: Int32Array = this.batch.index.subarray(0, QUEUE_BATCH_FRAMES * Frame.Stride);
  private readonly binding: Binding = loadBinding();
  private readonly queue: QueueHandle;

  constructor(number: number, length: number) {
    try {
      this.queue = this.binding.queueOpen(number, length, COPY_BYTES);
    } catch (error) {
      throw explain(number, error);
    }
  }

  read(waitMs: number = READ_WAIT_MS): boolean {
    this.batch.count = this.binding.queueRead(this.queue, this.batch.data, this.index, this.verdicts, waitMs);
    return true;
  }

  /** Lets the batch go on, in order, with the marks in `verdicts`. */
  accept(): void {
    if (this.batch.count > 0) this.binding.queueAccept(this.queue, this.verdicts, this.batch.count);
  }

  close(): void {
    this.binding.queueClose(this.queue);
  }
}
