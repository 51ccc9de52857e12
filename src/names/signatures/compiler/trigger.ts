import { type Check, FIELD_TYPES, type Field, type Pattern, type Range } from '../language/definition.js';
import { foldCase, MIN_KEYWORD_BYTES } from '../matcher/automaton.js';
import { SIZE_PROBE } from '../matcher/candidate-layout.js';
import { FIELD_WIDTHS } from '../matcher/field-reader.js';
import { offsetBits } from './build-automaton.js';

// What a message must contain for a list of checks to stand a chance: the raw material of triggers.

const MAX_WINDOW = 8;
/** More evidence than this only adds automaton states. */
const ENOUGH_BITS = 32;
/** In bits, for each rule that has the same keyword. */
const SHARING_COST = 4;
/** The automaton reads as far as its farthest trigger, so triggers within these bytes are preferred. */
export const NEAR_BYTES = 32;
/** Single bytes trigger only below this offset, which bounds the probes of one message. */
export const PROBE_BYTES = 64;

/** One of `keywords` (lower-cased Latin-1) occurs within the first `reach` bytes. */
export interface LiteralTrigger {
  /** Each with the `offsetBits` of where it can start. */
  keywords: { text: string; offsets: number }[];
  reach: number;
  cost: number;
}

/** The byte at `offset` is one of `values`. */
export interface ByteTrigger {
  offset: number;
  values: number[];
}

interface PlacedCheck {
  check: Check;
  offset: number;
}

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

function widthOf({ type }: Field): number {
  return FIELD_WIDTHS[FIELD_TYPES.indexOf(type)];
}

/** NaN when it depends on the message. */
function bytesCovered(check: Check): number {
  if (check.kind === 'number' || check.kind === 'length') return widthOf(check.field) || Number.NaN;
  if (check.kind === 'chars' && check.count !== 'rest' && check.count[0] === check.count[1]) return check.count[0];
  if (check.kind !== 'bytes' || check.depth > 0) return Number.NaN;
  const { length } = check.patterns[0].values;
  return check.patterns.every(({ values }) => values.length === length) ? length : Number.NaN;
}

/** The positive checks whose offset is the same in every message. */
function placedChecks(checks: readonly Check[]): PlacedCheck[] {
  const placed: PlacedCheck[] = [];
  let cursor = 0;
  for (const check of checks.filter(({ negated }) => !negated)) {
    const offset = check.relative ? cursor + check.offset : check.offset;
    if (offset >= 0) placed.push({ check, offset });
    if (check.kind !== 'size') cursor = offset >= 0 ? offset + bytesCovered(check) : Number.NaN;
  }
  return placed;
}

function isLetter(byte: number): boolean {
  return foldCase(byte) >= 0x61 && foldCase(byte) <= 0x7a;
}

function isLiteral({ values, masks }: Pattern, i: number): boolean {
  return masks[i] === 0xff || (masks[i] === 0xdf && isLetter(values[i]));
}

/** Roughly how surprising the byte is in real traffic. */
function bitsOf(byte: number): number {
  if (byte === 0x00 || byte === 0xff || byte === 0x20) return 2;
  return byte < 0x7f ? 5 : 8;
}

/** How common a keyword is among the rules so far, so that rules with a shared prefix part ways. */
export class Census {
  private readonly trigrams = new Map<number, number>();

  constructor(readonly rulesTriggeredBy: (keyword: string) => number) {}

  /** Counts the pattern in. Returns what each byte loses, in bits, for ending three that other patterns have too. */
  count(bytes: readonly number[]): number[] {
    return bytes.map((byte, i) => {
      if (i < 2) return 0;
      const trigram = (bytes[i - 2] << 16) | (bytes[i - 1] << 8) | byte;
      const seen = (this.trigrams.get(trigram) ?? 0) + 1;
      this.trigrams.set(trigram, seen);
      return Math.log2(seen) / 2;
    });
  }
}

