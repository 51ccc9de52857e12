// Lengths of time as people type them: `90s`, `1.5h`, `2 weeks`, `1h30m` or `an hour`.

/** Times are Unix microseconds. */
export const SECOND = 1e6;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNIT_SECONDS: Record<string, number> = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86400, w: 604800 };
const UNIT = 'ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?';
const TERM = String.raw`(\d+(?:\.\d+)?|an? )\s*(${UNIT})(?![a-z])`;

/** The source of a pattern that finds one. */
export const DURATION = `${TERM}(?: ?${TERM}){0,3}`;

/** In seconds, which need not be whole. */
export function parseDuration(text: string): number | undefined {
  const lower = text.toLowerCase();
  if (!new RegExp(`^${DURATION}$`).test(lower)) return undefined;
  let seconds = 0;
  for (const [, amount, unit] of lower.matchAll(new RegExp(TERM, 'g')))
    seconds += (amount.startsWith('a') ? 1 : Number(amount)) * UNIT_SECONDS[unit === 'ms' ? unit : unit[0]];
  return Number(seconds.toFixed(6));
}
