import { writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { messageOf } from '../../../base/errors.js';
import { TimeFormat } from '../../../base/time/format.js';
import { csvLine } from '../../records/csv.js';
import type { Searcher } from '../store.js';
import { loadStore, storesOf } from '../stores.js';
import { columnsOf } from './columns.js';
import { explainingNothing } from './nothing.js';
import { warnOfPseudonyms } from './pseudonyms.js';
import type { ResultRow } from './query.js';
import type { QueryAnswer, QueryOrder } from './query-process.js';
import { spillInto } from './spill.js';

// The process that answers the API's questions, one at a time.

const FIRST_TO_KILL = '1000';

const warnings = new Set<string>();
let searcher: Searcher | undefined;

function warn(message: string): void {
  warnings.add(message);
}

async function answer(order: QueryOrder): Promise<QueryAnswer> {
  const { query, format, settings, limits } = order;
  warnings.clear();
  order.warnings.forEach(warn);
  searcher ??= await (await loadStore(storesOf(settings)[0])).openSearcher(settings, limits, warn);
  await warnOfPseudonyms(query, searcher, order.campus, order.isPseudonym, warn);
  const flowsSince = await searcher.flowsSince();
  const rows: ResultRow[] = [];
  for await (const piece of explainingNothing({ ...query, limit: query.limit + 1 }, searcher, warn))
    rows.push(...piece);
  const truncated = rows.splice(query.limit).length > 0;
  const columns = columnsOf(query);
  const about = { truncated, flows_since: flowsSince === null ? null : new TimeFormat().format(flowsSince) };
  const body =
    format === 'csv'
      ? [columns, ...rows.map((row) => columns.map((name) => row[name]))].map(csvLine).join('')
      : `${JSON.stringify({ rows, ...about, ...(warnings.size > 0 && { warnings: [...warnings] }) })}\n`;
  return { kind: 'answered', body, isTruncated: truncated, warnings: warnings.size };
}

// Capture comes first, for the processor and for memory.
for (const giveWay of [
  () => setPriority(constants.priority.PRIORITY_BELOW_NORMAL),
  () => writeFileSync('/proc/self/oom_score_adj', FIRST_TO_KILL),
]) {
  try {
    giveWay();
  } catch {
    // A sandbox may forbid it, and questions are answered without.
  }
}
const end = spillInto(process.argv[2]);
process.on('disconnect', () => end('SIGKILL'));
process.on('message', async (order: QueryOrder) => {
  process.send?.(await answer(order).catch((error): QueryAnswer => ({ kind: 'failed', problem: messageOf(error) })));
});