/** The rarest window of the pattern. The pattern can start at offsets from `first` to `last`. */
function bestWindow(pattern: Pattern, first: number, last: number, census: Census): LiteralTrigger | undefined {
  const bytes = pattern.values.map(foldCase);
  const text = String.fromCharCode(...bytes);
  const lostBits = census.count(bytes);
  let best: LiteralTrigger | undefined;
  for (let start = 0; start < bytes.length; start++) {
    let bits = 0;
    for (let length = 1, i = start; length <= MAX_WINDOW && isLiteral(pattern, i); length++, i++) {
      bits += bitsOf(bytes[i]) - lostBits[i];
      const reach = last + i + 1;
      const size = (length + Math.min(reach, NEAR_BYTES)) / 4 + (reach > NEAR_BYTES ? ENOUGH_BITS : 0);
      const alone = size - Math.min(bits, ENOUGH_BITS);
      if (length < MIN_KEYWORD_BYTES || (best !== undefined && alone >= best.cost)) continue;
      const keyword = text.slice(start, i + 1);
      const cost = alone + SHARING_COST * census.rulesTriggeredBy(keyword);
      if (best === undefined || cost < best.cost)
        best = { keywords: [{ text: keyword, offsets: offsetBits(first + start, last + start) }], reach, cost };
    }
  }
  return best;
}

function literalOf({ check, offset }: PlacedCheck, census: Census): LiteralTrigger[] {
  if (check.kind !== 'bytes') return [];
  const windows = check.patterns.flatMap(
    (pattern) => bestWindow(pattern, offset, offset + Math.max(0, check.depth - pattern.values.length), census) ?? [],
  );
  if (windows.length < check.patterns.length) return [];
  return [
    {
      keywords: windows.flatMap(({ keywords }) => keywords),
      reach: Math.max(...windows.map(({ reach }) => reach)),
      cost: Math.max(...windows.map(({ cost }) => cost)),
    },
  ];
}

export function bestLiteral(checks: readonly Check[], census: Census): LiteralTrigger | undefined {
  return placedChecks(checks)
    .flatMap((placed) => literalOf(placed, census))
    .sort((a, b) => a.cost - b.cost)[0];
}

/** The values that the byte `shift` bits up can have, in a number that is in range once masked. */
function byteValues(allowed: readonly Range[], mask: number, shift: number): number[] {
  return ALL_BYTES.filter((byte) =>
    allowed.some(([first, last]) => {
      const stepsUp = ((byte & (mask >>> shift)) - (first >>> shift)) & 0xff;
      return stepsUp <= (last >>> shift) - (first >>> shift);
    }),
  );
}

/** The values that each byte of the check can have, from its first. */
function valuesByPosition(check: Check): number[][] {
  if (check.kind === 'bytes' && check.depth === 0) {
    const length = Math.min(...check.patterns.map(({ values }) => values.length));
    return Array.from({ length }, (_, i) =>
      ALL_BYTES.filter((byte) => check.patterns.some(({ values, masks }) => (byte & masks[i]) === values[i])),
    );
  }
  if (check.kind === 'chars' && (check.count === 'rest' || check.count[0] > 0)) {
    return [byteValues(check.allowed, 0xff, 0)];
  }
  if (!('field' in check)) return [];
  const { type, allowed, mask } = check.field;
  const lowFirst = Array.from({ length: widthOf(check.field) }, (_, i) => byteValues(allowed, mask, 8 * i));
  return type.endsWith('le') ? lowFirst : lowFirst.reverse();
}

function bytesOf({ check, offset }: PlacedCheck): ByteTrigger[] {
  if (check.kind === 'size') {
    return offset === 0 ? [{ offset: SIZE_PROBE, values: byteValues(check.allowed, 0xff, 0) }] : [];
  }
  return valuesByPosition(check).map((values, i) => ({ offset: offset + i, values }));
}

/** Every byte that rules out some messages. */
export function byteTriggers(checks: readonly Check[]): ByteTrigger[] {
  return placedChecks(checks)
    .flatMap(bytesOf)
    .filter(({ offset, values }) => offset < PROBE_BYTES && values.length < 256);
}
