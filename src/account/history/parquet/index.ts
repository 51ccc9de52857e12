import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileProblem, UserError } from '../../../base/errors.js';
import type { HistorySettings, QueryLimits, Searcher, Store } from '../store.js';
import { loadDuckDb } from './engine.js';
import { checkFormat, prepareRoot, requireHistory } from './layout.js';
import { ParquetSearcher } from './searcher.js';
import { ParquetStore } from './store.js';

/** Answers the history's folder once `test` has passed it. DuckDB would take some relative paths for URLs. */
async function rootOf({ path }: HistorySettings, verb: string, test: (root: string) => void): Promise<string> {
  await loadDuckDb();
  const root = resolve(path ?? '');
  try {
    test(root);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(fileProblem(verb, root, error));
  }
  return root;
}

export async function check(settings: HistorySettings): Promise<void> {
  await rootOf(settings, 'keep history in', (root) => {
    let nearest = root;
    while (!existsSync(nearest)) nearest = dirname(nearest);
    accessSync(`${nearest}/`, constants.W_OK | constants.X_OK);
    if (nearest === root) checkFormat(root);
  });
}

export async function openStore(settings: HistorySettings): Promise<Store> {
  return new ParquetStore(await rootOf(settings, 'keep history in', prepareRoot), {
    seconds: settings.max_age ?? Number.POSITIVE_INFINITY,
    bytes: settings.max_size ?? Number.POSITIVE_INFINITY,
    totalsSeconds: settings.totals_max_age ?? null,
  });
}

export async function openSearcher(
  settings: HistorySettings,
  limits: QueryLimits,
  warn: (message: string) => void,
): Promise<Searcher> {
  return new ParquetSearcher(await rootOf(settings, 'read the history in', requireHistory), limits, warn);
}
