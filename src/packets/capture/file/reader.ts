import { Batch, type PacketSource } from '../batch.js';
import { HEAD_BYTES, MAGIC_BYTES, parserFor, whyNoCapture } from './format.js';
import type { ByteInput, FileProblem } from './input.js';
import { Parsed, type Parser, ReadWindow } from './window.js';

/** The frames of one pcap or pcapng capture. Bad content ends it early, and sets `problem`. */
export class CaptureReader implements PacketSource {
  problem?: FileProblem;
  private parser: Parser | null = null;
  private ended = false;

  /** Readers that run one after another may share a window and a batch. */
  constructor(
    private readonly name: string,
    private readonly input: ByteInput,
    private readonly window: ReadWindow = new ReadWindow(),
    readonly batch: Batch = new Batch(window.data),
  ) {
    window.clear();
  }

  /** Hands over whatever whole frames have arrived, and waits for input only when there are none. */
  read(): boolean {
    const { window, batch } = this;
    batch.count = 0;
    if (this.ended) return false;
    this.parser ??= this.recognise();
    if (!this.parser) return this.end(this.input.problem ?? this.noCapture());
    for (;;) {
      const wanted = this.parser.parse(window, batch);
      batch.data = window.data;
      // Damage after good frames is met again by the next call.
      if (batch.count > 0) return true;
      if (wanted === Parsed.Damaged) return this.end(this.damaged(this.parser.damage));
      if (!window.fill(this.input, wanted)) return this.end(this.input.problem ?? this.cutShort());
    }
  }

  close(): void {
    this.ended = true;
    this.input.close();
  }

  private head(): Uint8Array {
    return this.window.data.subarray(0, this.window.end);
  }

  private recognise(): Parser | null {
    this.window.fill(this.input, MAGIC_BYTES);
    return parserFor(this.head());
  }

  private end(problem: FileProblem | undefined): false {
    this.problem = problem;
    this.ended = true;
    return false;
  }

  private noCapture(): FileProblem {
    this.window.fill(this.input, HEAD_BYTES);
    return { fatal: true, message: whyNoCapture(this.name, this.head()) };
  }

  private damaged(cause: string): FileProblem {
    const advice = 'only the packets before it were read; copy or capture the file again';
    return { fatal: true, message: `${this.name} is damaged at byte ${this.window.offset}: ${cause}; ${advice}` };
  }

  private cutShort(): FileProblem | undefined {
    const { available, offset } = this.window;
    if (available === 0) return undefined;
    const message = `${this.name} is cut short in the record at byte ${offset}; the packets before it were read`;
    return { fatal: false, message };
  }
}
