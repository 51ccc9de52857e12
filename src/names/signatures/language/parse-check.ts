import * as v from 'valibot';
import { didYouMean } from '../../../base/settings/suggest.js';
import { LIMITS } from '../limits.js';
import { FIELD_WIDTHS } from '../matcher/field-reader.js';
import {
  type Check,
  FIELD_TYPES,
  type Field,
  type FieldType,
  type Pattern,
  type Range,
  type SizeField,
  type Test,
} from './definition.js';
import {
  anything,
  flag,
  integer,
  parseExactHex,
  parseHex,
  parseRange,
  parseRanges,
  parseText,
} from './parse-values.js';
import type { Part } from './part.js';

const MAX_U32 = 0xffffffff;
const MAX_TIMES = 32;
const CASE_BIT = 0x20;

function span(first: string, last: string): Range {
  return [first.charCodeAt(0), last.charCodeAt(0)];
}

const DIGITS = span('0', '9');
const LETTERS = [span('a', 'z'), span('A', 'Z')];
const CHARACTER_CLASSES: Record<string, Range[]> = {
  digits: [DIGITS],
  hex: [DIGITS, span('a', 'f'), span('A', 'F')],
  letters: LETTERS,
  alphanumeric: [DIGITS, ...LETTERS],
  visible: [span('!', '~')],
  printable: [span(' ', '~')],
  lines: [span(' ', '~'), span('\t', '\n'), span('\r', '\r')],
  zeros: [[0, 0]],
};

const distance = v.optional(integer(-LIMITS.offset, LIMITS.offset));
const fieldType = v.picklist(FIELD_TYPES);
const COMMON = { offset: distance, skip: distance, not: flag };
const PATTERN = { ...COMMON, depth: v.optional(integer(1, LIMITS.depth)), nocase: flag, mask: anything };
const FIELD = { ...COMMON, mask: v.optional(integer(1, MAX_U32)), in: anything };
const SIZE_FIELD = {
  ...FIELD,
  times: v.optional(integer(1, MAX_TIMES), 1),
  plus: v.optional(integer(-LIMITS.offset, LIMITS.offset), 0),
  align: v.optional(v.picklist([1, 2, 4, 8, 16]), 1),
};

const SCHEMAS = {
  text: v.strictObject({ text: anything, ...PATTERN }),
  hex: v.strictObject({ hex: anything, ...PATTERN }),
  number: v.strictObject({ number: fieldType, ...FIELD, in: v.unknown() }),
  length: v.strictObject({
    length: fieldType,
    ...SIZE_FIELD,
    from: v.optional(v.union([v.literal('here'), integer(0, LIMITS.offset)], 'expected an offset, or "here"'), 0),
    rest: flag,
    repeats: flag,
    trailing: flag,
  }),
  jump: v.strictObject({ jump: v.picklist([...FIELD_TYPES, 'labels']), ...SIZE_FIELD }),
  size: v.strictObject({ size: anything, ...COMMON, multiple_of: v.optional(integer(1, LIMITS.offset), 1) }),
  chars: v.strictObject({ chars: v.picklist(Object.keys(CHARACTER_CLASSES)), ...COMMON, count: anything }),
  any: v.strictObject({ any: v.array(v.unknown()), not: flag }),
};
type Kind = keyof typeof SCHEMAS;
const KINDS = Object.keys(SCHEMAS) as Kind[];

function applyMask(pattern: Pattern, part: Part): void {
  const mask = parseExactHex(part);
  if (mask.length > pattern.values.length) part.fail('it is longer than the pattern; shorten it');
  mask.forEach((bits, i) => {
    pattern.masks[i] &= bits;
    pattern.values[i] &= bits;
  });
}

function ignoreCase({ values, masks }: Pattern): void {
  values.forEach((value, i) => {
    if (masks[i] !== 0xff || !LETTERS.some(([first, last]) => value >= first && value <= last)) return;
    masks[i] &= ~CASE_BIT;
    values[i] &= ~CASE_BIT;
  });
}

function bytesTest(part: Part, kind: 'text' | 'hex'): Test {
  const { depth = 0, nocase } = part.read(SCHEMAS[kind]);
  const items = part.at(kind).someItems(LIMITS.alternatives);
  const patterns = items.map((item) => {
    const pattern = kind === 'text' ? parseText(item) : parseHex(item);
    const { length } = pattern.values;
    if (length === 0 || length > LIMITS.patternBytes) item.fail(`a pattern has 1 to ${LIMITS.patternBytes} bytes`);
    if (depth > 0 && length > depth) item.fail(`its ${length} bytes cannot lie within a depth of ${depth}; raise it`);
    if (part.at('mask').isGiven) applyMask(pattern, part.at('mask'));
    if (nocase) ignoreCase(pattern);
    return pattern;
  });
  return { kind: 'bytes', patterns, depth };
}

