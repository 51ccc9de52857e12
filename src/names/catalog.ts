import type { Settings } from '../base/settings/settings.js';
import { loadOwners } from './owners/load.js';
import { type LoadedSignatures, loadSignatures } from './signatures/load.js';

/** All that names are taken from: the signatures, and the table of network owners in shared memory. */
export interface Catalog extends LoadedSignatures {
  owners: { memory: SharedArrayBuffer; fingerprint: string };
}

export function catalogOf(signatures: LoadedSignatures, table: { image: Uint8Array; fingerprint: string }): Catalog {
  const { image, fingerprint } = table;
  const memory = new SharedArrayBuffer(image.length);
  new Uint8Array(memory).set(image);
  return { ...signatures, owners: { memory, fingerprint } };
}

export async function withOwners(signatures: LoadedSignatures, paths: readonly string[]): Promise<Catalog> {
  return catalogOf(signatures, await loadOwners(paths));
}

export async function loadCatalog({ signatures, owners }: Pick<Settings, 'signatures' | 'owners'>): Promise<Catalog> {
  return withOwners(await loadSignatures(signatures.paths), owners.paths);
}
