// All detectors on traffic like the paper's, beside its figures.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lineChart, type Series } from '../../src/base/format/plot.js';
import type { Settings } from '../../src/base/settings/settings.js';
import { printTable } from '../report.js';
import { fitShapes, lruRecalls, PAPER_SHARE, PUBLISHED_LRU } from './fit.js';
import { heavyKeeper } from './heavy-keeper.js';
import { landmarkLru, lru } from './lru.js';
import { osfLlru, osfLlruBytes } from './product.js';
import { sampleAndHold } from './sample-and-hold.js';
import { type Method, percent, type Score, score } from './score.js';
import { generateMinutes, type Minute } from './traffic.js';

const MINUTES = 10;
const PAPER = { entries: 1024, bytesPerEntry: 18, sampling: 0.01 };
/** The largest table of the product's that fits the paper's 18 KB. */
const ENTRIES_IN_18_KB = 256;
const SHARE_PERCENTS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5];
const BETAS = [0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 1];
const SURVIVALS = [1, 3, 5, 10];

interface Contender {
  name: string;
  published: string;
  method(entries: number): Method;
}

const CONTENDERS: Contender[] = [
  { name: 'LRU', published: '33.3', method: lru },
  { name: 'Landmark-LRU', published: '76.3', method: landmarkLru },
  ...['78.2', '83.7', '84.8'].map((published, i) => ({
    name: `Multistage, ${i + 2} stages`,
    published,
    method: (entries: number): Method => landmarkLru(entries, i + 2),
  })),
  {
    name: 'Sample and hold',
    published: '78.5',
    // The paper gives it about twice the memory of the others.
    method: (entries: number): Method => sampleAndHold(2 * entries, (PAPER.sampling * entries) / PAPER.entries),
  },
  {
    name: 'HeavyKeeper',
    published: '',
    method: (entries: number): Method => heavyKeeper(entries * PAPER.bytesPerEntry),
  },
  { name: 'OsF L-LRU (flowsift)', published: '89.9', method: osfLlru },
];

/** Recall, with precision in brackets unless it is perfect. */
function cell({ recall, precision }: Score): string {
  return precision === 1 ? percent(recall) : `${percent(recall)} (${percent(precision)})`;
}

function atEnd(method: Method, minutes: Minute[], share = PAPER_SHARE): Score {
  return score(method, minutes, share, 'at end');
}

/** The shapes that fit plain LRU best, and how much the choice among them matters to OsF L-LRU. */
export function printFit(): void {
  const rows = fitShapes().map(({ shape, recalls, error }) => [
    `1 to ${shape.longestBurst}`,
    `${shape.shortestSeconds} to ${shape.longestSeconds} s`,
    ...[...recalls, error].map(percent),
    cell(atEnd(osfLlru(PAPER.entries), generateMinutes(1, MINUTES, shape))),
  ]);
  const targets = PUBLISHED_LRU.map(({ entries, recall }) => `LRU ${entries} (${percent(recall)})`);
  printTable('Best fits', ['Mean bursts', 'Lifetimes', ...targets, 'Error', 'OsF L-LRU'], rows);
}

export function printComparison(defaults: Settings['elephants']): void {
  const minutes = generateMinutes(1, MINUTES);
  const flows = minutes.map(({ sizes }) => sizes.length);
  const { elephants } = atEnd(lru(1), minutes);
  printTable(
    'The fit, on other seeds',
    ['LRU entries', 'Published', 'Here'],
    lruRecalls(minutes).map((recall, i) => [
      String(PUBLISHED_LRU[i].entries),
      percent(PUBLISHED_LRU[i].recall),
      percent(recall),
    ]),
    `${MINUTES} minutes of ${Math.min(...flows)} to ${Math.max(...flows)} flows, with ${elephants} elephants in all.`,
  );
  printTable(
    `Beside the paper, ${PAPER.entries} entries`,
    ['Detector', 'Published', 'Read at the end', 'Ever flagged'],
    CONTENDERS.map(({ name, published, method }) => [
      name,
      published,
      cell(atEnd(method(PAPER.entries), minutes)),
      cell(score(method(PAPER.entries), minutes, PAPER_SHARE)),
    ]),
    'Cells give recall in percent, then precision in brackets unless it is 100.',
  );
  const { beta, survivals } = defaults;
  printTable(
    'Memory and settings',
    ['Entries', 'KB', "Paper's parameters", "flowsift's defaults"],
    [ENTRIES_IN_18_KB, PAPER.entries, defaults.entries].map((entries) => [
      String(entries),
      (osfLlruBytes(entries) / 1024).toFixed(0),
      cell(atEnd(osfLlru(entries), minutes)),
      cell(atEnd(osfLlru(entries, { beta, survivals, landmark: (entries * 7) / 8 }), minutes)),
    ]),
  );
}

export function writePlots(directory: string): void {
  const minutes = generateMinutes(1, MINUTES);
  const curve = (name: string, xs: number[], scoreAt: (x: number) => Score): Series => ({
    name,
    points: xs.map((x) => [x, 100 * scoreAt(x).recall]),
  });
  const plot = (file: string, subject: string, xLabel: string, series: Series[]): void => {
    const title = `${subject}, ${PAPER.entries} entries, synthetic traffic`;
    const chart = lineChart({ title, xLabel, yLabel: 'Elephants found (%)', logX: true, series });
    writeFileSync(join(directory, file), chart);
  };
  mkdirSync(directory, { recursive: true });
  plot(
    'elephant-thresholds.svg',
    'Recall by threshold',
    "Threshold (% of a minute's packets)",
    CONTENDERS.map(({ name, method }) =>
      curve(name, SHARE_PERCENTS, (x) => atEnd(method(PAPER.entries), minutes, x / 100)),
    ),
  );
  plot(
    'elephant-survival.svg',
    'OsF L-LRU by β and N',
    'β',
    SURVIVALS.map((survivals) =>
      curve(`N = ${survivals}`, BETAS, (beta) => atEnd(osfLlru(PAPER.entries, { beta, survivals }), minutes)),
    ),
  );
}
