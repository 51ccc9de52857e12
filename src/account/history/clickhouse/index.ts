import type { StoreModule } from '../store.js';
import { targetOf } from './connection.js';
import { ClickHouseSearcher } from './searcher.js';
import { ClickHouseStore } from './store.js';

export const { check, openStore, openSearcher }: StoreModule = {
  check: async (settings) => void targetOf(settings),
  openStore: async (settings) => new ClickHouseStore(settings),
  openSearcher: ClickHouseSearcher.open,
};
