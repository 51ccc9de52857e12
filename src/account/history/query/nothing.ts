import { HOUR, MINUTE } from '../../../base/time/duration.js';
import { formatInZone } from '../../../base/time/zone.js';
import type { Searcher } from '../store.js';
import { overlaps, type Query, type ResultRow, shownZone, timeRange } from './query.js';

const ONLY_PACKETS = 'totals count the packets of the range alone; a flow that was open but silent shows in a listing';
const UNMARKED =
  'these flows do not say whether they hold pseudonyms; if they do, a campus address needs the key that made them';

const isBrief = ({ since, until }: Query): boolean => since !== null && until !== null && until - since < HOUR;

/** Why a question may have found nothing, other than that nothing happened. */
async function reasonsForNothing(query: Query, searcher: Searcher): Promise<string[]> {
  const extent = await searcher.extent();
  if (extent === undefined) return ['the history holds no flows yet'];
  const [from, to] = [extent.from, extent.to - 1].map((time) => formatInZone(time, shownZone(query)));
  const kept = (await searcher.flowsSince()) === null ? 'flows' : 'totals';
  const held = `the history, which holds ${kept} from ${from} to ${to}`;
  // The last row may have packets up to the end of its minute.
  if (!overlaps(query, { ...extent, to: Math.ceil(extent.to / MINUTE) * MINUTE }))
    return [`the range lies outside ${held}`];
  const marks = query.address === null ? [] : await searcher.marks(timeRange(query));
  const names = query.where.flatMap(([, values]) => values).filter((value) => /,.*\s|\s.*,/.test(String(value)));
  return [
    ...(query.since !== null && query.since < extent.from - MINUTE ? [`the range begins before ${held}`] : []),
    ...(query.by !== null && isBrief(query) ? [ONLY_PACKETS] : []),
    ...(marks.length > 0 && marks.every(({ mark }) => mark === null) ? [UNMARKED] : []),
    ...names.map(
      (name) => `${JSON.stringify(name)} is taken as one name; write a list without spaces, or repeat the filter`,
    ),
  ];
}

/** The searcher's answer. If it is empty, `warn` hears of any reason to doubt it. */
export async function* explainingNothing(
  query: Query,
  searcher: Searcher,
  warn: (message: string) => void,
): AsyncIterable<ResultRow[]> {
  let isEmpty = true;
  for await (const rows of searcher.search(query)) {
    isEmpty &&= rows.length === 0;
    yield rows;
  }
  if (isEmpty) for (const reason of await reasonsForNothing(query, searcher)) warn(reason);
}
