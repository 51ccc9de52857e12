// Loaded into a daemon with --require. SIGUSR2 then kills the oldest of its workers, wherever that is in its work.
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  const workers = [];
  process.on('worker', (worker) => workers.push(worker));
  process.on('SIGUSR2', () => workers.find((worker) => worker.threadId > 0).terminate());
}
