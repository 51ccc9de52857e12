import { test } from 'node:test';
import { checkConservation, drawOf, FIXED_DRAWS } from '../support/conservation.js';
import { skip } from '../support/netns.js';

const [base] = FIXED_DRAWS;
const EACH_EVENT = [
  { link: 'vlan', event: 'flap', filter: 'ip6 protochain 6' },
  { link: 'bridge', event: 'flap', backend: 'cap' },
  { link: 'tun', event: 'death', workers: 1 },
  { link: 'lo', event: 'full ring', workers: 3 },
].map((choices) => ({ ...base, ...choices }));

for (const draw of [...FIXED_DRAWS, ...EACH_EVENT, ...[1, 2, 3].map(drawOf)]) {
  test(`sent equals counted plus dropped: ${JSON.stringify(draw)}`, { skip }, async () => {
    await checkConservation(draw);
  });
}
