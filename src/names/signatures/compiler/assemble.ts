import { UsageError } from '../../../base/errors.js';
import {
  type Check,
  FIELD_TYPES,
  type Field,
  type Pattern,
  type Range,
  type SizeField,
} from '../language/definition.js';
import { LIMITS } from '../limits.js';
import { ANY_PORT, CheckFlag, CheckWord, Op, RANGE_BIAS } from '../matcher/rule-layout.js';

function rangeWords(ranges: readonly Range[]): number[] {
  return [ranges.length, ...ranges.flat().map((bound) => bound ^ RANGE_BIAS)];
}

function patternWords({ values, masks }: Pattern): number[] {
  return [values.length, ...values.map((value, i) => (masks[i] << 8) | value)];
}

function fieldWords({ type, mask, allowed }: Field): number[] {
  return [FIELD_TYPES.indexOf(type), mask, ...rangeWords(allowed)];
}

function sizeWords(field: SizeField, from: number): number[] {
  return [field.times, field.plus, field.align, from, ...fieldWords(field)];
}

function byteSetWords(ranges: readonly Range[]): number[] {
  const words = new Array<number>(8).fill(0);
  for (const [first, last] of ranges) for (let byte = first; byte <= last; byte++) words[byte >> 5] |= 1 << (byte & 31);
  return words;
}

function encode(check: Check): [op: Op, flags: number, operands: number[]] {
  switch (check.kind) {
    case 'bytes':
      return [Op.Bytes, 0, [check.depth, check.patterns.length, ...check.patterns.flatMap(patternWords)]];
    case 'number':
      return [Op.Number, 0, fieldWords(check.field)];
    case 'length': {
      const flags =
        (check.rest ? CheckFlag.Rest : 0) |
        (check.repeats ? CheckFlag.Repeats : 0) |
        (check.trailing ? CheckFlag.Trailing : 0);
      if (check.from === 'here') return [Op.Length, flags | CheckFlag.FromHere, sizeWords(check.field, 0)];
      return [Op.Length, flags, sizeWords(check.field, check.from)];
    }
    case 'jump':
      return [Op.Jump, 0, sizeWords(check.field, 0)];
    case 'labels':
      return [Op.Labels, 0, []];
    case 'size':
      return [Op.Size, 0, [check.multipleOf, ...rangeWords(check.allowed)]];
    case 'chars':
      if (check.count === 'rest') return [Op.Chars, CheckFlag.Rest, [1, LIMITS.depth, ...byteSetWords(check.allowed)]];
      return [Op.Chars, 0, [...check.count, ...byteSetWords(check.allowed)]];
    case 'any':
      return [Op.Any, 0, check.alternatives.map(checkWords).flatMap((words) => [words.length, ...words])];
  }
}

function checkWords(checks: readonly Check[]): number[] {
  const words = checks.flatMap((check) => {
    const [op, flags, operands] = encode(check);
    const common = (check.relative ? CheckFlag.Relative : 0) | (check.negated ? CheckFlag.Negated : 0);
    return [op, flags | common, CheckWord.Operands + operands.length, check.offset, ...operands];
  });
  return [...words, Op.End];
}

/** Writes the `program` section. Each method returns where it put its argument. */
export class Assembler {
  /** Word 0 is taken, so that `ANY_PORT` points at no ranges. */
  readonly words: number[] = [0];

  checks(checks: readonly Check[], place: string): number {
    return this.append(checkWords(checks), place);
  }

  ports(ranges: readonly Range[], place: string): number {
    return ranges.length === 0 ? ANY_PORT : this.append(rangeWords(ranges), place);
  }

  private append(words: readonly number[], place: string): number {
    const at = this.words.length;
    if (at + words.length > LIMITS.programWords) {
      throw new UsageError(`${place}: the rules hold more than ${LIMITS.programWords} pattern bytes; load fewer`);
    }
    for (const word of words) this.words.push(word);
    return at;
  }
}
