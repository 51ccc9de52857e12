import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { RowEncoder } from '../../src/account/history/spool/row-encoder.js';
import { recordOf } from '../../src/account/records/reader.js';
import { Direction } from '../../src/account/reports/direction.js';
import { jsonLines } from '../support/cli.js';

/** A report of an inbound flow, with `text` wherever a packet or a user can put any. */
const reportWith = (text: string, bytes: number) => ({
  label: { protocol: 'tls', application: null, category: text },
  method: 1,
  reason: -1,
  direction: Direction.In,
  network: text,
  site: null,
  asn: 64500,
  owner: text,
  start: () => '2026-01-01T00:00:00.000000Z',
  end: () => '2026-01-01T00:01:01.000000Z',
  periodStart: () => '2026-01-01T00:01:00.000000Z',
  previousEnd: () => '2026-01-01T00:00:59.000000Z',
  transport: () => 'tcp',
  address: (end) => ['192.0.2.1', '10.0.0.1'][end],
  port: (end) => [50000, 443][end],
  packets: () => 0,
  bytes: () => bytes,
  roundTrip: () => 0.125,
  vlan: () => null,
  signature: () => null,
  hostname: () => text,
  note: () => null,
  has: () => false,
});

function rowOf(report, sensor: string) {
  const own = { sensor, host: '10.0.0.1', time: report.periodStart(), previous_end: report.previousEnd() };
  return Object.fromEntries(Object.entries({ ...own, ...recordOf(report) }).filter(([, value]) => value !== null));
}

test("a spooled row is its record and the history's own columns, whatever its text and however long", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', 'long'.repeat(30_000)));
  const report = fc.tuple(text, fc.maxSafeNat()).map(([any, bytes]) => reportWith(any, bytes));
  const property = fc.property(text, fc.array(fc.array(report), { maxLength: 3 }), (sensor, batches) => {
    const encoder = new RowEncoder(sensor);
    const taken = batches.map((reports) => {
      for (const each of reports) encoder.add(each);
      return encoder.take();
    });
    assert.deepEqual(
      taken.map(({ chunks, rows }) => [rows, jsonLines(Buffer.concat(chunks).toString())]),
      batches.map((reports) => [reports.length, reports.map((each) => rowOf(each, sensor))]),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
