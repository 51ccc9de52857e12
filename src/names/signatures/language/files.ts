import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileProblem, UsageError } from '../../../base/errors.js';
import { LIMITS } from '../limits.js';

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new UsageError(fileProblem('read signatures from', path, error));
  }
}

/** The named files, and the YAML and protos.txt files below the named folders by name. Each comes once, however it is linked. */
export function signatureFiles(paths: readonly string[]): string[] {
  const files: string[] = [];
  const seen = new Set<string>();
  const visit = (path: string, depth: number): void => {
    const isWanted = depth === 0 || /\.ya?ml$|protos\.txt$/i.test(path);
    const stats = attempt(path, () => statSync(path, { throwIfNoEntry: isWanted }));
    if (stats === undefined || !(isWanted || stats.isDirectory())) return;
    const real = attempt(path, () => realpathSync.native(path));
    if (seen.has(real)) return;
    seen.add(real);
    if (!stats.isDirectory()) files.push(path);
    if (files.length > LIMITS.files || depth > LIMITS.folderDepth) {
      throw new UsageError(
        `${path}: more than ${LIMITS.files} signature files or ${LIMITS.folderDepth} levels of folders; ` +
          'name a folder that holds only signatures',
      );
    }
    if (!stats.isDirectory()) return;
    for (const name of attempt(path, () => readdirSync(path)).sort()) {
      if (!name.startsWith('.')) visit(join(path, name), depth + 1);
    }
  };
  for (const path of paths) visit(path, 0);
  return files;
}
