import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lackOfExpired } from '../../src/account/history/query/expired.js';
import { parseQuery } from '../../src/account/history/query/parse.js';
import { flowsift, jsonLines } from '../support/cli.js';
import { outlivedHistory } from '../support/outlived-history.js';

test('query says what expired flows leave out, and nothing when totals answer in full', async () => {
  const { folder } = await outlivedHistory([100, 2]);
  const ask = (...args: string[]) => flowsift(['query', '--history', folder, '--json', ...args]);
  const services = ask('--by', 'service');
  assert.deepEqual([jsonLines(services.stdout)[0].bytes, services.stderr], [2e6, '']);
  const hosts = ask('--by', 'host');
  assert.equal(jsonLines(hosts.stdout)[0].bytes, 1e6);
  assert.match(hosts.stderr, /flows before \d{4}-.* have expired.*no addresses/);
  assert.match(ask('--sql', 'SELECT count(*) FROM flows').stderr, /have expired/);
});

test('a range or a step that cuts the periods of the totals is told what it lacks', () => {
  const flowsSince = 1000 * Date.parse('2026-03-10T00:00Z');
  const lack = (since: string, until: string, more = {}) => {
    const range = { since: [`2026-03-${since}`], until: [`2026-03-${until}`], zone: ['UTC'] };
    return String(lackOfExpired(parseQuery({ ...range, by: ['service'], ...more }, ''), flowsSince));
  };
  assert.equal(lack('01 09:15', '11 09:07'), 'undefined');
  assert.equal(lack('10 00:00', '11 00:00', { by: ['host'] }), 'undefined');
  assert.match(
    lack('01 09:07', '02 09:20'),
    /nothing before 2026-03-01 09:15.* or from 2026-03-02 09:15.* to 2026-03-02 09:20/,
  );
  assert.match(lack('01 09:00', '01 12:00', { step: ['5m'] }), /each 15 minutes.*does not fit/);
  assert.match(lack('01 09:00', '01 12:00', { step: ['15m'], where: ['network=lab'] }), /each 60 minutes/);
  assert.match(lack('01 09:00', '01 12:00', { by: ['site'] }), /only some fields/);
});

test('totals cannot be set to go before their flows', () => {
  const { status, stderr } = flowsift(['check', '--set=history.max_age=7d', '--set=history.totals_max_age=1d']);
  assert.equal(status, 2);
  assert.match(stderr, /history\.totals_max_age is shorter than history\.max_age/);
});
