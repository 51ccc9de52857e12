import assert from 'node:assert/strict';
import { test } from 'node:test';
import { labelOf } from '../../src/packets/flow/layout.js';
import { allocateMarks, checkMarks, markOf, NO_MARK, writeMarks } from '../../src/packets/inline/marks.js';
import { flowsift } from '../support/cli.js';
import { settingsWith, signatures } from '../support/pipeline.js';

const tables = signatures.names.draft();
const idOf = (entries, name) =>
  Math.max(
    0,
    entries.findIndex((entry) => entry.name === name),
  );

function markFor(marks, protocol, application, isElephant = false) {
  const cells = allocateMarks();
  writeMarks(cells, { marks }, tables);
  return markOf(cells, labelOf(idOf(tables.protocols, protocol), idOf(tables.applications, application)), isElephant);
}

test('the application wins, then the protocol, then the category, then elephant', () => {
  const order = [
    ['youtube', 1],
    ['quic', 2],
    ['video', 3],
    ['elephant', 4],
  ];
  const marks = order.map((_, first) => markFor(Object.fromEntries(order.slice(first)), 'quic', 'youtube', true));
  assert.deepEqual(marks, [1, 2, 3, 4]);
  assert.equal(markFor({ elephant: 4 }, 'quic', 'youtube'), NO_MARK);
});

test("a mark may be 0 or use the top bit, and the category is the record's", () => {
  assert.equal(markFor({ youtube: 0, video: 3 }, 'tls', 'youtube'), 0);
  assert.equal(markFor({ unknown: 0xffffffff }, 'unknown', ''), 0xffffffff);
  assert.equal(markFor({ web: 5 }, 'tls', ''), 5);
  assert.equal(markFor({ web: 5 }, 'tls', 'youtube'), NO_MARK);
});

test('marks are checked against the names and the mask', async () => {
  assert.throws(
    () => checkMarks({ marks: { youtub: 1 } }, tables),
    /"youtub" is no application.*did you mean "youtube"/,
  );
  await assert.rejects(
    settingsWith({ 'inline.marks.youtube': '0x100' }),
    /youtube, 0x100, has bits outside inline\.mask \(0xff\)/,
  );
  await assert.rejects(
    settingsWith({ 'inline.offload': true, 'inline.mask': '0xfff' }),
    /offload_bit must be a bit outside/,
  );
  assert.equal(flowsift(['check', '--files-only', '--set', 'inline.marks.youtub=1']).status, 2);
  assert.match(flowsift(['run', '--queue', '0', '--demo']).stderr, /give one of them/);
});
