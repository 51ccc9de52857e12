import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

// A worker thread does not inherit the TypeScript loader, so it registers its own.
const BOOTSTRAP = `
  const { workerData: { loader, module, name, args } } = require('node:worker_threads');
  import(loader).then(({ register }) => register()).then(() => import(module)).then((jobs) => jobs[name](...args));
`;

/** Calls the export `name` of `module` in a new thread. Answers the thread's id once it has ended. */
export async function runInThread(module: URL, name: string, ...args: unknown[]): Promise<number> {
  const workerData = { loader: import.meta.resolve('tsx/esm/api'), module: module.href, name, args };
  const worker = new Worker(BOOTSTRAP, { eval: true, execArgv: [], workerData });
  const { threadId } = worker;
  await once(worker, 'exit');
  return threadId;
}

/** Waits until `threads` threads have called this on the same shared word. */
export function meet(arrived: Int32Array, threads: number): void {
  Atomics.add(arrived, 0, 1);
  const deadline = Date.now() + 30_000;
  while (Atomics.load(arrived, 0) < threads && Date.now() < deadline) Atomics.wait(arrived, 0, arrived[0], 0.1);
}
