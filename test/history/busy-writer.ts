// Keeps the history that it is given busy, until it is killed or left alone.
import assert from 'node:assert/strict';
import { parsePrefix } from '../../src/base/net/address.js';
import { DAY, HOUR } from './campus-rows.js';
import { batchOf, row, storeAt } from './parquet-rows.js';

const store = await storeAt(process.argv[2], { max_age: 86_400, totals_max_age: 3 * 86_400 });
const other = { host: '10.0.0.2', client_ip: '10.0.0.2' };
for (let round = 0; process.connected; round++) {
  const old = round % 8 === 0 ? [2 * DAY, 4 * DAY] : [];
  await store.add(batchOf([0, HOUR, ...old].map((age) => row(Date.now() - age, other))));
  if (round % 2 === 0) await store.close();
  else assert.deepEqual((await store.maintain()).problems, []);
  if (round % 3 === 0) await store.erase(parsePrefix('10.0.0.2'));
  process.send(round);
}
