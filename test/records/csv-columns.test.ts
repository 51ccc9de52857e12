import assert from 'node:assert/strict';
import { readFileSync, truncateSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { firstColumns } from '../../src/account/records/csv-columns.js';
import { openSink } from '../../src/account/records/line-sink.js';
import { scratch } from '../support/cli.js';

const line = (prefix, columns) => `${Array.from({ length: columns }, (_, n) => prefix + n).join(',')}\r\n`;
const HEADER = line('column', 30);

test('rows are cut between cells, whatever the cells hold', () => {
  const quoted = fc.string({ unit: fc.constantFrom(...'",aé') }).map((text) => `"${text.replaceAll('"', '""')}"`);
  const row = fc.array(fc.oneof(quoted, fc.constantFrom('', 'a')), { minLength: 6, maxLength: 6 });
  const text = (rows, columns) => rows.map((cells) => `${cells.slice(0, columns).join(',')}\r\n`).join('');
  const property = fc.property(fc.array(row), fc.integer({ min: 1, max: 6 }), (rows, columns) => {
    assert.equal(firstColumns(Buffer.from(text(rows, 6)), columns).toString(), text(rows, columns));
  });
  fc.assert(property, { seed: 1 });
});

test('a file of an earlier release keeps its columns until it is emptied', async () => {
  for (const columns of [25, 29]) {
    const old = line('column', columns) + line('old', columns);
    const path = scratch('earlier.csv', old);
    const sink = openSink(path, true, HEADER);
    await sink.write(Buffer.from(line('new', 30)));
    assert.equal(readFileSync(path, 'utf8'), old + line('new', columns));
    truncateSync(path);
    await sink.write(Buffer.from(line('new', 30)));
    assert.equal(readFileSync(path, 'utf8'), HEADER + line('new', 30));
    sink.close();
  }
});

test('a header that no earlier release wrote is refused', () => {
  const earlier = line('column', 25);
  const cutInAName = earlier.replace('column24', 'column2');
  for (const header of [line('column', 24), line('column', 31), line('other', 25), cutInAName, earlier.trimEnd()])
    assert.throws(() => openSink(scratch('foreign.csv', header), true, HEADER), /other columns/);
});
