import { sleepSync } from '../../base/memory/ring.js';
import { Batch, type PacketSource, READ_WAIT_MS } from './batch.js';

/** A live source with no traffic, for a worker that only takes what others hand it. */
export function silentSource(): PacketSource {
  return {
    batch: new Batch(new Uint8Array(0)),
    read(waitMs: number = READ_WAIT_MS): boolean {
      sleepSync(waitMs);
      return true;
    },
    close(): void {},
  };
}
