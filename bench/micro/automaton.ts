import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import { Random } from '../../src/generator/index.js';
import { buildAutomaton, type Keyword, offsetBits } from '../../src/names/signatures/compiler/build-automaton.js';
import { Automaton } from '../../src/names/signatures/matcher/automaton.js';
import type { Case } from './case.js';
import { openingFrames } from './decode.js';

const PATTERN_COUNTS = [100, 1000, 10_000, 100_000];
const PATTERN_BYTES = { least: 6, most: 8 };
const TEXT_BYTES = 1 << 20;
const MESSAGE_BYTES = 512;

function letters(length: number, random: Random): number[] {
  return Array.from({ length }, () => random.between(0x61, 0x7a));
}

function keywords(count: number, random: Random): Keyword[] {
  const distinct = new Map<string, number[]>();
  while (distinct.size < count) {
    const bytes = letters(random.between(PATTERN_BYTES.least, PATTERN_BYTES.most), random);
    distinct.set(bytes.join(), bytes);
  }
  return Array.from(distinct.values(), (bytes, value) => ({ bytes, value, offsets: offsetBits(0, MESSAGE_BYTES) }));
}

function scanning(name: string, automaton: Automaton, text: Uint8Array): Case {
  function run(): number {
    let found = 0;
    for (let at = 0; at < text.length; at += MESSAGE_BYTES) {
      found += automaton.scan(text, at, Math.min(at + MESSAGE_BYTES, text.length));
    }
    return found;
  }
  return { name, unit: 'byte', operations: text.length, run };
}

/** A scan takes one step a byte at any size. Text in the patterns' own alphabet shows what cache misses add. */
export function* automatonCases(): Generator<Case> {
  const random = new Random(1);
  const openings = new Uint8Array(Buffer.concat(openingFrames()));
  const text = Uint8Array.from(letters(TEXT_BYTES, random));
  for (const count of PATTERN_COUNTS) {
    const tables = buildAutomaton(keywords(count, random));
    const automaton = new Automaton(tables);
    const size = `${formatCount(count)} patterns (${formatQuantity(tables.transitions.byteLength, 'B')})`;
    yield scanning(`${size}, openings`, automaton, openings);
    yield scanning(`${size}, random letters`, automaton, text);
  }
}
