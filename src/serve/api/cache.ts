import { labelNames } from '../../account/reports/naming.js';
import { addressWords, parseAddress } from '../../base/net/address.js';
import { Transport } from '../../base/net/transports.js';
import { CacheBusy, type CacheEntry, type SsipCache } from '../../packets/cache/ssip-cache.js';
import { applicationIn, protocolIn } from '../../packets/flow/layout.js';
import type { SharedView } from './daemon-view.js';
import { json, type Reply } from './server.js';

const TRANSPORTS = new Map([
  ['tcp', Transport.Tcp],
  ['udp', Transport.Udp],
]);
const MAX_PORT = 65535;

function find(cache: SsipCache, endpoint: Int32Array): CacheEntry | undefined | 'busy' {
  try {
    return cache.find(endpoint);
  } catch (error) {
    if (error instanceof CacheBusy) return 'busy';
    throw error;
  }
}

function badQuery(problem: string): Reply {
  return json(400, { error: `${problem}, as in /api/cache?address=192.0.2.1&port=443` });
}

export function cacheReply(shared: Pick<SharedView, 'cache' | 'naming'>, query: URLSearchParams): Reply {
  const [addressText, portText, transportText] = ['address', 'port', 'transport'].map((name) =>
    query.getAll(name).join().toLowerCase(),
  );
  const address = parseAddress(addressText);
  const port = Number(portText);
  const transports = [...TRANSPORTS].filter(([name]) => transportText === '' || name === transportText);
  if (address === undefined) return badQuery('address must be one IPv4 or IPv6 address');
  if (!/^\d+$/.test(portText) || port > MAX_PORT) return badQuery(`port must be a number from 0 to ${MAX_PORT}`);
  if (transports.length === 0) return badQuery('transport must be tcp or udp');

  const { privacy, names } = shared.naming;
  const words = addressWords(address);
  // Even "present" or "absent", beside the ports and labels in records, would tie an address to its pseudonym.
  if (privacy.hides(words, 0))
    return json(403, { error: 'campus addresses cannot be looked up while privacy.key_file is set' });
  const answers = transports.map(([name, number]) => ({
    transport: name,
    entry: find(shared.cache, Int32Array.of(...words, (number << 16) | port)),
  }));
  const { transport, entry } = answers.find(({ entry }) => entry !== undefined) ?? answers[0];
  if (entry === 'busy') return json(503, { error: 'the cache is busy; try again' }, { 'retry-after': '1' });
  if (entry === undefined) return json(404, { error: 'that server is not in the cache' });
  const { label, trusted, confirmed, agreements, conflicts, hits, forecast } = entry;
  return json(200, {
    address: privacy.address(words, 0, addressText.includes(':')),
    port,
    transport,
    ...labelNames(names, protocolIn(label), applicationIn(label)),
    trusted,
    shared: entry.shared,
    agreements,
    conflicts,
    hits,
    forecast,
    confirmed,
  });
}
