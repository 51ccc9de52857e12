import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FIELD_NAMES, RECORD_FIELDS } from '../../src/account/records/fields.js';
import { classify } from '../support/pipeline.js';
import { assertPrivate, foundIn, MODES, OPEN, traffic } from './secrets.js';

const recordsUnder = async (settings) =>
  (await classify(traffic(), settings)).sort((a, b) => a.client_port - b.client_port);
const open = await recordsUnder(OPEN);

for (const { name, settings, hidden } of MODES) {
  test(`with ${name}, no field of a record gives away what is hidden, and the others are unchanged`, async () => {
    const records = await recordsUnder(settings);
    assert.equal(records.length, open.length);
    let changed = 0;
    for (const [n, record] of records.entries()) {
      assert.deepEqual(Object.keys(record), FIELD_NAMES);
      for (const field of FIELD_NAMES) {
        const [what, real] = [`${field} of port ${record.client_port}`, open[n][field]];
        assertPrivate(what, String(record[field]), hidden);
        // A network's number says as much as its name.
        if (foundIn(String(field === 'asn' ? open[n].owner : real), hidden).length === 0)
          assert.equal(record[field], real, what);
        else {
          changed++;
          assert.equal(record[field] === null, RECORD_FIELDS[field].type !== 'address' && field !== 'service', what);
        }
      }
    }
    assert.ok(changed >= records.length);
  });
}
