import { type CacheOptions, SsipCache } from '../../src/packets/cache/ssip-cache.js';

export function allocate(options: Partial<CacheOptions> = {}) {
  return SsipCache.allocate({
    policy: 'verified',
    maxEntries: 64,
    alpha: 0.3,
    periodSeconds: 600,
    minForecast: 1e-5,
    rearrange: true,
    trustAfter: 4,
    maxRecheckGap: 8,
    ...options,
  });
}

/** Servers take turns in which word tells them apart. */
export function server(id: number): Int32Array {
  const endpoint = new Int32Array(5);
  endpoint[id % 5] = -1 - id;
  return endpoint;
}

export function idOf(endpoint: number[]): number {
  return -1 - Math.min(...endpoint);
}
