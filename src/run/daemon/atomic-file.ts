import { open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

const OWNER_ONLY = 0o600;

/** After a crash or a power cut, `path` has either its old content or the new. One call at a time for a path. */
export async function replaceFile(path: string, pieces: Iterable<Uint8Array>): Promise<void> {
  const unfinished = `${path}.new`;
  // A crash may have left one, and creating it afresh follows no symbolic link.
  await rm(unfinished, { force: true });
  const file = await open(unfinished, 'wx', OWNER_ONLY);
  try {
    await writeFile(file, pieces);
    await file.sync();
    await rename(unfinished, path);
  } finally {
    await file.close();
    await rm(unfinished, { force: true });
  }
  const folder = await open(dirname(path));
  await folder.sync().finally(() => folder.close());
}
