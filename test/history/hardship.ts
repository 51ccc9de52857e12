// A history that is damaged, or busy, while it is asked. The tests take a few rounds, and scripts/soak.ts many.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { ALL_FLOWS } from '../../src/account/history/query/query.js';
import { parsePrefix } from '../../src/base/net/address.js';
import { packagePath } from '../../src/base/paths.js';
import { Random } from '../../src/generator/index.js';
import { campusRows, HOUR, rolledUpHistory } from './campus-rows.js';
import { batchOf, filesUnder, gather, newRoot, row, searcherAt, storeAt } from './parquet-rows.js';

const ask = (query) => (searcher) => gather(searcher.search({ ...ALL_FLOWS, ...query }));
const sql = (statement) => (searcher) => gather(searcher.sql(statement));

/** Changes single bits, one at a time. Answers how many left all answers right, and how many were warned of. */
export async function flipBits(count: number, seed = 1) {
  const random = new Random(seed);
  const { root, store } = await rolledUpHistory(
    campusRows(seed, Date.parse('2026-03-02'), [1], 40_000).slice(0, 70_000),
  );
  await store.add(batchOf(campusRows(seed, Date.parse('2026-03-03'), [1], 50)));
  const questions = [
    ask({ by: ['service'] }),
    ask({ by: ['host'], where: [['service', ['youtube']]] }),
    ask({ by: ['protocol'], port: 443 }),
    ask({ address: parsePrefix('10.0.2.9'), order: 'bytes', limit: 5 }),
    ask({ address: parsePrefix('192.0.2.1'), by: ['owner'] }),
    sql('SELECT sum(hash(flows)) FROM flows'),
  ];
  const warnings = [];
  // One searcher serves throughout, as in the API, so that what it remembers is tested too.
  const searcher = await searcherAt(root, {}, (message) => warnings.push(message));
  const right = [];
  for (const question of questions) right.push(await question(searcher));
  const files = filesUnder(root, '').filter((path) => statSync(path).isFile() && /\/2026-/.test(path));
  const tables = files.filter((path) => path.endsWith('.parquet'));
  const outcome = { right: 0, warned: 0 };
  for (let n = 0; n < count; n++) {
    const path = random.pick(n % 3 === 0 ? files : tables);
    const sound = readFileSync(path);
    const damaged = Buffer.from(sound);
    // The footer is small, and decides what is read.
    const at = random.between(random.chance(0.3) ? Math.max(0, sound.length - 8000) : 0, sound.length - 1);
    damaged[at] ^= 1 << random.between(0, 7);
    writeFileSync(path, damaged);
    let wasWarned = false;
    for (const [i, question] of questions.entries()) {
      const answer = await question(searcher);
      if (warnings.splice(0).some((message) => message.includes('is damaged'))) wasWarned = true;
      else assert.deepEqual(answer, right[i], `question ${i}, with byte ${at} of ${path} changed`);
    }
    outcome[wasWarned ? 'warned' : 'right']++;
    writeFileSync(path, sound);
  }
  return outcome;
}

/** While another process stores, merges, expires and erases, each answer about a host that it leaves alone is right. */
export async function askWhileBusy(count: number) {
  const root = newRoot();
  const steady = Array.from({ length: 30 }, (_, n) => row(Date.now() - (n % 2) * HOUR, { service: 'steady' }));
  await (await storeAt(root)).add(batchOf(steady));
  const writer = fork(packagePath('test/history/busy-writer.ts'), [root], { execArgv: ['--import', 'tsx'] });
  let rounds = 0;
  await once(
    writer.on('message', () => rounds++),
    'message',
  );
  const searcher = await searcherAt(root, {}, (message) => assert.match(message, /flows have expired/));
  const questions = [
    ask({ by: [], where: [['service', ['steady']]] }),
    ask({ by: [], address: parsePrefix('10.0.0.1') }),
    sql("SELECT count(*) AS flows FROM flows WHERE host = '10.0.0.1'"),
    async (each) => [{ flows: (await ask({ address: parsePrefix('10.0.0.1') })(each)).length }],
  ];
  try {
    for (let n = 0; n < count; n++)
      assert.equal((await questions[n % questions.length](searcher))[0].flows, steady.length, `question ${n}`);
    assert.equal(writer.exitCode, null);
  } finally {
    writer.kill('SIGKILL');
  }
  return rounds;
}
