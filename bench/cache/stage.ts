// The paper times classification alone, with signatures that are searched for all through a payload.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { loadSettings } from '../../src/base/settings/settings.js';
import { Random } from '../../src/generator/random.js';
import { loadCatalog } from '../../src/names/catalog.js';
import { temporaryFolder } from '../../test/support/temporary.js';
import { printTable } from '../report.js';
import { whole } from './output.js';
import { leastTimes, POLICIES, type Size, settingsByPolicy } from './timing.js';
import { makeTrace } from './trace.js';

const PATTERN = { leastBytes: 6, mostBytes: 12, depth: 1460, ofEachProtocol: 30 };

/** A signature file of random words, each of which may lie anywhere in a packet's worth of a message. */
export function unanchoredSignatures(patterns: number, seed: number): string {
  const random = new Random(seed);
  const letter = (): string => String.fromCharCode(random.between(0x61, 0x7a));
  const word = (): string =>
    Array.from({ length: random.between(PATTERN.leastBytes, PATTERN.mostBytes) }, letter).join('');
  const protocols = Array.from({ length: Math.ceil(patterns / PATTERN.ofEachProtocol) }, (_, number) => ({
    protocol: `seeded-${number}`,
    category: 'web',
    rules: Array.from({ length: PATTERN.ofEachProtocol }, (_, rule) => ({
      transport: rule % 2 === 0 ? 'tcp' : 'udp',
      match: [{ text: word(), depth: PATTERN.depth }],
    })),
  }));
  return stringify(protocols);
}

export async function compareStages(seed: number, { flows, rounds, patterns }: Size): Promise<void> {
  const path = join(temporaryFolder('patterns'), 'unanchored.yaml');
  writeFileSync(path, unanchoredSignatures(patterns, seed));
  const sets = { 'Built-in': [], [`With ${whole(patterns)} unanchored patterns`]: [path] };
  const [settings, choices] = [await loadSettings(), await settingsByPolicy()];
  const { frames, truths } = makeTrace(seed, 0, flows);
  const rows: string[][] = [];
  for (const [name, paths] of Object.entries(sets)) {
    const catalog = await loadCatalog({ ...settings, signatures: { ...settings.signatures, paths } });
    const micros = leastTimes('classification', frames, choices, catalog, rounds);
    for (const [i, policy] of POLICIES.entries()) {
      rows.push([name, policy, `${(micros[i] / truths.size).toFixed(2)} µs`, (micros[0] / micros[i]).toFixed(2)]);
    }
  }
  printTable(
    `Classification alone, on ${whole(truths.size)} flows`,
    ['Signatures', 'Policy', 'Time a flow', 'Speed-up'],
    rows,
  );
}
