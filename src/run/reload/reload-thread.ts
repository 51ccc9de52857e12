import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UsageError } from '../../base/errors.js';
import { DoubleBuffer } from '../../base/memory/double-buffer.js';
import { packagePath } from '../../base/paths.js';
import type { Settings } from '../../base/settings/settings.js';
import type { Catalog } from '../../names/catalog.js';
import type { LoadedSignatures } from '../../names/signatures/load.js';
import type { NameTables } from '../../names/signatures/names.js';

export interface LoadRequest extends Pick<Settings, 'signatures' | 'owners'> {
  tables: NameTables;
  ownersFingerprint: string;
}

interface Loaded extends Omit<LoadedSignatures, 'names'> {
  tables: NameTables;
  /** Only if they have changed. */
  owners?: { image: Uint8Array; fingerprint: string };
}

export type LoadReply = Loaded | { failure: string };

/**
 * Compiles the catalog off the main thread, which has records to carry, scrapes to answer, and with the
 * `cap` back end packets to read. The thread starts at the first reload.
 */
export class ReloadThread {
  private thread: Worker | undefined;
  private readonly ownerTables = new DoubleBuffer();

  /** One call at a time. `approve` sees the new names, and may throw to refuse the load. */
  async load(
    { signatures, owners: ownerFiles }: Settings,
    current: Catalog,
    approve: () => Promise<void>,
  ): Promise<Catalog> {
    this.thread ??= new Worker(packagePath('dist/reload-worker.js'), { execArgv: [] }).on('error', () => {
      this.thread = undefined;
    });
    const { thread } = this;
    const { names } = current;
    const ownersFingerprint = current.owners.fingerprint;
    thread.postMessage({
      signatures,
      owners: ownerFiles,
      tables: names.draft(),
      ownersFingerprint,
    } satisfies LoadRequest);
    const [reply]: LoadReply[] = await once(thread, 'message').finally(() => thread.unref());
    if ('failure' in reply) throw new UsageError(reply.failure);
    const { tables, owners, ...loaded } = reply;
    names.adopt(tables);
    await approve();
    if (owners === undefined) return { ...loaded, names, owners: current.owners };
    return {
      ...loaded,
      names,
      owners: { memory: this.ownerTables.put(owners.image), fingerprint: owners.fingerprint },
    };
  }
}
