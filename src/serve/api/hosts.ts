import type { Hosts as HostTable } from '../../account/totals/hosts.js';
import { json, type Reply } from './server.js';
import type { Hosts } from './shapes.js';

const DEFAULT_LIMIT = 100;
const MAX_LIMIT = 10_000;

export function hostsReply(table: HostTable, until: number, query: URLSearchParams): Reply {
  const limit = Number(query.get('limit') ?? DEFAULT_LIMIT);
  const order = query.get('order') ?? 'bytes';
  if (!(Number.isInteger(limit) && limit >= 1 && limit <= MAX_LIMIT))
    return json(400, { error: `limit must be a whole number from 1 to ${MAX_LIMIT}` });
  if (order !== 'bytes' && order !== 'rate') return json(400, { error: 'order must be bytes or rate' });
  return json(200, { hosts: table.list(order, limit, until), count: table.size } satisfies Hosts);
}
