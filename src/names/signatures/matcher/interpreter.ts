import type { Message } from '../../../base/net/message.js';
import { Transport } from '../../../base/net/transports.js';
import { CUT_SHORT, FieldReader, MISMATCH, skipLabels } from './field-reader.js';
import { CheckFlag, CheckWord, FieldWord, inRanges, Op, SizeWord } from './rule-layout.js';

/** A length field above this is no length. It keeps `value * times` a small integer. */
const MAX_LENGTH = 0xffffff;
const MAX_RECORDS = 256;

/** What one check made of a message. The bytes `[start, end)` count from the start of the message. */
export interface CheckOutcome {
  passed: boolean;
  start: number;
  end: number;
}

/** A word of a pattern is a mask, then the value under it. */
function fits(byte: number, word: number): boolean {
  return (byte & (word >> 8)) === (word & 0xff);
}

/** Runs compiled checks, laid out as in rule-layout.ts. */
export class Interpreter {
  private readonly program: Int32Array;
  private readonly fields = new FieldReader();
  /** Where the last search found its pattern. */
  private foundAt = 0;
  /** The size that `readSize` last worked out. */
  private size = 0;

  constructor(program: Int32Array) {
    this.program = program;
  }

  /** Runs the checks at `first`. Returns the position after the last, or a negative number if one fails. */
  run(first: number, message: Message, start: number): number {
    const { program } = this;
    let cursor = start;
    for (let check = first; cursor >= 0 && program[check] !== Op.End; check += program[check + CheckWord.Words]) {
      cursor = this.step(check, message, cursor);
    }
    return cursor;
  }

  /** The outcome of each check, up to the first that fails. Not for the packet path. */
  explain(first: number, message: Message): CheckOutcome[] {
    const { program } = this;
    const outcomes: CheckOutcome[] = [];
    let cursor = message.start;
    for (let check = first; cursor >= 0 && program[check] !== Op.End; check += program[check + CheckWord.Words]) {
      const at = Math.min(Math.max(this.positionOf(check, message, cursor), message.start), message.end);
      cursor = this.step(check, message, cursor);
      const op = program[check];
      const covers = cursor >= 0 && op !== Op.Size && (program[check + CheckWord.Flags] & CheckFlag.Negated) === 0;
      const start = covers && op === Op.Bytes ? this.foundAt : at;
      outcomes.push({ passed: cursor >= 0, start: start - message.start, end: (covers ? cursor : at) - message.start });
    }
    return outcomes;
  }

  private positionOf(check: number, message: Message, cursor: number): number {
    const offset = this.program[check + CheckWord.Offset];
    if (this.program[check + CheckWord.Flags] & CheckFlag.Relative) return cursor + offset;
    return offset >= 0 ? message.start + offset : message.end + message.missing + offset;
  }

  private step(check: number, message: Message, cursor: number): number {
    const at = this.positionOf(check, message, cursor);
    const result = at < message.start ? MISMATCH : this.test(check, message, at, cursor);
    if ((this.program[check + CheckWord.Flags] & CheckFlag.Negated) === 0) return result;
    // Bytes that are yet to come, or were not captured, may be the very ones that are ruled out.
    if (result === CUT_SHORT && (message.transport === Transport.Tcp || message.missing > 0)) return CUT_SHORT;
    return result < 0 ? cursor : MISMATCH;
  }

  private test(check: number, message: Message, at: number, cursor: number): number {
    const operands = check + CheckWord.Operands;
    switch (this.program[check]) {
      case Op.Bytes:
        return this.bytes(operands, message, at);
      case Op.Number:
        return this.readField(operands, message, at);
      case Op.Length:
        return this.length(check, message, at, cursor);
      case Op.Jump:
        return this.jump(operands, message, at);
      case Op.Labels:
        return skipLabels(message.data, at, message.end);
      case Op.Size:
        return this.hasSize(operands, message.end + message.missing - at) ? cursor : MISMATCH;
      case Op.Chars:
        return this.chars(check, message, at);
      default:
        return this.any(check, message, cursor);
    }
  }

  private bytes(operands: number, message: Message, at: number): number {
    const { program } = this;
    const { data, end } = message;
    const depth = program[operands];
    if (depth > 0) return this.search(operands, data, at, Math.min(end, at + depth));
    this.foundAt = at;
    let result = MISMATCH;
    for (let left = program[operands + 1], pattern = operands + 2; left > 0; left--) {
      const length = program[pattern];
      if (this.equals(pattern + 1, data, at, Math.min(length, end - at))) {
        if (at + length <= end) return at + length;
        result = CUT_SHORT;
      }
      pattern += 1 + length;
    }
    return result;
  }

