import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UsageError } from '../errors.js';
import { packagePath } from '../paths.js';
import type { LoadedSignatures } from '../signatures/load.js';
import type { Names, NameTables } from '../signatures/names.js';

export interface LoadRequest {
  paths: readonly string[];
  tables: NameTables;
}

export type LoadReply = (Omit<LoadedSignatures, 'names'> & { tables: NameTables }) | { failure: string };

/**
 * Compiles signatures off the main thread, which has records to carry, scrapes to answer, and with the
 * `cap` back end packets to read. The thread starts at the first reload.
 */
export class ReloadThread {
  private thread: Worker | undefined;

  /** As `loadSignatures`. One call at a time. */
  async load(paths: readonly string[], names: Names): Promise<LoadedSignatures> {
    this.thread ??= new Worker(packagePath('dist/reload-worker.js'), { execArgv: [] }).on('error', () => {
      this.thread = undefined;
    });
    const { thread } = this;
    thread.postMessage({ paths, tables: names.draft() } satisfies LoadRequest);
    const [reply]: LoadReply[] = await once(thread, 'message').finally(() => thread.unref());
    if ('failure' in reply) throw new UsageError(reply.failure);
    const { tables, ...loaded } = reply;
    names.adopt(tables);
    return { ...loaded, names };
  }
}
