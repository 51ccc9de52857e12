import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DateTime } from 'luxon';
import { loadSettings } from '../../src/base/settings/settings.js';
import { parseDuration } from '../../src/base/time/duration.js';
import { parseMoment } from '../../src/base/time/moment.js';
import { periodOf, periodRules } from '../../src/base/time/periods.js';
import { parseZone } from '../../src/base/time/zone.js';

const micros = (iso: string) => Date.parse(iso) * 1000;
const zoneOf = (name: string) => parseZone(name) ?? assert.fail(name);
const context = { now: micros('2026-12-21T20:00:00Z'), zone: zoneOf('America/New_York') };
const read = (text: string) => parseMoment(text, context) ?? assert.fail(`${text} is refused`);
const iso = (time: number) => new Date(time / 1000).toISOString().slice(0, 16);
const stretches = (text: string) => read(text).readings.map(({ from, to }) => `${iso(from)} ${iso(to).slice(11)}`);

test('the ways in which notices and logs write one moment all give it, without a word', () => {
  for (const text of [
    'Dec 21 02:03:11',
    'Dec  21 2:03:11 a.m.',
    'Mon, 21 Dec 2026 08:03:11 +0100 (CET)',
    '[21/Dec/2026:02:03:11 -0500]',
    '[Mon Dec 21 02:03:11.000000 2026]',
    'Mon Dec 21 07:03:11 UTC 2026',
    'Mon Dec 21 2026 08:03:11 GMT+0100 (Central European Standard Time)',
    'December 20th, 2026 at 11:03:11 PM PST',
    '12/21/2026 12:03:11 AM MST',
    '21/12/2026 12:33:11 pm Asia/Kolkata',
    '2026-12-21 01:03:11 -0600 CST',
    '2026-12-21 02:03:11-05:00',
    '2026-12-21T08:03:11+01:00[Europe/Berlin]',
    '2026-12-21T08:03:11 01:00',
    '2026-12-21 08:03:11  0100',
    'Mon Dec 21 08:03:11 2026 +0100',
    'Mon Dec 21 07:03:11 2026 UTC',
    '12/21/2026-02:03:11.000000',
    '2026-12-21 01:03:11 –06:00',
    '2026-12-21 01:03:11−06:00',
    '20261221020311',
    '20261221T070311Z',
    '20261221 020311',
    '07:03:11 UTC on 2026-12-21',
    '02:03:11',
    '03:03:11 -0400',
    '1797836591',
    '1797836591000',
    '@1797836591.0',
    '12h56m49s ago',
  ]) {
    const { readings, notes } = read(text);
    assert.deepEqual([readings.map(({ from }) => from), notes], [[micros('2026-12-21T07:03:11Z')], []], text);
  }
});

test('two clocks are a range or a time with an offset, and the doubtful ones get a word', () => {
  const cases: [string, string, RegExp][] = [
    ['13:00-14:00', '2026-12-21T18:00 19:00', /^$/],
    ['2026-09-21 13:00-14:00', '2026-09-21T17:00 18:00', /^$/],
    ['2026-09-21T13:00-14:00', '2026-09-21T17:00 18:00', /^$/],
    ['2026-09-21 1300-1400', '2026-09-21T17:00 18:00', /^$/],
    ['2026-09-21 09:00-10:00 UTC', '2026-09-21T09:00 10:00', /^$/],
    ['2026-09-21 13:00 14:00', '2026-09-20T23:00 23:01', /UTC\+14:00/],
    ['2026-09-21 1:00-2:00 pm', '2026-09-21T17:00 18:00', /^$/],
    ['2026-09-21 11:00 - 1:00 pm', '2026-09-21T15:00 17:00', /^$/],
    ['2026-09-21 1:00pm to 2:00', '2026-09-21T17:00 18:00', /^$/],
    ['2026-09-21 11:30 pm-12:30', '2026-09-22T03:30 04:30', /next day/],
    ['2026-09-21 09:00:30-09:05', '2026-09-21T13:00 13:05', /^$/],
    ['2026-09-21 14:03:11 - 05:00', '2026-09-21T18:03 09:00', /next day/],
    ['2026-09-21 23:00 to 01:00', '2026-09-22T03:00 05:00', /^$/],
    ['2026-09-21 09:00-10:00', '2026-09-21T13:00 14:00', /read as a range/],
    ['2026-09-21T13:00-04:00', '2026-09-21T17:00 17:01', /^$/],
    ['2026-09-21T09:00-10:00', '2026-09-21T19:00 19:01', /UTC-10:00/],
    ['2026-09-21 22:00-02:00', '2026-09-22T00:00 00:01', /UTC-02:00/],
  ];
  for (const [text, stretch, note] of cases) {
    assert.deepEqual([stretches(text), note.test(read(text).notes.join())], [[stretch], true], text);
  }
});