  /** Finds the leftmost of the patterns. */
  private search(operands: number, data: Uint8Array, from: number, end: number): number {
    const { program } = this;
    let result = MISMATCH;
    let leftmost = end;
    for (let left = program[operands + 1], pattern = operands + 2; left > 0; left--) {
      const length = program[pattern];
      const first = program[pattern + 1];
      for (let at = from, stop = Math.min(leftmost, end - length + 1); at < stop; at++) {
        if (!fits(data[at], first) || !this.equals(pattern + 1, data, at, length)) continue;
        this.foundAt = leftmost = at;
        result = at + length;
        break;
      }
      pattern += 1 + length;
    }
    return result;
  }

  private equals(pattern: number, data: Uint8Array, at: number, length: number): boolean {
    const { program } = this;
    for (let i = 0; i < length; i++) {
      const word = program[pattern + i];
      if (!fits(data[at + i], word)) return false;
    }
    return true;
  }

  private readField(field: number, message: Message, at: number): number {
    const { program, fields } = this;
    const after = fields.read(program[field + FieldWord.Type], message.data, at, message.end);
    if (after < 0) return after;
    fields.value &= program[field + FieldWord.Mask];
    return inRanges(program, field + FieldWord.Ranges, fields.value) ? after : MISMATCH;
  }

  private readSize(operands: number, message: Message, at: number): number {
    const { program } = this;
    const after = this.readField(operands + SizeWord.Field, message, at);
    if (after < 0) return after;
    const { value } = this.fields;
    if (value < 0 || value > MAX_LENGTH) return MISMATCH;
    const padding = program[operands + SizeWord.Align] - 1;
    this.size = (value * program[operands + SizeWord.Times] + program[operands + SizeWord.Plus] + padding) & ~padding;
    return this.size < 0 ? MISMATCH : after;
  }

  private jump(operands: number, message: Message, at: number): number {
    const after = this.readSize(operands, message, at);
    if (after < 0) return after;
    return this.size <= message.end + message.missing - after ? after + this.size : CUT_SHORT;
  }

  private length(check: number, message: Message, at: number, cursor: number): number {
    const operands = check + CheckWord.Operands;
    const flags = this.program[check + CheckWord.Flags];
    const chained = (flags & CheckFlag.Repeats) !== 0 || message.transport === Transport.Tcp;
    const wireEnd = message.end + message.missing;
    let record = flags & CheckFlag.FromHere ? cursor : message.start + this.program[operands + SizeWord.From];
    const fieldOffset = at - record;
    const afterFirst = this.readSize(operands, message, at);
    let after = afterFirst;
    for (let records = 0; after >= 0 && records < MAX_RECORDS; records++) {
      const next = (flags & CheckFlag.Rest ? after : record) + this.size;
      if (next < after || next <= record || next > wireEnd) return MISMATCH;
      if (next === wireEnd || flags & CheckFlag.Trailing) return afterFirst;
      if (!chained || fieldOffset < 0) return MISMATCH;
      record = next;
      after = this.readSize(operands, message, record + fieldOffset);
      if (after === CUT_SHORT && message.missing > 0) return afterFirst;
    }
    return after < 0 ? after : MISMATCH;
  }

  private hasSize(operands: number, size: number): boolean {
    return size >= 0 && size % this.program[operands] === 0 && inRanges(this.program, operands + 1, size);
  }

  private chars(check: number, message: Message, start: number): number {
    const { program } = this;
    const { data } = message;
    const operands = check + CheckWord.Operands;
    const end = Math.min(message.end, start + program[operands + 1]);
    let at = start;
    while (at < end && (program[operands + 2 + (data[at] >> 5)] >> (data[at] & 31)) & 1) at++;
    if (at - start < program[operands]) return at >= message.end ? CUT_SHORT : MISMATCH;
    return program[check + CheckWord.Flags] & CheckFlag.Rest && at < end ? MISMATCH : at;
  }

  private any(check: number, message: Message, cursor: number): number {
    const { program } = this;
    const end = check + program[check + CheckWord.Words];
    let failure = MISMATCH;
    for (let alternative = check + CheckWord.Operands; alternative < end; alternative += 1 + program[alternative]) {
      const result = this.run(alternative + 1, message, cursor);
      if (result >= 0) return result;
      if (result === CUT_SHORT) failure = CUT_SHORT;
    }
    return failure;
  }
}
