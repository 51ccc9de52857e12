import { Ring } from '../../../base/memory/ring.js';
import { Batch, type PacketSource } from '../batch.js';
import { type ByteInput, DiskInput, type FileProblem } from './input.js';
import type { PlannedFile } from './inspect.js';
import { CaptureReader } from './reader.js';
import { ReadingState } from './reading-state.js';
import { RelayInput } from './relay.js';
import { ReadWindow } from './window.js';

/** All that a worker needs to read the files. It survives structured cloning. */
export interface FileSpec {
  files: PlannedFile[];
  state: Float64Array;
  ring: SharedArrayBuffer;
}

/** Judges each file by what became of its frames. */
export interface FileAudit {
  /** Called once the batch has been dealt with. */
  batchDone(batch: Batch): void;
  fileDone(name: string): FileProblem | undefined;
}

/** Every frame of every file, as one stream. */
export class FileSource implements PacketSource {
  private readonly window = new ReadWindow();
  readonly batch: Batch = new Batch(this.window.data);
  private readonly state: ReadingState;
  private reader: CaptureReader | null = null;
  private file = 0;

  constructor(
    private readonly spec: FileSpec,
    private readonly report: (problem: FileProblem) => void,
    private readonly audit?: FileAudit,
  ) {
    this.state = new ReadingState(spec.state);
  }

  read(): boolean {
    const { files } = this.spec;
    this.audit?.batchDone(this.batch);
    this.batch.count = 0;
    while (this.file < files.length && !this.state.stopped) {
      this.reader ??= new CaptureReader(files[this.file].name, this.openInput(), this.window, this.batch);
      if (this.reader.read()) return true;
      if (this.reader.problem && !this.state.stopped) this.report(this.reader.problem);
      this.moveTo(this.file + 1);
    }
    return false;
  }

  close(): void {
    this.moveTo(this.spec.files.length);
  }

  private openInput(): ByteInput {
    const { files, ring } = this.spec;
    const { kind, path, size } = files[this.file];
    if (kind !== 'plain') return new RelayInput(new Ring(ring), this.state, this.file);
    return new DiskInput(path, size ?? 0, (bytes) => this.state.addDiskBytes(bytes));
  }

  private moveTo(file: number): void {
    const problem = this.reader && this.audit?.fileDone(this.spec.files[this.file].name);
    if (problem) this.report(problem);
    this.reader?.close();
    this.reader = null;
    this.file = file;
    this.state.moveTo(file);
  }
}
