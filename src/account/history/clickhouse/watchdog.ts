import { type ChildProcess, spawn } from 'node:child_process';
import type { Target } from './connection.js';

// The server notices that its client has gone only while it reads rows or sends them, and not while it sorts or joins.
// A process that is killed cannot tell it, so a statement that takes long gets a process of its own for that.

const PATIENCE_MS = 1000;
/** It sends the request once its standard input is closed. The password goes that way too, where `ps` cannot see it. */
const SCRIPT = `process.stdin.toArray().then((pieces) => {
  const { url, headers } = JSON.parse(Buffer.concat(pieces));
  return fetch(url, { headers, signal: AbortSignal.timeout(10000) });
}).finally(() => process.exit())`;

/** Has the statement with this ID stopped if this process ends. Answers what to call when its answer ends or is given up. */
export function watch({ origin, username = 'default', password = '' }: Target, id: string): (isDone: boolean) => void {
  let child: ChildProcess | undefined;
  const start = (): void => {
    // Unlike KILL QUERY, this needs no grant.
    const url = `${origin}/?${new URLSearchParams({ query: 'SELECT 1', query_id: id, replace_running_query: '1' })}`;
    const headers = { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` };
    // Detached, it is spared a signal to the whole process group. Without it, the answer is still right.
    child = spawn(process.execPath, ['-e', SCRIPT], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    child.on('error', () => {}).unref();
    child.stdin?.on('error', () => {}).write(JSON.stringify({ url, headers }));
  };
  const timer = setTimeout(start, PATIENCE_MS);
  return (isDone) => {
    clearTimeout(timer);
    if (isDone) child?.kill();
    child?.stdin?.end();
  };
}
