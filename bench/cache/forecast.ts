import { randomSeed } from '../../src/base/memory/hash.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { Random } from '../../src/generator/random.js';
import { Answer, type CacheOptions, ENDPOINT_WORDS, SsipCache } from '../../src/packets/cache/ssip-cache.js';
import type { Policy } from './baselines.js';

const { cache: settings } = await loadSettings();

/** The product's defaults, but trusting, so that every held server is a hit as in the baselines. */
export const DEFAULTS: CacheOptions = {
  policy: 'trusting',
  maxEntries: settings.max_entries,
  alpha: settings.alpha,
  periodSeconds: settings.period,
  minForecast: settings.min_forecast,
  rearrange: settings.rearrange,
  trustAfter: settings.trust_after,
  maxRecheckGap: settings.max_recheck_gap,
};

const LABEL = 1;
const GENERATION = 0;

/** The product's cache, given a verdict at once for every miss. */
export class Forecast implements Policy {
  readonly cache: SsipCache;
  private readonly endpoint = new Int32Array(ENDPOINT_WORDS);

  constructor(options: Partial<CacheOptions>, hashSeed = 1) {
    const memory = SsipCache.allocate({ ...DEFAULTS, ...options });
    const random = new Random(hashSeed);
    memory.seed.set(randomSeed(() => random.next()));
    this.cache = new SsipCache(memory);
  }

  visit(server: number): boolean {
    this.endpoint[ENDPOINT_WORDS - 2] = server;
    if (this.cache.lookUp(this.endpoint, GENERATION) === Answer.Hit) return true;
    this.cache.learn(this.endpoint, LABEL, GENERATION);
    return false;
  }

  advance(second: number): void {
    this.cache.advance(second);
  }

  size(): number {
    return this.cache.stats().entries;
  }
}

/** Adds up (F − H)² over the entries as each period is about to end. */
export class ScoredForecast extends Forecast {
  squaredError = 0;

  override advance(second: number): void {
    if (second % DEFAULTS.periodSeconds === 0) {
      for (const { forecast, hits } of this.cache.entries()) this.squaredError += (forecast - hits) ** 2;
    }
    super.advance(second);
  }
}
