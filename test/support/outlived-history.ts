import { batchOf, newRoot, row, storeAt } from '../history/parquet-rows.js';

export const DAY_MS = 86_400_000;

/** A flow of 1 MB at noon of each of these days ago. Those of more than a week ago have left only their totals. */
export async function outlivedHistory(daysAgo: number[]) {
  const folder = newRoot('outlived');
  const noon = DAY_MS * Math.floor(Date.now() / DAY_MS) + DAY_MS / 2;
  const times = daysAgo.map((days) => noon - days * DAY_MS);
  const store = await storeAt(folder, { max_age: 7 * 86400, totals_max_age: 400 * 86400 });
  const labels = { service: 'youtube', direction: 'out', network: 'campus', server_bytes: 1e6, server_packets: 1 };
  await store.add(batchOf(times.map((time) => row(time, { ...labels, client_bytes: 0 }))));
  for (const _ of times) await store.maintain();
  await store.close();
  return { folder, times };
}