test('the repeated hour has both readings, and the skipped hour a word', () => {
  assert.deepEqual(stretches('2026-11-01 01:30'), ['2026-11-01T05:30 05:31', '2026-11-01T06:30 06:31']);
  assert.deepEqual(stretches('2026-11-01 01:30 EST'), ['2026-11-01T06:30 06:31']);
  assert.deepEqual(stretches('2026-11-01 01:10 to 01:20'), ['2026-11-01T05:10 05:20', '2026-11-01T06:10 06:20']);
  assert.deepEqual(stretches('2026-03-08 02:30'), ['2026-03-08T07:30 07:31']);
  assert.match(read('2026-03-08 02:30').notes.join(), /skipped.*03:30:00-04:00/);
  assert.deepEqual(stretches('2026-03-08'), ['2026-03-08T05:00 04:00']);
  assert.deepEqual(stretches('2026-03-08 UTC'), ['2026-03-08T00:00 00:00']);
});

test('what is unclear or impossible is refused with the cause', () => {
  const cases = {
    '03/04/2026 14:00': /day or month first/,
    '21/12/26': /day or month first/,
    '2026-12-21 14:00 IST': /“IST” is unknown or has several meanings/,
    '2026-12-21 14:00 Europe/Atlantis': /unknown/,
    '2026-12-21 13:00-1400': /“-1400” is unknown/,
    '2026-12-21 14:00 ET': /“ET” is unknown/,
    '2026-12-21 14:00 Pacific Standard Time': /“Pacific Standard Time” is unknown/,
    'Time: 2026-12-21 14:00 Timezone: +0100': /“\+0100” stands apart/,
    '20 Dec 25 14:03 +0000': /year in full/,
    '13:00 AM': /no such time/,
    '2026-12-21 14:60': /no such time/,
    '2026-12-21-05': /no such time/,
    'Feb 30': /no such time/,
  };
  for (const [text, cause] of Object.entries(cases)) assert.throws(() => parseMoment(text, context), cause, text);
  for (const text of ['', '15', '1mo', '1y', 'Monday 14:00', '14:00 cst', '1h 14:00'])
    assert.equal(parseMoment(text, context), undefined, text);
});

test('settings take the durations that questions take', async () => {
  const cases = { '2w': 1209600, '1.5h': 5400, '1h30m': 5400, '2 Days': 172800, '90 min': 5400, '120000ms': 120 };
  for (const [value, seconds] of [...Object.entries(cases), ['600', 600]]) {
    const overrides = ['history.max_age', 'flows.idle_timeout'].map((key) => ({ key, value, origin: '' }));
    const { history, flows } = await loadSettings(undefined, overrides);
    assert.deepEqual([history.max_age, flows.idle_timeout], [seconds, seconds]);
    assert.equal(parseDuration(String(value)), value === '600' ? undefined : seconds);
  }
});

test("days and hours are cut where Luxon cuts them, also where a zone's clocks change at midnight", () => {
  const [from, to] = [micros('2026-01-01T00:00Z'), micros('2027-01-01T00:00Z')];
  for (const zone of ['America/Chicago', 'America/Santiago', 'Africa/Cairo', 'Asia/Kathmandu']) {
    for (const [unit, length] of [
      ['day', 86400e6],
      ['hour', 3600e6],
    ] as const) {
      const rules = periodRules(zoneOf(zone), length, from, to);
      const changes = [from, ...rules.slice(0, -1).map(({ until }) => until)];
      for (const time of changes.flatMap((change) =>
        Array.from({ length: 150 }, (_, i) => change + (i - 75) * 1200e6),
      )) {
        const expected =
          DateTime.fromMillis(time / 1000, { zone })
            .startOf(unit)
            .toMillis() * 1000;
        assert.equal(iso(periodOf(time, length, rules)), iso(expected), `${zone} ${unit} ${iso(time)}`);
      }
      assert.equal(rules.length, zone === 'Asia/Kathmandu' ? 1 : 5);
    }
  }
  // Havana's clocks show midnight twice.
  const rules = periodRules(zoneOf('America/Havana'), 86400e6, from, to);
  assert.equal(iso(periodOf(micros('2026-11-01T12:00Z'), 86400e6, rules)), '2026-11-01T04:00');
});
