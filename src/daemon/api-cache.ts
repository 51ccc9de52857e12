import { setTimeout as sleep } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { Header } from '../cache/layout.js';
import { type CacheEntry, SsipCache } from '../cache/ssip-cache.js';
import { addressWords, parseAddress } from '../config/address.js';
import { Transport } from '../decode/packet.js';
import { labelNames } from '../export/record.js';
import { applicationIn, protocolIn } from '../flow/layout.js';
import { unlock } from '../memory/lock.js';
import { json, type Reply } from './http.js';
import type { SharedState } from './shared-state.js';

const TRANSPORTS = new Map([
  ['tcp', Transport.Tcp],
  ['udp', Transport.Udp],
]);
const MAX_PORT = 65535;
const LOCK_TRIES = 50;
const LOCK_RETRY_MS = 5;

/**
 * `find` waits for the lock, and only this thread can free one that a dead worker holds. So the lock is
 * taken here without blocking, and `find` runs over a private header whose own lock is free.
 */
async function findWithoutBlocking(cache: SsipCache, endpoint: Int32Array): Promise<CacheEntry | undefined | 'busy'> {
  // biome-ignore lint/complexity/useLiteralKeys: the cache offers no look-up that can give up
  const memory = cache['memory'];
  const { header } = memory;
  const reader = new SsipCache({ ...memory, header: new Int32Array(Header.Words) });
  for (let tries = 0; tries < LOCK_TRIES; tries++, await sleep(LOCK_RETRY_MS)) {
    if (Atomics.compareExchange(header, Header.Lock, 0, threadId + 1) !== 0) continue;
    try {
      return header[Header.Stale] === 0 ? reader.find(endpoint) : undefined;
    } finally {
      unlock(header, Header.Lock);
    }
  }
  return 'busy';
}

function badQuery(problem: string): Reply {
  return json(400, { error: `${problem}, as in /api/cache?address=192.0.2.1&port=443&transport=tcp` });
}

export async function cacheReply(shared: Pick<SharedState, 'cache' | 'site'>, query: URLSearchParams): Promise<Reply> {
  const [addressText, portText, transportText] = ['address', 'port', 'transport'].map((name) =>
    query.getAll(name).join().toLowerCase(),
  );
  const address = parseAddress(addressText);
  const port = Number(portText);
  const transport = TRANSPORTS.get(transportText);
  if (address === undefined) return badQuery('address must be one IPv4 or IPv6 address');
  if (!/^\d+$/.test(portText) || port > MAX_PORT) return badQuery(`port must be a number from 0 to ${MAX_PORT}`);
  if (transport === undefined) return badQuery('transport must be tcp or udp');

  const { privacy, names } = shared.site;
  const endpoint = Int32Array.of(...addressWords(address), (transport << 16) | port);
  // Even "present" or "absent", beside the ports and labels in records, would tie an address to its pseudonym.
  if (privacy.hides(endpoint, 0))
    return json(403, { error: 'campus addresses cannot be looked up while privacy.key_file is set' });
  const entry = await findWithoutBlocking(shared.cache, endpoint);
  if (entry === 'busy') return json(503, { error: 'the cache is busy; try again' }, { 'retry-after': '1' });
  if (entry === undefined) return json(404, { error: 'that server is not in the cache' });
  const { label, trusted, agreements, conflicts, hits, forecast } = entry;
  return json(200, {
    address: privacy.address(endpoint, 0, addressText.includes(':')),
    port,
    transport: transportText,
    ...labelNames(names, protocolIn(label), applicationIn(label)),
    trusted,
    shared: entry.shared,
    agreements,
    conflicts,
    hits,
    forecast,
  });
}
