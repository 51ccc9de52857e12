import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { packagePath } from '../../base/paths.js';
import type { LoadedSignatures } from './compiler/compile.js';
import type { ApplicationDefinition, Definitions } from './language/definition.js';
import type { Names, NameTables } from './names.js';

interface Manifest extends Pick<LoadedSignatures, 'fingerprint' | 'counts'> {
  names: NameTables;
}

function pathOf(part: string): string {
  return packagePath(`dist/built-in.${part}`);
}

function read(part: string): Buffer | undefined {
  try {
    return readFileSync(pathOf(part));
  } catch {
    return undefined;
  }
}

/** A running daemon never sees half a file. */
function write(part: string, content: string | Uint8Array): void {
  mkdirSync(packagePath('dist'), { recursive: true });
  const unfinished = pathOf(`${part}.${process.pid}`);
  writeFileSync(unfinished, content);
  renameSync(unfinished, pathOf(part));
}

/**
 * The built-in signatures as the build parsed and compiled them. After an edit they are simply not found.
 * The build keeps a copy of their sources to tell by, since comparing is quicker than loading a hash function.
 */
export class Precompiled {
  private readonly sources: Buffer;
  private readonly isCurrent: boolean;

  constructor(paths: readonly string[]) {
    this.sources = Buffer.concat(paths.flatMap((path) => [Buffer.from(`\0${basename(path)}\0`), readFileSync(path)]));
    this.isCurrent = read('sources')?.equals(this.sources) ?? false;
  }

  definitions(): Definitions | undefined {
    return this.readJson<Definitions>('definitions.json');
  }

  /** These do not come from our files, so they outlast an edit. An installed package has no other copy. */
  thirdParty(): ApplicationDefinition[] | undefined {
    const bytes = read('third-party-web.json');
    return bytes === undefined ? undefined : JSON.parse(bytes.toString());
  }

  saveThirdParty(applications: readonly ApplicationDefinition[], licence: string): void {
    write('third-party-web.json', JSON.stringify(applications));
    write('third-party-web.LICENSE.txt', licence);
  }

  /** Nothing if `names` has given the image's ids to other names. */
  compiled(names: Names): LoadedSignatures | undefined {
    const manifest = this.readJson<Manifest>('manifest.json');
    const image = this.current('image.bin');
    if (manifest === undefined || image === undefined || !names.adopt(manifest.names)) return undefined;
    return { names, image, fingerprint: manifest.fingerprint, counts: manifest.counts };
  }

  save(definitions: Definitions, { names, image, fingerprint, counts }: LoadedSignatures): void {
    rmSync(pathOf('sources'), { force: true });
    write(
      'definitions.json',
      JSON.stringify(definitions, (key, value) => (key === 'place' ? relative(packagePath('.'), value) : value)),
    );
    write('image.bin', image);
    write('manifest.json', JSON.stringify({ names: names.draft(), fingerprint, counts } satisfies Manifest));
    write('sources', this.sources);
  }

  private current(part: string): Buffer | undefined {
    return this.isCurrent ? read(part) : undefined;
  }

  private readJson<Content>(part: string): Content | undefined {
    const bytes = this.current(part);
    return bytes === undefined ? undefined : JSON.parse(bytes.toString());
  }
}
