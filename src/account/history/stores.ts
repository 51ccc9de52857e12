import { hostname } from 'node:os';
import type { HistorySettings, StoreKind, StoreModule } from './store.js';

/** The stores that the settings ask for. Questions go to the first. */
export function storesOf({ path, clickhouse }: HistorySettings): StoreKind[] {
  return [...(path === null ? [] : (['parquet'] as const)), ...(clickhouse === null ? [] : (['clickhouse'] as const))];
}

export function loadStore(kind: StoreKind): Promise<StoreModule> {
  return kind === 'parquet' ? import('./parquet/index.js') : import('./clickhouse/index.js');
}

export function sensorName({ sensor }: HistorySettings): string {
  return sensor ?? hostname();
}
