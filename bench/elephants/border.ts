// The product's detector on a border link of today, and on links that differ from it in one way each.
import type { Settings } from '../../src/base/settings/settings.js';
import { printTable, progress } from '../report.js';
import { type LinkScore, scoreLink } from './border-score.js';
import { BORDER_LINK, generateLink, LINK_SECONDS, type LinkShape } from './border-traffic.js';

const UNITS = ['packets', 'bytes'] as const;

interface Case {
  name: string;
  change: Partial<LinkShape>;
  /** One unless given. That is the hardest case, since each worker has a whole table. */
  workers?: number[];
}

const CASES: Case[] = [
  { name: 'Border link', change: {}, workers: [1, 4] },
  { name: 'Heavier tail, index 0.8', change: { tail: 0.8 } },
  { name: 'Lighter tail, index 1.2', change: { tail: 1.2 } },
  { name: '10,000 flows a second', change: { flowsPerSecond: 10_000 } },
  { name: '100,000 flows a second', change: { flowsPerSecond: 100_000 } },
  { name: 'Bursts 5 to 20 s apart', change: { gaps: [5, 20] } },
  { name: 'Bursts of 3 packets, 0.2 to 0.5 s apart', change: { gaps: [0.2, 0.5], leastBurst: 3 } },
  { name: 'Large flows start in the last 10 s', change: { late: { packets: 50_000, second: 50 } } },
  { name: 'Scan of 300,000 flows a second for 20 s', change: { scan: { from: 70, to: 90, perSecond: 300_000 } } },
  { name: 'Capture starts late in a second', change: { firstSlot: 900 } },
  { name: 'Rate doubles over two minutes', change: { load: (at) => 0.5 + at / LINK_SECONDS / 2 } },
  { name: 'Rate halves over two minutes', change: { load: (at) => 1 - at / LINK_SECONDS / 2 } },
  { name: 'Rate triples at once, in mid-interval', change: { load: (at) => (at < 90 ? 1 / 3 : 1) } },
  { name: 'Rate falls to a third at once', change: { load: (at) => (at < 90 ? 1 : 1 / 3) } },
];

function cells({ elephants, found, near, wrong }: LinkScore): string[] {
  return [`${found} of ${elephants}`, String(near), String(wrong)];
}

/** Runs the links whose names hold one of `words`, or all if there are none. */
export function printBorder(settings: Settings['elephants'], firstSeed: number, words: string[]): void {
  const rows = CASES.flatMap(({ name, change, workers = [1] }, i) => {
    if (words.length > 0 && !words.some((word) => name.includes(word))) return [];
    progress(name);
    const link = generateLink(firstSeed + i, { ...BORDER_LINK, ...change });
    return workers.map((count) => [
      count === 1 ? name : `${name}, ${count} workers`,
      ...UNITS.flatMap((unit) => cells(scoreLink(link, { ...settings, unit }, count))),
    ]);
  });
  printTable(
    `A border link, with ${settings.entries} entries, β = ${settings.beta} and N = ${settings.survivals}`,
    ['Link', ...UNITS.flatMap((unit) => [`Found, by ${unit}`, 'Near', 'Wrong'])],
    rows,
    'Near and Wrong are other flows that were flagged, with at least and with less than half the true threshold.',
  );
}
