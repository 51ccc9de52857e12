import type { StoreModule } from '../store.js';
import { targetOf } from './connection.js';
import { checkAges } from './keep-totals.js';
import { ClickHouseSearcher } from './searcher.js';
import { ClickHouseStore } from './store.js';

export const { check, openStore, openSearcher }: StoreModule = {
  check: async (settings) => {
    targetOf(settings);
    checkAges(settings);
  },
  openStore: async (settings) => new ClickHouseStore(settings),
  openSearcher: ClickHouseSearcher.open,
};
