import { lineChart, type Series } from '../../base/format/plot.js';
import { formatCount, formatQuantity, formatShare, formatTable } from '../../base/format/table.js';
import type { Results } from './experiment.js';
import type { Outcome } from './replay.js';

const BYTES_PER_MB = 1e6;

function table(title: string, headers: string[], rows: string[][]): string {
  const numeric = headers.map((_, column) => column).slice(1);
  return `${title}\n${formatTable(headers, rows, numeric)}`;
}

function saved(outcome: Outcome, results: Results): number {
  return 1 - outcome.bytes / results.no_cache.bytes;
}

function summary(title: string, outcomes: Outcome[], results: Results): string {
  const rows = outcomes.map((outcome) => [
    outcome.scheme,
    formatCount(outcome.caches),
    formatShare(outcome.hit_rate, 1),
    formatShare(saved(outcome, results), 1),
    `${outcome.mean_delay_ms.toFixed(1)} ms`,
  ]);
  return table(title, ['Scheme', 'Caches', 'Hit rate', 'Traffic saved', 'Mean delay'], rows);
}

function expectations(results: Results): string {
  const rows = results.expected.map(({ scheme, saving }, i) => [
    scheme,
    formatShare(saving, 1),
    formatShare(saved(results.schemes[i], results), 1),
  ]);
  return table('Traffic saved, as steer plan expects it and as replayed', ['Scheme', 'Expected', 'Replayed'], rows);
}

function byDepth(outcomes: Outcome[]): string {
  const depths = outcomes[0].bytes_by_depth.map((_, depth) => (depth === 0 ? 'Uplink' : String(depth)));
  const rows = outcomes.map((one) => [
    one.scheme,
    ...one.bytes_by_depth.map((bytes) => (bytes / BYTES_PER_MB).toFixed(1)),
  ]);
  return table('Traffic by link depth, in MB', ['Scheme', ...depths], rows);
}

/** A row for each scheme and a column for each run. */
function across(
  title: string,
  headers: string[],
  runs: { schemes: Outcome[] }[],
  share: (outcome: Outcome) => number,
): string {
  const rows = runs[0].schemes.map(({ scheme }, i) => [
    scheme,
    ...runs.map((run) => formatShare(share(run.schemes[i]), 1)),
  ]);
  return table(title, ['Scheme', ...headers], rows);
}

export function formatResults(results: Results): string {
  const { policies, randomness } = results;
  const all = [results.no_cache, ...results.schemes];
  const names = policies.map(({ policy }) => policy.toUpperCase());
  const shares = randomness.map(({ share }) => `${Math.round(100 * share)}%`);
  return [
    `Nodes: ${formatCount(results.nodes)} (access points: ${formatCount(results.access_points)}). ` +
      `Users: ${formatCount(results.users)}. Synthetic requests: ${formatCount(results.requests)}.\n` +
      `Caches: ${results.policy.toUpperCase()}, ${formatQuantity(results.cache_bytes, 'B')} ${results.per_cache ? 'each' : 'in all'}.`,
    summary('Planned from past movement', all, results),
    summary('Planned from Markov-predicted movement', results.predicted, results),
    expectations(results),
    byDepth(all),
    across('Hit rate by replacement policy', names, policies, (one) => one.hit_rate),
    across('Hit rate by share of random movement', shares, randomness, (one) => one.hit_rate),
    across('Traffic saved by share of random movement', shares, randomness, (one) => saved(one, results)),
  ].join('\n\n');
}

/** SVG images by file name. */
export function plotResults(results: Results): Record<string, string> {
  const underRandomness = (title: string, yLabel: string, y: (outcome: Outcome) => number): string => {
    const series = results.schemes.map(
      ({ scheme }, i): Series => ({
        name: scheme,
        points: results.randomness.map((run) => [100 * run.share, y(run.schemes[i])]),
      }),
    );
    return lineChart({
      title: `${title} as movement grows random`,
      xLabel: 'Visits to a random access point (%)',
      yLabel,
      series,
    });
  };
  return {
    'steer-hit-rate.svg': underRandomness('Hit rate', 'Hit rate (%)', (one) => 100 * one.hit_rate),
    'steer-delay.svg': underRandomness('Delay', 'Mean delay (ms)', (one) => one.mean_delay_ms),
    'steer-traffic.svg': underRandomness(
      'Traffic saved',
      'Saved against no cache (%)',
      (one) => 100 * saved(one, results),
    ),
    'steer-depth.svg': lineChart({
      title: 'Traffic by link depth',
      xLabel: 'Link depth (0 is the uplink)',
      yLabel: 'Traffic (MB)',
      series: [...results.schemes, results.no_cache].map((one) => ({
        name: one.scheme,
        points: one.bytes_by_depth.map((bytes, depth) => [depth, bytes / BYTES_PER_MB]),
      })),
    }),
  };
}
