import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bindMethods } from '../../scripts/specialise/bind.mjs';
import { truncateIndices } from '../../scripts/specialise/indices.mjs';
import { inlineAccessors } from '../../scripts/specialise/inline.mjs';

const LIBRARY = `
  function twice(n) { return n + n; }
  function second(a, b) { return b; }
  function minus(a, b) { return a - b; }
  function swap(pair, first) { pair[0] = pair[1], pair[1] = first; }
  let Table = class {
    constructor() { this.words = [1, 2, 3]; }
    get(row, word) { return this.words[row * 2 + word]; }
    set(row, word, value) { this.words[row * 2 + word] = value; }
    first() { return this.get(0, 0); }
    static get(row, word) { return 'static'; }
    static first() { return this.get(0, 0); }
    *all() { yield* this.words; }
  };
  let Parent = class { name() { return 'parent'; } ask() { return this.name(); } };
  let Child = class extends Parent { name() { return 'child'; } };
  let table = new Table(), count = 0, next = () => ++count;
`;

const inlined = (text) => inlineAccessors(text, new Map([['table', 'Table']]));
const evaluate = (text) => new Function(`${text}; return result;`)();

for (const [name, code, expected, isCallLeft] of [
  ['a function', 'twice(1 + 2) * 2', 12, false],
  ['nested calls', 'minus(twice(5), minus(3, 2))', 9, false],
  ['arguments named as the parameters are', '((a, b) => minus(b, a))(1, 5)', 4, true],
  ['a method of a known receiver', 'table.get(1, 0)', 3, false],
  ['a method that calls another', '({ table }).table.words[table.first()]', 2, false],
  ['a store, which answers nothing', '[table.set(0, 1, 7), table.words[1]]', [undefined, 7], false],
  ['an argument with an effect, used twice', '[twice(next()), count]', [2, 1], true],
  ['an argument with an effect, not used', '[second(count++, 5), count]', [5, 1], true],
  ['a body that changes what its argument reads', '(swap(table.words, table.words[0]), table.words)', [2, 1, 3], true],
  ['a missing argument', 'second(1)', undefined, true],
  ['a Map under a known name', '((table) => table.get(1))(new Map([[1, 9]]))', 9, true],
  ['an absent receiver', '((table) => table?.get(0, 0))(null)', undefined, true],
  ['a static method', 'Table.first()', 'static', true],
  ['an overridden method', '[new Parent().ask(), new Child().ask()]', ['parent', 'child'], true],
  ['a key that is joined from text', "((a, b) => ({ xy: 1 })[a + b])('x', 'y')", 1, true],
  ['a generator', '[...table.all()]', [1, 2, 3], true],
]) {
  test(`a specialised bundle means the same: ${name}`, () => {
    const source = `${LIBRARY} let result = ${code};`;
    const specialised = bindMethods(truncateIndices(inlined(source)));
    assert.deepEqual([evaluate(source), evaluate(specialised)], [expected, expected]);
    if (!isCallLeft) assert.doesNotMatch(specialised.split('let result')[1], /\w\(/);
  });
}

test('methods are bound only in a class that is made once', () => {
  const isBound = (more, remade) =>
    evaluate(bindMethods(`${LIBRARY} ${more} let result = Object.hasOwn(table, 'get');`, remade));
  assert.deepEqual([isBound(''), isBound('new Table();'), isBound('', ['Table'])], [true, false, false]);
});

test('only an index that is worked out from numbers is truncated', () => {
  assert.equal(
    truncateIndices('t[at + 1] = t[2 * a + b] + t[(a - b)] + t[a + b] + t[at] + t[3];'),
    't[at + 1 | 0] = t[2 * a + b | 0] + t[(a - b) | 0] + t[a + b] + t[at] + t[3];',
  );
});
