import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { openSearcher, openStore } from '../../src/account/history/parquet/index.js';
import { ALL_FLOWS } from '../../src/account/history/query/query.js';
import { scratch } from '../support/cli.js';

export const NOON = Date.parse('2026-03-02T12:00:00Z');
export const LIMITS = { seconds: null, memoryBytes: 256e6, threads: 1 };

let serial = 0;

export const newRoot = (name = 'history') => scratch(`${name}-${serial++}`);
export const storeAt = (path, settings = {}) =>
  openStore({ path, max_age: null, max_size: 2 ** 30, ...settings } as never);

/** A whole flow of one packet and 100 bytes. */
export function row(milliseconds = NOON, fields = {}) {
  const time = new Date(milliseconds).toISOString();
  const ends = { host: '10.0.0.1', client_ip: '10.0.0.1', client_port: serial++, server_ip: '192.0.2.1' };
  const counts = { client_packets: 1, client_bytes: 100, server_packets: 0, server_bytes: 0 };
  return { sensor: 'test', time, start: time, end: time, end_reason: 'idle', ...ends, ...counts, ...fields };
}

export const linesOf = (rows) => rows.map((each) => `${JSON.stringify(each)}\n`).join('');

export function batchOf(rows) {
  const name = `batch-${serial++}`;
  return { name, path: scratch(`${name}.jsonl`, linesOf(rows)), rows: rows.length };
}

export async function gather(pieces) {
  const rows: Record<string, unknown>[] = [];
  for await (const piece of pieces) rows.push(...piece);
  return rows;
}

export function searcherAt(path, limits = {}, warn = (_: string) => {}) {
  return openSearcher({ path } as never, { ...LIMITS, ...limits }, warn);
}

export async function search(path, query = {}, warn?) {
  return gather((await searcherAt(path, {}, warn)).search({ ...ALL_FLOWS, ...query }));
}

export async function packetsIn(path, query = {}, warn?) {
  return (await search(path, { by: [], ...query }, warn))[0]?.packets ?? 0;
}

export function filesUnder(root, suffix = '.parquet') {
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(suffix));
  return names.sort().map((name) => join(root, name));
}
