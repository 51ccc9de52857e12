import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Automaton } from '../../src/signatures/automaton.js';
import { buildAutomaton } from '../../src/signatures/build-automaton.js';
import { latin1 } from './probe.js';

const text = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom('a', 'A', 'b', 'B', '\0', '@', '`', '\xff'), minLength, maxLength });

test('the automaton finds what a naive search finds, each keyword once', () => {
  const keywords = fc.uniqueArray(text(1, 6), { selector: (word) => word.toLowerCase(), maxLength: 40 });
  fc.assert(
    fc.property(keywords, fc.array(text(0, 80), { minLength: 2 }), (words, haystacks) => {
      const automaton = new Automaton(
        buildAutomaton(words.map((word, value) => ({ bytes: [...latin1(word)], value }))),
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
