// The compiled form of rules.
//
// `rules` has a row of `RuleWord.Count` words for each transport of each rule, and another for its
// reply. Rows are sorted best first, so that of two rows the lower number wins. A row points into
// `program`, which holds two kinds of thing:
//
//   ranges   count, then first and last of each, biased so that signed comparison is unsigned
//   checks   one after another, closed by `Op.End`:
//
//     every check   op, flags, words to the next check, offset, then:
//     Bytes         depth, pattern count, then for each pattern: length, and (mask << 8 | value) a byte
//     Number        type, mask, ranges
//     Length, Jump  times, plus, align, from, then as Number
//     Size          divisor, ranges
//     Chars         least, most, a bit for each of the 256 bytes
//     Any           for each alternative: its size in words, its checks

export const enum RuleWord {
  Transport,
  Priority,
  Flags,
  Checks,
  /** The checks that tell the sender's role, or `NO_CHECKS`. */
  ClientIf,
  ServerIf,
  Ports,
  ClientPorts,
  Repeat,
  /** A span is `offset << SPAN_SHIFT | size`, or 0. */
  Same,
  Changes,
  Protocol,
  Application,
  Signature,
  Count,
}

export const SPAN_SHIFT = 8;
/** Where `Ports` and `ClientPorts` point when any port will do. */
export const ANY_PORT = 0;
export const NO_CHECKS = 0;

export const enum RuleFlag {
  FromClient = 1,
  FromServer = 2,
  First = 4,
  /** The two halves of a rule with a reply. */
  Request = 8,
  Reply = 16,
}

export const enum Op {
  End,
  Bytes,
  Number,
  Length,
  Jump,
  Labels,
  Size,
  Chars,
  Any,
}

export const enum CheckWord {
  Op,
  Flags,
  Words,
  Offset,
  Operands,
}

export const enum CheckFlag {
  Relative = 1,
  Negated = 2,
  /** Length: it counts the bytes after the field. Chars: up to the end of the message. */
  Rest = 4,
  Repeats = 8,
  Trailing = 16,
  FromHere = 32,
}

export const enum SizeWord {
  Times,
  Plus,
  Align,
  From,
  Field,
}

export const enum FieldWord {
  Type,
  Mask,
  Ranges,
}

/** In the order of `FIELD_TYPES`. */
export const enum FieldCode {
  U8,
  U16,
  U16le,
  U24,
  U24le,
  U32,
  U32le,
  Varint,
  Quic,
  Ber,
  Decimal,
}

export const RANGE_BIAS = 1 << 31;

export function inRanges(program: Int32Array, at: number, value: number): boolean {
  const biased = value ^ RANGE_BIAS;
  const end = at + 1 + 2 * program[at];
  for (let i = at + 1; i < end; i += 2) if (biased >= program[i] && biased <= program[i + 1]) return true;
  return false;
}
