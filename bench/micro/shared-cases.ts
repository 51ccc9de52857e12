// What workers share. Each case runs in a thread, on memory that another thread may be using in the same way.

import { Ring } from '../../src/base/memory/ring.js';
import { ADDRESS_WORDS } from '../../src/base/net/address-words.js';
import { Answer, type CacheMemory, ENDPOINT_WORDS, SsipCache } from '../../src/packets/cache/ssip-cache.js';
import { ANY_ADDRESS, Hint, type HintMemory, Hints } from '../../src/packets/classify/hints/table.js';
import { GENERATION, LABEL, popularKeys } from './tables.js';

export interface SharedMemory {
  cache: CacheMemory;
  hints: HintMemory;
  usage: SharedArrayBuffer;
}

export const OPERATIONS = 1 << 16;
/** The size of a flow's report, without names. */
const REPORT_WORDS = 40;
const TIME = 1;

/** Each case answers whether its operation found, or had room for, what it wanted. */
export function sharedCases(memory: SharedMemory): Record<string, (key: number) => boolean> {
  const [cache, hints, usage] = [new SsipCache(memory.cache), new Hints(memory.hints), new Ring(memory.usage)];
  const endpoint = new Int32Array(ENDPOINT_WORDS);

  /** As the classifier does, it answers a miss or a due check with a verdict. */
  function visit(server: number): boolean {
    endpoint[ADDRESS_WORDS - 1] = server;
    if (cache.lookUp(endpoint, GENERATION) === Answer.Hit) return true;
    cache.learn(endpoint, LABEL, GENERATION);
    return false;
  }
  function answerFor(server: number): Hints {
    endpoint[ADDRESS_WORDS - 1] = server;
    return hints.select(Hint.DnsAnswer, ANY_ADDRESS, 0, endpoint, 0, 0);
  }
  let name = 0;
  function give(server: number): boolean {
    answerFor(server).put(++name, TIME);
    return true;
  }
  function report(key: number): boolean {
    const message = usage.reserve(4 * REPORT_WORDS);
    if (message < 0) return false;
    for (let word = 0; word < REPORT_WORDS; word++) usage.words[(message >> 2) + word] = key;
    usage.commit();
    return true;
  }
  return {
    'Cache: a hit, on Zipf servers': visit,
    'Cache: a hit, all on one server': () => visit(1),
    'Hints: write': give,
    'Hints: read': (server) => answerFor(server).get(TIME, 1) !== 0,
    'Usage ring: write a report': report,
  };
}

/** The same servers are popular in every thread, but each meets them in an order of its own. */
export function keysOf(thread: number): Int32Array {
  return popularKeys().subarray(thread * OPERATIONS, (thread + 1) * OPERATIONS);
}
