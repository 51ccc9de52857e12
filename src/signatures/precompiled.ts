import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { packagePath } from '../paths.js';
import type { LoadedSignatures } from './compile.js';
import type { Definitions } from './definition.js';
import type { Names, NameTables } from './names.js';

const FOLDER = packagePath('dist');
const PREFIX = 'built-in-';

interface Manifest extends Pick<LoadedSignatures, 'fingerprint' | 'counts'> {
  names: NameTables;
}

/**
 * The built-in signatures as the build parsed and compiled them. The files are named by a hash of
 * their sources, so after an edit they are simply not found.
 */
export class Precompiled {
  private readonly stem: string;

  constructor(sources: readonly string[]) {
    const hash = createHash('sha256');
    for (const source of sources) hash.update(basename(source)).update(readFileSync(source));
    this.stem = PREFIX + hash.digest('hex').slice(0, 16);
  }

  definitions(): Definitions | undefined {
    return this.readJson<Definitions>('definitions.json');
  }

  /** Nothing if `names` has given the image's ids to other names. */
  compiled(names: Names): LoadedSignatures | undefined {
    const manifest = this.readJson<Manifest>('manifest.json');
    const image = this.read('image.bin');
    if (manifest === undefined || image === undefined || !names.adopt(manifest.names)) return undefined;
    return { names, image, fingerprint: manifest.fingerprint, counts: manifest.counts };
  }

  save(definitions: Definitions, { names, image, fingerprint, counts }: LoadedSignatures): void {
    mkdirSync(FOLDER, { recursive: true });
    for (const name of readdirSync(FOLDER)) {
      if (name.startsWith(PREFIX) && !name.startsWith(this.stem)) rmSync(join(FOLDER, name), { force: true });
    }
    this.write(
      'definitions.json',
      JSON.stringify(definitions, (key, value) => (key === 'place' ? relative(packagePath('.'), value) : value)),
    );
    this.write('image.bin', image);
    this.write('manifest.json', JSON.stringify({ names: names.draft(), fingerprint, counts } satisfies Manifest));
  }

  private pathOf(part: string): string {
    return join(FOLDER, `${this.stem}.${part}`);
  }

  private read(part: string): Buffer | undefined {
    try {
      return readFileSync(this.pathOf(part));
    } catch {
      return undefined;
    }
  }

  private readJson<Content>(part: string): Content | undefined {
    const bytes = this.read(part);
    return bytes === undefined ? undefined : JSON.parse(bytes.toString());
  }

  /** A running daemon never sees half a file. */
  private write(part: string, content: string | Uint8Array): void {
    const unfinished = this.pathOf(`${part}.${process.pid}`);
    writeFileSync(unfinished, content);
    renameSync(unfinished, this.pathOf(part));
  }
}
