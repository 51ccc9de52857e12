import { readFileSync, type Stats, statSync } from 'node:fs';
import { fileProblem, messageOf, UsageError, UserError } from '../../base/errors.js';
import { packagePath } from '../../base/paths.js';
import { HeaderWord, openSections } from './image.js';
import { OWNER_LIMITS } from './limits.js';

export interface LoadedOwners {
  /** For an `OwnerTable`. It starts at offset 0 of its buffer. Later loads may share it: copy it, never transfer it. */
  image: Uint8Array;
  /** Tells tables apart. */
  fingerprint: string;
  /** Runs of addresses that have one owner. */
  ranges: number;
}

/** The last load of the user's files in this thread. */
let remembered: { stamp: string; owners: LoadedOwners } | undefined;

function describe(image: Uint8Array): LoadedOwners {
  const { header } = openSections(image.buffer);
  const fingerprint = Buffer.from(image.subarray(4 * HeaderWord.Fingerprint, header.byteLength)).toString('hex');
  return { image, fingerprint, ranges: header[HeaderWord.Ranges] };
}

function builtIn(): LoadedOwners {
  try {
    return describe(readFileSync(packagePath('dist/owners.bin')));
  } catch (error) {
    throw new UserError(
      `cannot read the built-in table of owners (${messageOf(error)}); build or install flowsift again`,
    );
  }
}

/** Changes whenever the file does. */
function stampOf(path: string): unknown[] {
  let stats: Stats;
  try {
    stats = statSync(path);
  } catch (error) {
    throw new UsageError(fileProblem('read owners from', path, error));
  }
  if (!stats.isFile()) throw new UsageError(`${path}: not a regular file; name a CSV file or a MaxMind database`);
  if (stats.size > OWNER_LIMITS.fileBytes) {
    throw new UsageError(`${path}: larger than ${OWNER_LIMITS.fileBytes / 2 ** 20} MiB; split it into several files`);
  }
  return [path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs];
}

/** The built-in table, with the user's files laid over it in order. */
export async function loadOwners(paths: readonly string[]): Promise<LoadedOwners> {
  if (paths.length === 0) return builtIn();
  if (paths.length > OWNER_LIMITS.files) {
    throw new UsageError(`owners.paths: more than ${OWNER_LIMITS.files} files; join some of them`);
  }
  const stamp = JSON.stringify(paths.map(stampOf));
  if (remembered?.stamp !== stamp) {
    // On demand, since a start without user files needs no parser.
    const { compileOver } = await import('./compile.js');
    remembered = { stamp, owners: describe(compileOver(builtIn().image, paths)) };
  }
  return remembered.owners;
}
