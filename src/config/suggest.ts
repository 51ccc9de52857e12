import { closest, distance } from 'fastest-levenshtein';

const LONGEST_WORD = 200;

/** The end of an error message: `; did you mean "x"?`, or nothing when no candidate is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (candidates.length === 0 || word.length > LONGEST_WORD) return '';
  const typed = word.toLowerCase();
  const best = closest(typed, candidates as string[]);
  const isNear = distance(typed, best) <= Math.max(2, typed.length / 3);
  const guess = isNear ? best : candidates.find((name) => typed.length > 2 && name.includes(typed));
  return guess === undefined ? '' : `; did you mean "${guess}"?`;
}
