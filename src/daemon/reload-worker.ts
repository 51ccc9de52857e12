import { parentPort } from 'node:worker_threads';
import { messageOf } from '../errors.js';
import { loadSignatures } from '../signatures/load.js';
import { Names } from '../signatures/names.js';
import type { LoadReply, LoadRequest } from './reload-thread.js';

// The other end of `ReloadThread`.

async function load({ paths, tables }: LoadRequest): Promise<LoadReply> {
  const names = new Names();
  names.adopt(tables);
  const { image, fingerprint, counts } = await loadSignatures(paths, names);
  return { image, fingerprint, counts, tables: names.draft() };
}

parentPort?.on('message', async (request: LoadRequest) => {
  parentPort?.postMessage(await load(request).catch((error): LoadReply => ({ failure: messageOf(error) })));
});
