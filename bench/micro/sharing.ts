// Runs the shared cases in one thread and then in two. The main thread only starts rounds and empties the ring.
import { once } from 'node:events';
import { isMainThread, type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import { formatQuantity } from '../../src/base/format/table.js';
import { sharedInts } from '../../src/base/memory/bytes.js';
import { Ring } from '../../src/base/memory/ring.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { Hints } from '../../src/packets/classify/hints/table.js';
import { inRounds, medians, printTable, ratio } from '../report.js';
import { keysOf, OPERATIONS, type SharedMemory, sharedCases } from './shared-cases.js';
import { allocateCache } from './tables.js';

interface Outcome {
  nanoseconds: number;
  successes: number;
}

const THREADS = [1, 2];
/** A live run's. It holds a round of both threads. */
const RING_BYTES = 32 * 2 ** 20;
/** Of the time that a case is given, for each round. */
const MILLIS_PER_ROUND = 10;
const HEADERS = ['Case', 'Succeeded', '1 thread', 'Each of 2 threads', 'Rate of both', 'To the rate of 1'];

function serveRounds(port: MessagePort, memory: SharedMemory, name: string, thread: number): void {
  const operation = sharedCases(memory)[name];
  const keys = keysOf(thread);
  // `awaited` counts down the threads that have yet to reach the start.
  port.on('message', (awaited: Int32Array) => {
    Atomics.sub(awaited, 0, 1);
    while (Atomics.load(awaited, 0) > 0);
    const start = performance.now();
    let successes = 0;
    for (let i = 0; i < OPERATIONS; i++) if (operation(keys[i])) successes++;
    port.postMessage({ nanoseconds: (1e6 * (performance.now() - start)) / OPERATIONS, successes });
  });
}

/** A round lasts as long as its slower thread. */
async function runRound(workers: Worker[], usage: Ring): Promise<Outcome> {
  const awaited = sharedInts(1).fill(workers.length);
  for (const worker of workers) worker.postMessage(awaited);
  const outcomes: Outcome[] = (await Promise.all(workers.map((worker) => once(worker, 'message')))).flat();
  for (let message = usage.peek(); message >= 0; message = usage.peek()) usage.release(message);
  return outcomes.reduce((a, b) => (a.nanoseconds > b.nanoseconds ? a : b));
}

async function rowOf(name: string, memory: SharedMemory, rounds: number): Promise<string[]> {
  const workers = THREADS.map(
    (_, thread) => new Worker(new URL(import.meta.url), { workerData: { memory, name, thread } }),
  );
  const usage = new Ring(memory.usage);
  const teams = THREADS.map((count) => workers.slice(0, count));
  const samples = await inRounds(teams, 2 * rounds, (team) => runRound(team, usage));
  await Promise.all(workers.map((worker) => worker.terminate()));
  // The first half warms up the compiler and the cache.
  const [one, two] = samples.map((outcomes) => medians(outcomes.slice(rounds)));
  return [
    name,
    `${((100 * two.successes) / OPERATIONS).toFixed(1)}%`,
    `${one.nanoseconds.toFixed(1)} ns`,
    `${two.nanoseconds.toFixed(1)} ns`,
    formatQuantity(2e9 / two.nanoseconds, '/s'),
    ratio(2 * one.nanoseconds, two.nanoseconds),
  ];
}

async function compareThreads(millis: number): Promise<void> {
  const memory = {
    cache: allocateCache(await loadSettings()),
    hints: Hints.allocate(),
    usage: Ring.allocate(RING_BYTES),
  };
  const rows: string[][] = [];
  for (const name of Object.keys(sharedCases(memory)))
    rows.push(await rowOf(name, memory, Math.ceil(millis / MILLIS_PER_ROUND)));
  printTable(
    'What workers share',
    HEADERS,
    rows,
    'The threads do nothing else, which is the worst case. 2× is no contention.',
  );
}

if (isMainThread) await compareThreads(Number(process.argv[2]));
else serveRounds(parentPort as MessagePort, workerData.memory, workerData.name, workerData.thread);
