import { MINUTE } from '../../../base/time/duration.js';
import { formatInZone } from '../../../base/time/zone.js';
import type { Searcher } from '../store.js';
import { lackOfExpired } from './expired.js';
import { overlaps, type Query, type ResultRow, shownZone } from './query.js';

/** Why a question may have found nothing, other than that nothing happened. */
async function reasonsForNothing(query: Query, searcher: Searcher, flowsSince: number | null): Promise<string[]> {
  const extent = await searcher.extent();
  if (extent === undefined) return ['the history holds no flows yet'];
  const [from, to] = [extent.from, extent.to - 1].map((time) => formatInZone(time, shownZone(query)));
  const held = `the history, which holds ${flowsSince === null ? 'flows' : 'totals'} from ${from} to ${to}`;
  // The last row may have packets up to the end of its minute.
  if (!overlaps(query, { ...extent, to: Math.ceil(extent.to / MINUTE) * MINUTE }))
    return [`the range lies outside ${held}`];
  const names = query.where.flatMap(([, values]) => values).filter((value) => /,.*\s|\s.*,/.test(String(value)));
  return [
    ...(query.since !== null && query.since < extent.from - MINUTE ? [`the range begins before ${held}`] : []),
    ...names.map(
      (name) => `${JSON.stringify(name)} is taken as one name; write a list without spaces, or repeat the filter`,
    ),
  ];
}

/** The searcher's answer. `warn` hears of what it lacks by `flowsSince` and, if it is empty, of any reason to doubt that. */
export async function* explainingNothing(
  query: Query,
  searcher: Searcher,
  flowsSince: number | null,
  warn: (message: string) => void,
): AsyncIterable<ResultRow[]> {
  const lack = lackOfExpired(query, flowsSince);
  if (lack !== undefined) warn(lack);
  let isEmpty = true;
  for await (const rows of searcher.search(query)) {
    isEmpty &&= rows.length === 0;
    yield rows;
  }
  if (isEmpty) for (const reason of await reasonsForNothing(query, searcher, flowsSince)) warn(reason);
}
