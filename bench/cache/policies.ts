import type { Chart } from '../../src/base/format/plot.js';
import { printTable } from '../report.js';
import { Lfu, Lru, type Policy, TimeOut } from './baselines.js';
import { CAMPUS, type Day, flowsByServer, SCALE, SECONDS_PER_DAY } from './day.js';
import { DEFAULTS, Forecast, ScoredForecast } from './forecast.js';
import { percent, whole } from './output.js';

interface Outcome {
  hitRate: number;
  insertions: number;
  /** Entries, every SAMPLE_SECONDS. */
  sizes: number[];
}

const SIZES = [128, 256, 512, 1024, 2048, 4096];
const ALPHAS = [0.1, 0.3, 0.5, 0.7, 0.9];
/** A few popular servers decide the probes, so one hash seed says little. */
const HASH_SEEDS = [1, 2, 3];
const TIME_OUT_SECONDS = 7200;
/** Shorter than a period, because the cache is at its smallest when one has just ended. */
const SAMPLE_SECONDS = 60;

function replay({ servers, starts }: Day, policy: Policy): Outcome {
  const sizes: number[] = [];
  let hits = 0;
  for (let second = 0; second < SECONDS_PER_DAY; second++) {
    policy.advance?.(second);
    for (let i = starts[second]; i < starts[second + 1]; i++) if (policy.visit(servers[i], second)) hits++;
    if (second % SAMPLE_SECONDS === SAMPLE_SECONDS / 2) sizes.push(policy.size(second));
  }
  return { hitRate: hits / servers.length, insertions: servers.length - hits, sizes };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function describeDay(day: Day): void {
  const counts = flowsByServer(day);
  const top = CAMPUS.popular / SCALE;
  const share = (mean(counts.slice(0, top)) * top) / day.servers.length;
  printTable(
    'The day',
    ['Flows', 'Endpoints', `Flows to the top ${top}`],
    [[whole(day.servers.length), whole(counts.length), percent(share)]],
  );
}

export function compareReplacement(day: Day): Chart {
  const makers: Record<string, (size: number) => Policy> = {
    Forecast: (maxEntries) => new Forecast({ maxEntries, minForecast: 0 }),
    LRU: (size) => new Lru(size),
    LFU: (size) => new Lfu(size),
  };
  const runs = Object.entries(makers).map(([name, make]) => ({
    name,
    outcomes: SIZES.map((size) => replay(day, make(size))),
  }));
  const cell = ({ hitRate, insertions }: Outcome): string => `${percent(hitRate)} (${whole(insertions)})`;
  printTable(
    'Replacement: hit rate (insertions)',
    ['Entries', ...Object.keys(makers)],
    SIZES.map((size, i) => [whole(size), ...runs.map(({ outcomes }) => cell(outcomes[i]))]),
  );
  return {
    title: 'Insertions in a synthetic day, by cache size',
    xLabel: 'Entries',
    yLabel: 'Insertions (thousands)',
    logX: true,
    series: runs.map(({ name, outcomes }) => ({
      name,
      points: outcomes.map(({ insertions }, i) => [SIZES[i], insertions / 1000]),
    })),
  };
}

export function compareDeletion(day: Day): void {
  const policies: [string, Policy][] = [
    ['Idle for 2 hours', new TimeOut(TIME_OUT_SECONDS)],
    [`Forecast below ${DEFAULTS.minForecast}`, new Forecast({})],
  ];
  printTable(
    'Deletion',
    ['Deleted when', 'Hit rate', 'Mean entries', 'Most entries'],
    policies.map(([name, policy]) => {
      const { hitRate, sizes } = replay(day, policy);
      return [name, percent(hitRate, 2), whole(mean(sizes)), whole(Math.max(...sizes))];
    }),
  );
}

export function compareAlphas(day: Day): void {
  const errors = ALPHAS.map((alpha) => {
    const policy = new ScoredForecast({ alpha });
    replay(day, policy);
    return policy.squaredError;
  });
  printTable(
    'Forecast error',
    ['α', ...ALPHAS.map(String)],
    [['Squared error, against the least', ...errors.map((error) => (error / Math.min(...errors)).toFixed(2))]],
  );
}

function probesPerLookUp(day: Day, maxEntries: number, rearrange: boolean): number {
  return mean(
    HASH_SEEDS.map((hashSeed) => {
      const policy = new Forecast({ maxEntries, rearrange }, hashSeed);
      replay(day, policy);
      const { probes, lookups } = policy.cache.stats();
      return probes / lookups;
    }),
  );
}

export function compareProbes(day: Day): void {
  printTable(
    'Probes a look-up',
    ['Capacity', 'Not rearranged', 'Rearranged', 'Saved'],
    [1024, 4096, 16384].map((size) => {
      const [plain, rearranged] = [false, true].map((rearrange) => probesPerLookUp(day, size, rearrange));
      return [whole(size), plain.toFixed(3), rearranged.toFixed(3), percent(1 - rearranged / plain)];
    }),
  );
}
