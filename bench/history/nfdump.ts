// Copies a history into nfdump's files, by IPFIX on loopback, with a folder for each hour.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openSearcher } from '../../src/account/history/parquet/index.js';
import { HOUR_SECONDS } from '../../src/account/history/parquet/layout.js';
import type { FlowRecord } from '../../src/account/records/fields.js';
import { IpfixExporter } from '../../src/account/records/ipfix/exporter.js';
import { UserError } from '../../src/base/errors.js';
import type { Settings } from '../../src/base/settings/settings.js';
import { settingsFrom } from '../../src/cli/commands/options.js';
import { loadCatalog } from '../../src/names/catalog.js';
import type { Names } from '../../src/names/signatures/names.js';
import { HOURS, MIDNIGHT } from './day.js';

const LOOPBACK = '127.0.0.1';
const EXPORTED = `start, "end", transport, client_ip, client_port, server_ip, server_port, protocol, application, category,
  method, client_packets, client_bytes, server_packets, server_bytes, end_reason, vlan`;
const WAIT = { tries: 500, milliseconds: 20 };

export const hourFolder = (root: string, hour: number): string => join(root, String(hour).padStart(2, '0'));

async function freePort(): Promise<number> {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

/** Waits until the port is bound, and nothing waits to be read from it. */
async function idle(port: number): Promise<void> {
  const line = new RegExp(`: 0100007F:${port.toString(16).padStart(4, '0')} .* 00000000:00000000 `, 'i');
  for (let tries = 0; !line.test(readFileSync('/proc/net/udp', 'utf8')); tries++) {
    if (tries === WAIT.tries) throw new UserError(`nfcapd does not read from port ${port}`);
    await sleep(WAIT.milliseconds);
  }
}

async function copyHour(hour: number, folder: string, settings: Settings, names: Names): Promise<void> {
  const searcher = await openSearcher(settings.history, { seconds: null, memoryBytes: 1e9, threads: 1 }, console.error);
  const port = await freePort();
  mkdirSync(folder, { recursive: true });
  const options = ['-b', LOOPBACK, '-p', `${port}`, '-w', folder, '-t', '86400', '-B', '4000000', '-y'];
  const collector = spawn('nfcapd', options, { stdio: 'ignore' });
  const ended = once(collector, 'exit');
  try {
    await idle(port);
    const target = { ...settings.ipfix, collector: { host: LOOPBACK, port }, isLive: true };
    const exporter = new IpfixExporter({ ...target, names, template_interval: HOUR_SECONDS });
    const [from, to] = [hour, hour + 1].map((bound) => `to_timestamp(${MIDNIGHT + bound * HOUR_SECONDS})`);
    const statement = `SELECT ${EXPORTED} FROM flows WHERE time >= ${from} AND time < ${to} ORDER BY time`;
    for await (const rows of searcher.sql(statement)) {
      for (const row of rows) exporter.write(row as FlowRecord);
      await exporter.drain();
      await idle(port);
    }
  } finally {
    collector.kill('SIGTERM');
    await ended;
  }
}

export async function copyToNfdump(history: string, root: string): Promise<void> {
  const settings = await settingsFrom({ set: [`history.path=${history}`] });
  const { names } = await loadCatalog(settings);
  const copyEveryOther = async (first: number): Promise<void> => {
    for (let hour = first; hour < HOURS; hour += 2) await copyHour(hour, hourFolder(root, hour), settings, names);
  };
  // One reads rows while the other waits for its sender's pace.
  await Promise.all([0, 1].map(copyEveryOther));
}
