// The three structures that are looked up by key. A key is a number, spread over the fields that name a flow or server.

import { formatCount } from '../../src/base/format/table.js';
import { mix } from '../../src/base/memory/hash.js';
import { ADDRESS_WORDS } from '../../src/base/net/address-words.js';
import { Transport } from '../../src/base/net/transports.js';
import type { Settings } from '../../src/base/settings/settings.js';
import { Random } from '../../src/generator/index.js';
import { type CacheMemory, ENDPOINT_WORDS, SsipCache } from '../../src/packets/cache/ssip-cache.js';
import { Address, Packet } from '../../src/packets/decode/packet.js';
import { OsfLlru } from '../../src/packets/elephants/osf-llru.js';
import { FlowHasher } from '../../src/packets/flow/hasher.js';
import { FlowTable } from '../../src/packets/flow/table.js';
import type { Case } from './case.js';

const OPERATIONS = 1 << 18;
const FLOW_COUNTS = [1000, 500_000];
const POPULAR_KEYS = 20_000;
export const LABEL = 1;
export const GENERATION = 0;
const ELEPHANT_PACKETS = 1000;

function drawKeys(draw: (random: Random) => number): Int32Array {
  const random = new Random(1);
  return Int32Array.from({ length: OPERATIONS }, () => draw(random));
}

/** Zipf with exponent 1. */
export function popularKeys(): Int32Array {
  return drawKeys((random) => Math.floor(POPULAR_KEYS ** random.next()));
}

function keyed(name: string, unit: string, run: () => number): Case {
  return { name, unit, operations: OPERATIONS, run };
}

function* flowCases(flows: number): Generator<Case> {
  const table = new FlowTable(flows + 1);
  const hasher = new FlowHasher(false);
  const packet = new Packet();
  packet.transport = Transport.Tcp;
  packet.destinationPort = 443;
  function find(key: number): number {
    packet.addresses[Address.Source + ADDRESS_WORDS - 1] = key >> 4;
    packet.sourcePort = 32768 + (key & 15);
    hasher.hash(packet);
    return table.find(packet);
  }
  for (let key = 0; key < flows; key++) {
    find(key);
    table.insert(packet);
  }
  const keys = drawKeys((random) => random.between(0, flows - 1));
  yield keyed(`Find at random among ${formatCount(flows)}`, 'packet', () => {
    let sum = 0;
    for (let i = 0; i < OPERATIONS; i++) sum ^= find(keys[i]);
    return sum;
  });
  yield keyed(`Miss, insert and remove among ${formatCount(flows)}`, 'flow', () => {
    for (let i = 0; i < OPERATIONS; i++) {
      find(flows + i);
      table.remove(table.insert(packet));
    }
    return table.size;
  });
}

export function* flowTableCases(): Generator<Case> {
  for (const flows of FLOW_COUNTS) yield* flowCases(flows);
}

export function allocateCache({ cache: settings }: Settings): CacheMemory {
  return SsipCache.allocate({
    ...settings,
    maxEntries: settings.max_entries,
    periodSeconds: settings.period,
    minForecast: settings.min_forecast,
    trustAfter: settings.trust_after,
    maxRecheckGap: settings.max_recheck_gap,
  });
}

export function* cacheCases(settings: Settings): Generator<Case> {
  const cache = new SsipCache(allocateCache(settings));
  const endpoint = new Int32Array(ENDPOINT_WORDS);
  function server(key: number): Int32Array {
    endpoint[ADDRESS_WORDS - 1] = key;
    return endpoint;
  }
  function lookUpAll(keys: Int32Array): number {
    let answers = 0;
    for (let i = 0; i < OPERATIONS; i++) answers += cache.lookUp(server(keys[i]), GENERATION);
    return answers;
  }
  const known = popularKeys();
  const unknown = known.map((key) => -key);
  for (const key of known) cache.learn(server(key), LABEL, GENERATION);
  yield keyed('Look up a known server', 'flow', () => lookUpAll(known));
  yield keyed('Look up an unknown server', 'flow', () => lookUpAll(unknown));
  let next = POPULAR_KEYS;
  while (cache.stats().entries < settings.cache.max_entries) cache.learn(server(next++), LABEL, GENERATION);
  yield keyed('Learn a new server when full', 'flow', () => {
    for (let i = 0; i < OPERATIONS; i++) cache.learn(server(next++), LABEL, GENERATION);
    return next;
  });
}

export function* elephantCases({ elephants }: Settings): Generator<Case> {
  const streams = {
    'Zipf flows': popularKeys(),
    'Every packet a new flow': new Int32Array(OPERATIONS).map((_, i) => i),
  };
  for (const [name, keys] of Object.entries(streams)) {
    const detector = new OsfLlru({ ...elephants, landmark: elephants.landmark ?? elephants.entries >> 1 });
    const hashes = keys.map(mix);
    yield keyed(name, 'packet', () => {
      detector.reset();
      detector.threshold = ELEPHANT_PACKETS;
      let flagged = 0;
      for (let i = 0; i < OPERATIONS; i++) if (detector.count(hashes[i], keys[i], 1)) flagged++;
      return flagged;
    });
  }
}
