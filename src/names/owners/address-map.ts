import { type AddressRange, parsePrefix } from '../../base/net/address.js';
import type { ValuedRange } from '../../base/net/range-map.js';

export const LAST_ADDRESS = (1n << 128n) - 1n;
/** The value of addresses about which a map says nothing. */
export const UNCOVERED = -1;

export function prefix(text: string): AddressRange {
  return parsePrefix(text) as AddressRange;
}

export const IPV4 = prefix('0.0.0.0/0');
export const TEREDO = prefix('2001::/32');
export const SIX_TO_FOUR = prefix('2002::/16');

function compare(a: bigint, b: bigint): number {
  return a < b ? -1 : Number(a > b);
}

/** A value for every address: `values[i]` holds from `starts[i]` up to the next start. Neighbours differ. */
export class AddressMap {
  readonly starts: bigint[] = [0n];
  readonly values: number[] = [UNCOVERED];

  /** Where ranges overlap, the one that starts later wins, then the narrower, then the one listed later. */
  static of(ranges: readonly ValuedRange[]): AddressMap {
    const map = new AddressMap();
    const open: ValuedRange[] = [];
    const closeBefore = (address: bigint): void => {
      for (let top = open.at(-1); top !== undefined && top.last < address; top = open.at(-1)) {
        while (open.length > 0 && open[open.length - 1].last <= top.last) open.pop();
        map.setFrom(top.last + 1n, open.at(-1)?.value ?? UNCOVERED);
      }
    };
    for (const range of ranges.toSorted((a, b) => compare(a.first, b.first) || compare(b.last, a.last))) {
      closeBefore(range.first);
      open.push(range);
      map.setFrom(range.first, range.value);
    }
    closeBefore(LAST_ADDRESS);
    return map;
  }

  /** Calls come in the order of their addresses. */
  setFrom(start: bigint, value: number): void {
    const { starts, values } = this;
    if (starts.at(-1) === start) {
      starts.pop();
      values.pop();
    }
    if (values.at(-1) === value) return;
    starts.push(start);
    values.push(value);
  }

  /** This map where it covers an address, and `lower` elsewhere. */
  over(lower: AddressMap): AddressMap {
    const map = new AddressMap();
    const end = LAST_ADDRESS + 1n;
    for (let start = 0n, i = 0, j = 0; start < end; ) {
      map.setFrom(start, this.values[i] === UNCOVERED ? lower.values[j] : this.values[i]);
      const next = this.starts[i + 1] ?? end;
      const nextBelow = lower.starts[j + 1] ?? end;
      start = next < nextBelow ? next : nextBelow;
      if (next === start) i++;
      if (nextBelow === start) j++;
    }
    return map;
  }
}
