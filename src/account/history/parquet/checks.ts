import { fstatSync } from 'node:fs';
import { Memo } from '../../../base/memory/memo.js';
import { findDerived, folderOfFile, readJson } from './derived.js';
import { type FileIndex, type Group, INDEX, type Part } from './file-index.js';
import { type HistoryFile, isIntact } from './layout.js';

/** Files whose index is kept, and files of which it is remembered what has been checked. */
const KEPT_INDEXES = 512;
const KEPT_VERDICTS = 16_384;

/** Holds what a question will read against its checksums. A part is checked again only once its file has changed. */
export class Checks {
  private readonly indexes = new Memo<FileIndex | null>(KEPT_INDEXES);
  private readonly sound = new Memo<Set<string>>(KEPT_VERDICTS);

  /** A small or a new file has none. */
  indexOf(day: string, file: HistoryFile): FileIndex | undefined {
    const folder = folderOfFile(day, file);
    const found = findDerived(folder, INDEX);
    return (found && this.indexes.get(found.path, () => readJson<FileIndex>(folder, INDEX) ?? null)) ?? undefined;
  }

  isSound(file: { checksum: string }, descriptor: number): boolean {
    return this.areSound(descriptor, [[file.checksum, [0, Number.POSITIVE_INFINITY]]]);
  }

  /** With no `columns`, all are checked. */
  arePartsSound(descriptor: number, index: FileIndex, groups: Group[], columns?: Set<string>): boolean {
    const parts = groups.flatMap(({ parts }) => parts.filter((_, i) => columns?.has(index.columns[i]) ?? true));
    return this.areSound(descriptor, [index.footer, ...parts]);
  }

  private areSound(descriptor: number, parts: Part[]): boolean {
    const { dev, ino, ctimeNs } = fstatSync(descriptor, { bigint: true });
    const sound = this.sound.get(`${dev} ${ino} ${ctimeNs}`, () => new Set());
    return parts.every(([checksum, ...ranges]) => {
      const key = `${ranges[0][0]} ${checksum}`;
      return sound.has(key) || (isIntact({ checksum }, descriptor, ranges) && sound.add(key));
    });
  }
}
