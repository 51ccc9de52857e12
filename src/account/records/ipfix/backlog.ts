import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const SOCKET_TABLES = ['/proc/net/udp', '/proc/net/udp6'];
/** With a burst on top, this is still well under Linux's default socket buffer of 208 KiB. */
const MAX_BACKLOG_BYTES = 64 * 1024;
const POLL_MS = 2;
const STALL_LIMIT_MS = 10_000;

/** What waits in this machine's UDP sockets on `port`. Where the system does not tell, it is 0. */
async function backlogOf(port: number): Promise<number> {
  const tables = await Promise.all(SOCKET_TABLES.map((path) => readFile(path, 'latin1').catch(() => '')));
  // slot: local address:port, remote address:port, state, bytes to send:bytes received
  const row = new RegExp(`^ *\\d+: \\w+:${port.toString(16).padStart(4, '0')} \\S+ \\w+ \\w+:(\\w+)`, 'gim');
  return Math.max(0, ...Array.from(tables.join('').matchAll(row), ([, bytes]) => Number.parseInt(bytes, 16)));
}

/** Flow control for a collector on loopback: resolves when it has caught up, and rejects if it has stalled. */
export async function localCollectorReady(port: number): Promise<void> {
  const deadline = performance.now() + STALL_LIMIT_MS;
  while ((await backlogOf(port)) > MAX_BACKLOG_BYTES) {
    if (performance.now() > deadline) throw new Error('the collector has stopped reading; restart it');
    await sleep(POLL_MS);
  }
}
