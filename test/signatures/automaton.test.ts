import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { buildAutomaton, offsetBits } from '../../src/names/signatures/compiler/build-automaton.js';
import { Automaton, LAST_OFFSET_BIT } from '../../src/names/signatures/matcher/automaton.js';
import { latin1 } from './probe.js';

const text = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom('a', 'A', 'b', 'B', '\0', '@', '`', '\xff'), minLength, maxLength, size: 'max' });

test('wanted everywhere, the automaton finds what a naive search finds, each keyword once', () => {
  const keywords = fc.uniqueArray(text(3, 6), { selector: (word) => word.toLowerCase(), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(keywords, fc.array(text(0, 80), { minLength: 2 }), (words, haystacks) => {
      const automaton = new Automaton(
        buildAutomaton(words.map((word, value) => ({ bytes: [...latin1(word)], value, offsets: offsetBits(0, 80) }))),
      );
      for (const haystack of haystacks) {
        const count = automaton.scan(latin1(`ab${haystack}ab`), 2, 2 + haystack.length);
        const expected = words.flatMap((word, i) => (haystack.toLowerCase().includes(word.toLowerCase()) ? i : []));
        assert.deepEqual([...automaton.found.slice(0, count).sort()], expected);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the automaton finds each keyword once where it is wanted, and nowhere else among the first offsets', () => {
  const range = fc.tuple(fc.nat(40), fc.constantFrom(0, 0, 3, 80));
  const keywords = fc.array(fc.tuple(text(3, 5), range), { maxLength: 200, size: 'max' });
  let wantedInAll = 0;
  fc.assert(
    fc.property(keywords, fc.array(text(0, 80), { minLength: 2 }), (words, haystacks) => {
      const automaton = new Automaton(
        buildAutomaton(
          words.map(([word, [first, more]], value) => ({
            bytes: [...latin1(word)],
            value,
            offsets: offsetBits(first, first + more),
          })),
        ),
      );
      for (const haystack of haystacks) {
        const found = [...automaton.found.slice(0, automaton.scan(latin1(`ab${haystack}ab`), 2, 2 + haystack.length))];
        assert.equal(new Set(found).size, found.length);
        for (const [value, [word, [first, more]]] of words.entries()) {
          const place = (from) => haystack.toLowerCase().indexOf(word.toLowerCase(), from);
          if (place(0) < 0) assert.ok(!found.includes(value));
          const isWanted = place(first) >= 0 && place(first) <= first + more;
          if (isWanted || first + more + word.length <= LAST_OFFSET_BIT) assert.equal(found.includes(value), isWanted);
          if (isWanted) wantedInAll++;
        }
      }
    }),
    { seed: 1, numRuns: 300 },
  );
  assert.ok(wantedInAll > 500, `only ${wantedInAll} keywords were there to find`);
});
