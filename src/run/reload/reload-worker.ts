import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import { catalogOf } from '../../names/catalog.js';
import { loadOwners } from '../../names/owners/load.js';
import { loadSignatures } from '../../names/signatures/load.js';
import { Names } from '../../names/signatures/names.js';
import { failingOwnExamples } from '../authoring/own-examples.js';
import type { LoadReply, LoadRequest } from './reload-thread.js';

// The other end of `ReloadThread`.

async function load({ signatures, owners, tables, ownersFingerprint }: LoadRequest): Promise<LoadReply> {
  const names = new Names();
  names.adopt(tables);
  const loaded = await loadSignatures(signatures.paths, names);
  const { image, fingerprint, counts } = loaded;
  const table = await loadOwners(owners.paths);
  const [failure] = await failingOwnExamples(signatures.paths, () => catalogOf(loaded, table));
  if (failure !== undefined) return { failure };
  const changed = table.fingerprint === ownersFingerprint ? undefined : table;
  return { image, fingerprint, counts, tables: names.draft(), owners: changed };
}

parentPort?.on('message', async (request: LoadRequest) => {
  parentPort?.postMessage(await load(request).catch((error): LoadReply => ({ failure: messageOf(error) })));
});
