import { readFileSync, readlinkSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';

// A signal gets no answer, so the daemon tells the outcome of a reload on an abstract Unix socket. The socket takes
// no orders: the kernel decides who may send the signal. A client hears an empty line once it is registered, and
// then a `ReloadReport` as JSON, from the first reload that begins after that.

export interface ReloadReport {
  /** Why the old set stays, or null. */
  failure: string | null;
}

export const REPORT_TIMEOUT_MS = 80_000;
const MAX_CLIENTS = 64;
/** Releases of Node.js differ in how they pad a shorter name. */
const NAME_BYTES = 107;

/** Containers on the host's network share these names, but not their process ids. */
function namePrefix(): string {
  return `flowsift-reload-${readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')}-`;
}

export function reportAddress(pid: number): string {
  return `\0${`${namePrefix()}${pid}`.padEnd(NAME_BYTES, '.')}`;
}

/** The daemons in this network and process namespace, each with the inode of its socket. */
export function runningDaemons(): { pid: number; inode: string }[] {
  const listening = new RegExp(` 00010000 \\d+ \\d+ +(\\d+) @${namePrefix()}([1-9]\\d*)\\.`, 'g');
  const sockets = readFileSync('/proc/net/unix', 'utf8').matchAll(listening);
  return [...sockets].map(([, inode, pid]) => ({ pid: Number(pid), inode }));
}

export class ReloadReports {
  private readonly waiting = new Set<Socket>();
  private readonly server: Server = createServer((client) => {
    this.waiting.add(client);
    client.on('error', () => {}).on('close', () => this.waiting.delete(client));
    client.setTimeout(REPORT_TIMEOUT_MS, () => client.destroy()).write('\n');
  });

  /** Without the socket, as on other systems than Linux, SIGHUP still reloads. */
  listen(): void {
    if (process.platform !== 'linux') return;
    this.server.maxConnections = MAX_CLIENTS;
    this.server.on('error', () => {}).unref();
    try {
      this.server.listen(reportAddress(process.pid));
    } catch {
      // There is no /proc to name it by.
    }
  }

  /** Call as a reload begins. Answers the function that tells its outcome. */
  begin(): (report: ReloadReport) => void {
    const clients = [...this.waiting];
    this.waiting.clear();
    return (report) => {
      for (const client of clients) client.end(JSON.stringify(report));
    };
  }

  close(): void {
    this.server.close();
    for (const client of this.waiting) client.destroy();
  }
}
