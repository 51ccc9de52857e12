import { Bench } from 'tinybench';
import { formatQuantity } from '../../src/base/format/table.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { printTable } from '../report.js';
import { automatonCases } from './automaton.js';
import type { Case } from './case.js';
import { decodeCases } from './decode.js';
import { cacheCases, elephantCases, flowTableCases } from './tables.js';

const millis = Number(process.argv[2]);
const isQuick = process.argv[3] === 'quick';

/** The later cases of a stage are the larger ones, which take seconds to set up. */
function firstOf([first]: Iterable<Case>): Case[] {
  return [first];
}

function rowOf({ name, unit, operations, run }: Case): string[] {
  const bench = new Bench({ time: millis, iterations: 5, warmupTime: millis / 2, warmupIterations: 3, throws: true });
  const [{ result }] = bench.add(name, run).runSync();
  if (result.state !== 'completed') throw new Error(`${name} ended as ${result.state}`);
  const nanoseconds = (result.latency.p50 * 1e6) / operations;
  const margin = `±${result.latency.rme.toFixed(1)}%`;
  return [name, `${nanoseconds.toFixed(1)} ns a ${unit}`, formatQuantity(1e9 / nanoseconds, '/s'), margin];
}

const settings = await loadSettings();
const stages = {
  Decode: decodeCases(settings),
  'Flow table': flowTableCases(),
  Automaton: automatonCases(),
  'SSIP cache': cacheCases(settings),
  'OsF L-LRU': elephantCases(settings),
};
for (const [title, cases] of Object.entries(stages)) {
  printTable(
    title,
    ['Case', 'Median', 'Rate', 'Margin of the mean'],
    Array.from(isQuick ? firstOf(cases) : cases, rowOf),
  );
}
