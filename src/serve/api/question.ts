import { DIMENSIONS, PARAMETERS, type Parameters, parseQuery } from '../../account/history/query/parse.js';
import type { Question } from '../../account/history/query/runner.js';
import { UsageError } from '../../base/errors.js';
import { didYouMean } from '../../base/settings/suggest.js';

const DEFAULT_ROWS = 1000;
const MAX_ROWS = 20_000;

/** Addresses are sought as they are given. To translate them would lend the privacy key to every client. */
export function questionOf(search: URLSearchParams, resolution?: number): Question {
  const given: Parameters = {};
  for (const [name, value] of search) {
    const parameter = PARAMETERS.find((known) => known === name);
    if (parameter !== undefined) given[parameter] = [...(given[parameter] ?? []), value];
    else if (DIMENSIONS.some((field) => field === name)) given.where = [...(given.where ?? []), `${name}=${value}`];
    else if (name !== 'format') {
      const hint = didYouMean(name, [...PARAMETERS, ...DIMENSIONS, 'format']);
      throw new UsageError(`there is no parameter ${JSON.stringify(name)}${hint}`);
    }
  }
  const format = search.getAll('format').join() || 'json';
  if (format !== 'json' && format !== 'csv') throw new UsageError('format: expected json or csv');
  const query = parseQuery(given, '', Date.now() * 1000, resolution);
  const limit = query.limit ?? (query.step === null ? DEFAULT_ROWS : MAX_ROWS);
  if (limit > MAX_ROWS) throw new UsageError(`limit: ${MAX_ROWS} rows are the most; flowsift query gives more`);
  return { query: { ...query, limit }, format };
}
