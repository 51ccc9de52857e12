import { lock } from '../../src/base/memory/lock.js';
import { Header } from '../../src/packets/cache/layout.js';
import { Answer, SsipCache } from '../../src/packets/cache/ssip-cache.js';
import { meet } from '../memory/threads.js';
import { server } from './fixtures.js';

/** Server `id` has the label `id + 1`. Each flow takes a second. */
export function classify(memory, flows, servers, arrived) {
  const cache = new SsipCache(memory);
  meet(arrived, 2);
  for (let flow = 0; flow < flows; flow++) {
    const id = flow % 2 === 0 ? flow % 10 : flow % servers;
    cache.advance(flow);
    if (cache.lookUp(server(id), 0) === Answer.Miss) cache.learn(server(id), id + 1, 0);
    else if (cache.label !== id + 1) throw new Error(`server ${id} got label ${cache.label}`);
  }
}

export function dieHoldingLock(memory) {
  lock(memory.header, Header.Lock);
}
