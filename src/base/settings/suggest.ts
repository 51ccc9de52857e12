import { closest, distance } from 'fastest-levenshtein';

const LONGEST_WORD = 200;

/** The end of an error message: `; did you mean "x"?`, or nothing when no candidate is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (candidates.length === 0 || word.length > LONGEST_WORD) return '';
  const typed = word.toLowerCase();
  const names = candidates.map((name) => name.toLowerCase());
  const best = closest(typed, names);
  const isNear = distance(typed, best) <= Math.max(2, typed.length / 3);
  const guess = isNear ? names.indexOf(best) : names.findIndex((name) => typed.length > 2 && name.includes(typed));
  return guess < 0 ? '' : `; did you mean ${JSON.stringify(candidates[guess])}?`;
}
