import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { lookUpPort, PORT_KEYS, packPortTable, portKey } from '../../src/names/signatures/matcher/port-table.js';

test('a packed port table agrees with the plain one at every port', () => {
  const range = fc.tuple(fc.nat(PORT_KEYS - 1), fc.constantFrom(1, 2, 63, 64, 65, 5000), fc.nat(3));
  const property = fc.property(fc.array(range, { maxLength: 30 }), (ranges) => {
    const values = new Int32Array(PORT_KEYS);
    for (const [first, count, value] of ranges) values.fill(value, first, first + count);
    const table = packPortTable(values);
    const unpacked = new Int32Array(PORT_KEYS);
    for (const transport of [6, 17]) {
      for (let port = 0; port <= 65535; port++) unpacked[portKey(transport, port)] = lookUpPort(table, transport, port);
    }
    assert.deepEqual(unpacked, values);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
