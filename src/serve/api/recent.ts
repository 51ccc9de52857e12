import { PERIOD_SECONDS, type Period, type RecentFlows } from '../../account/recent/recent-flows.js';
import { periodsWithin, searchRecent } from '../../account/recent/search.js';
import { UsageError } from '../../base/errors.js';
import { Memo } from '../../base/memory/memo.js';
import { questionOf } from './question.js';
import { json, queryOf, type Reply, type Route } from './server.js';

/** Replies that are kept until the period ends, so that many open consoles cost as much as one. */
const KEPT_REPLIES = 32;

function answer({ periods, current }: RecentFlows, search: URLSearchParams): Reply {
  const { query, format } = questionOf(search, PERIOD_SECONDS);
  if (format !== 'json') throw new UsageError('format: only /api/flows gives csv');
  const asked = periodsWithin(periods, query);
  const rows = searchRecent(asked, { ...query, limit: query.limit + 1 });
  const timeOf = ({ start }: Period): string => new Date(1000 * start).toISOString();
  return json(200, {
    rows: rows.slice(0, query.limit),
    truncated: rows.length > query.limit,
    since: timeOf(periods[0] ?? current),
    until: timeOf(current),
    smallest_flow: Math.max(0, ...asked.map(({ lumps, floor }) => (lumps.size > 0 ? floor : 0))),
  });
}

/** `/api/recent`: the questions of `/api/flows`, about the last minutes, which are in memory. */
export function recentRoute(recent: RecentFlows): Route {
  const replies = new Memo<Reply>(KEPT_REPLIES);
  let period = recent.current;
  return (request) => {
    const search = queryOf(request);
    if (period !== recent.current) replies.clear();
    period = recent.current;
    return replies.get(String(search), () => answer(recent, search));
  };
}
