// The flags that plan and simulate share, so that the same words describe the same plan in both.
import { InvalidArgumentError, Option } from 'commander';
import type { PlanOptions } from '../../../steer/plan/planner.js';

const MOST_CACHE_MB = 1_000_000;

export function whole(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function cacheCount(text: string): PlanOptions['k'] {
  if (text === 'auto') return text;
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 up, or auto.');
  return Number(text);
}

export function cacheCountOption(description: string): Option {
  return new Option('-k <n|auto>', description).argParser(cacheCount).default(2);
}

export function cacheSizeOption(): Option {
  return new Option('--cache-mb <size>', 'storage, shared out among the caches by expected load')
    .argParser(whole(1, MOST_CACHE_MB))
    .default(20);
}

export function perCacheOption(): Option {
  return new Option('--per-cache', 'give every cache the whole of --cache-mb');
}
