import { createHash } from 'node:crypto';
import { UsageError } from '../../base/errors.js';
import type { AddressRange } from '../../base/net/address.js';
import type { ValuedRange } from '../../base/net/range-map.js';
import { AddressMap, SIX_TO_FOUR, TEREDO } from './address-map.js';
import { HeaderWord, imageBytes, openSections } from './image.js';
import { OWNER_LIMITS } from './limits.js';
import { OwnerTable } from './table.js';
import { mapOfTrie, TrieBuilder } from './trie.js';

/** A line of a file. `asn` is 0, or `name` is empty, where the file gives none. */
export interface OwnedRange extends AddressRange {
  asn: number;
  name: string;
}

function plainName(text: string): string {
  if (/^[!-~]+(?: [!-~]+)*$/.test(text)) return text.slice(0, OWNER_LIMITS.nameLength).trimEnd();
  const words = text.replace(/\p{Cf}/gu, '').replace(/[\p{Cc}\s]+/gu, ' ');
  return [...words.trim().normalize()].slice(0, OWNER_LIMITS.nameLength).join('').trimEnd();
}

/** Routing tables give these prefixes to whoever runs a relay, which holds none of the hosts in them. */
function isRelayRoute({ first, last }: AddressRange): boolean {
  return [TEREDO, SIX_TO_FOUR].some((relayed) => first === relayed.first && last === relayed.last);
}

/** An owner table in the making. Each layer wins over those before it. */
export class OwnerDraft {
  private map = new AddressMap();
  private readonly owners = [{ asn: 0, name: '' }];
  /** By AS number, or by name for an owner that has none. */
  private readonly indexes = new Map<number | string, number>();

  /** The owners of `image` keep their indexes. */
  constructor(image?: Uint8Array) {
    if (image === undefined) return;
    const sections = openSections(image.buffer);
    const table = new OwnerTable(image.buffer);
    for (let i = 1; i < sections.asns.length; i++) this.indexOf(table.asnOf(i) >>> 0, table.nameOf(i));
    this.map = mapOfTrie(sections);
  }

  /** The last name given to an AS number is the name of all its ranges. */
  add(ranges: Iterable<OwnedRange>, path: string): void {
    const layer: ValuedRange[] = [];
    for (const range of ranges) {
      const { first, last, asn } = range;
      const name = plainName(range.name);
      if ((asn === 0 && name === '') || isRelayRoute(range)) continue;
      if (layer.push({ first, last, value: this.indexOf(asn, name) }) > OWNER_LIMITS.ranges) {
        throw new UsageError(`${path}: more than ${OWNER_LIMITS.ranges} ranges; use a database of networks alone`);
      }
    }
    this.map = AddressMap.of(layer).over(this.map);
  }

  disown(ranges: readonly AddressRange[]): void {
    this.map = AddressMap.of(ranges.map((range) => ({ ...range, value: 0 }))).over(this.map);
  }

  pack(): Uint8Array {
    const { owners, map } = this;
    const names = Buffer.from(owners.map(({ name }) => name).join(''));
    const sizeWith = (rows: number): number => {
      const bytes = imageBytes(rows, owners.length, names.length);
      if (bytes <= OWNER_LIMITS.imageBytes) return bytes;
      throw new UsageError(
        `owners.paths: the files make a table of over ${OWNER_LIMITS.imageBytes / 2 ** 20} MiB; load fewer`,
      );
    };
    const trie = new TrieBuilder(map, sizeWith);
    const image = new Uint8Array(sizeWith(trie.links.length));
    const header = new Int32Array(image.buffer, 0, HeaderWord.Count);
    header[HeaderWord.Rows] = trie.links.length;
    header[HeaderWord.Owners] = owners.length;
    header[HeaderWord.NameBytes] = names.length;
    header[HeaderWord.Ranges] = map.values.filter((owner) => owner > 0).length;

    const sections = openSections(image.buffer);
    sections.roots.set(trie.roots);
    sections.links.set(trie.links);
    sections.starts.set(trie.starts);
    sections.names.set(names);
    let nameEnd = 0;
    for (const [i, { asn, name }] of owners.entries()) {
      nameEnd += Buffer.byteLength(name);
      sections.asns[i] = asn;
      sections.nameEnds[i] = nameEnd;
    }
    createHash('sha256')
      .update(image)
      .digest()
      .copy(image.subarray(4 * HeaderWord.Fingerprint, header.byteLength));
    return image;
  }

  private indexOf(asn: number, name: string): number {
    let index = this.indexes.get(asn || name);
    if (index === undefined) {
      index = this.owners.push({ asn, name: `AS${asn}` }) - 1;
      this.indexes.set(asn || name, index);
    }
    if (name !== '') this.owners[index].name = name;
    return index;
  }
}