function fieldOf(part: Part, type: FieldType, mask = MAX_U32): Field {
  const most = 256 ** (FIELD_WIDTHS[FIELD_TYPES.indexOf(type)] || 4) - 1;
  const allowed = parseRanges(part.at('in'), most);
  const unreachable = allowed.find(([first, last]) => first === last && (first & ~mask) !== 0);
  if (unreachable) part.at('in').fail(`${unreachable[0]} has bits outside the mask; values are masked, not shifted`);
  return { type, mask: mask | 0, allowed: allowed.length > 0 ? allowed : [[0, most]] };
}

function sizeFieldOf(
  part: Part,
  type: FieldType,
  keys: v.InferOutput<typeof SCHEMAS.length | typeof SCHEMAS.jump>,
): SizeField {
  return { ...fieldOf(part, type, keys.mask), times: keys.times, plus: keys.plus, align: keys.align };
}

function countOf(part: Part): Range | 'rest' {
  if (part.value === 'rest') return 'rest';
  return part.isGiven ? parseRange(part, LIMITS.depth) : [1, 1];
}

function testOf(part: Part, kind: Kind, inAny: boolean): Test {
  switch (kind) {
    case 'text':
    case 'hex':
      return bytesTest(part, kind);
    case 'number': {
      const { number, mask } = part.read(SCHEMAS.number);
      return { kind, field: fieldOf(part, number, mask) };
    }
    case 'length': {
      const keys = part.read(SCHEMAS.length);
      const { from, rest, repeats, trailing } = keys;
      return { kind, field: sizeFieldOf(part, keys.length, keys), from, rest, repeats, trailing };
    }
    case 'jump': {
      const keys = part.read(SCHEMAS.jump);
      return keys.jump === 'labels' ? { kind: 'labels' } : { kind, field: sizeFieldOf(part, keys.jump, keys) };
    }
    case 'size':
      return { kind, multipleOf: part.read(SCHEMAS.size).multiple_of, allowed: parseRanges(part.at(kind), MAX_U32) };
    case 'chars':
      return { kind, allowed: CHARACTER_CLASSES[part.read(SCHEMAS.chars).chars], count: countOf(part.at('count')) };
    case 'any':
      if (inAny) part.fail('"any" cannot stand inside another; list the alternatives in the outer one');
      part.read(SCHEMAS.any);
      return {
        kind,
        alternatives: part
          .at(kind)
          .someItems(LIMITS.checks)
          .map((alternative) => parseChecks(alternative, true)),
      };
  }
}

function kindOf(part: Part): Kind {
  if (!part.isMapping) part.fail(`expected a check such as { text: HELLO }, but got ${part.quoted}`);
  const kinds = KINDS.filter((kind) => part.at(kind).isGiven);
  if (kinds.length > 1) part.fail(`${kinds.join(' and ')} are separate checks; start each with its own "-"`);
  if (kinds.length === 1) return kinds[0];
  const keys = Object.keys(part.value as object);
  const hint = keys.map((key) => didYouMean(key, KINDS)).find(Boolean) ?? '';
  return part.fail(`a check needs one of ${KINDS.join(', ')}${hint}`);
}

function parseCheck(part: Part, inAny: boolean): Check {
  const test = testOf(part, kindOf(part), inAny);
  const { offset, skip, not } = part.value as { offset?: number; skip?: number; not?: boolean };
  if (offset !== undefined && skip !== undefined) part.fail('give offset or skip, not both');
  return {
    ...test,
    place: part.place,
    offset: skip ?? offset ?? 0,
    relative: skip !== undefined,
    negated: not === true,
  };
}

/** A list inside the list is spliced in, so that rules can share checks through a YAML alias. */
export function parseChecks(part: Part, inAny = false): Check[] {
  const items = part.someItems(LIMITS.checks).flatMap((item) => item.someItems(LIMITS.checks));
  if (items.length > LIMITS.checks) part.fail(`more than ${LIMITS.checks} checks; use fewer`);
  return items.map((item) => parseCheck(item, inAny));
}
