import { AddressMap, IPV4, UNCOVERED } from './address-map.js';
import { GROUP_BITS, GROUP_VALUES, IPV4_ROOTS, IPV6_ROOTS, LAST_GROUP, type Sections } from './image.js';

// Between a map of addresses to owners and the trie that image.ts lays out.

const FIRST_IPV4_GROUP = LAST_GROUP - 1;
/** By group: how many bits of an address follow it, and a mask of them. */
const SHIFTS = Array.from({ length: LAST_GROUP + 1 }, (_, group) => BigInt(GROUP_BITS * (LAST_GROUP - group)));
const REST_MASKS = SHIFTS.map((shift) => (1n << shift) - 1n);

/** They rise by `start`. */
type Rows = { start: number; link: number }[];

export class TrieBuilder {
  readonly roots = new Int32Array(2 * GROUP_VALUES);
  readonly links: number[] = [];
  readonly starts: number[] = [];
  /** The map's first boundary that has no row yet. */
  private next = 0;

  /** `onGrowth` may stop the work by throwing. */
  constructor(
    private map: AddressMap,
    private readonly onGrowth: (rows: number) => void,
  ) {
    this.addRoots(IPV4_ROOTS, IPV4.first, FIRST_IPV4_GROUP);
    this.map = AddressMap.of([{ ...IPV4, value: 0 }]).over(map);
    this.addRoots(IPV6_ROOTS, 0n, 0);
  }

  private addRoots(offset: number, base: bigint, group: number): void {
    this.next = this.map.starts.findLastIndex((start) => start <= base) + 1;
    const rows = this.rowsOf(base, group);
    for (const [i, { start, link }] of rows.entries()) {
      this.roots.fill(link, offset + start, offset + (rows[i + 1]?.start ?? GROUP_VALUES));
    }
  }

  private currentOwner(): number {
    return Math.max(0, this.map.values[this.next - 1]);
  }

  /** For the addresses that share the groups before `group` with `base`. */
  private rowsOf(base: bigint, group: number): Rows {
    const { starts } = this.map;
    const end = base + (BigInt(GROUP_VALUES) << SHIFTS[group]);
    const rows: Rows = [];
    const add = (start: number, link: number): void => {
      if (rows.at(-1)?.start === start) rows.pop();
      if (start < GROUP_VALUES && rows.at(-1)?.link !== link) rows.push({ start, link });
    };
    add(0, this.currentOwner());
    while (this.next < starts.length && starts[this.next] < end) {
      const address = starts[this.next];
      const rest = address & REST_MASKS[group];
      const start = Number((address - base) >> SHIFTS[group]);
      if (rest === 0n) {
        this.next++;
        add(start, this.currentOwner());
      } else {
        add(start, this.addNode(this.rowsOf(address - rest, group + 1)));
        add(start + 1, this.currentOwner());
      }
    }
    return rows;
  }

  private addNode(rows: Rows): number {
    const node = this.links.length;
    for (const { start, link } of rows) {
      this.starts.push(start);
      this.links.push(link);
    }
    this.starts[node] = rows.length - 1;
    this.onGrowth(this.links.length);
    return ~node;
  }
}

export function mapOfTrie({ roots, links, starts }: Sections): AddressMap {
  const visit = (map: AddressMap, link: number, base: bigint, group: number): void => {
    if (link >= 0) {
      map.setFrom(base, link);
      return;
    }
    for (let node = ~link, row = node; row <= node + starts[node]; row++) {
      visit(map, links[row], row === node ? base : base + (BigInt(starts[row]) << SHIFTS[group]), group + 1);
    }
  };
  const mapFrom = (offset: number, base: bigint, group: number): AddressMap => {
    const map = new AddressMap();
    for (let i = 0; i < GROUP_VALUES; i++)
      visit(map, roots[offset + i], base + (BigInt(i) << SHIFTS[group]), group + 1);
    return map;
  };
  const ipv4 = mapFrom(IPV4_ROOTS, IPV4.first, FIRST_IPV4_GROUP);
  ipv4.setFrom(IPV4.last + 1n, UNCOVERED);
  return ipv4.over(mapFrom(IPV6_ROOTS, 0n, 0));
}
