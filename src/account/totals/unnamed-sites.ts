import type { UnnamedSite } from '../../names/site-drafts.js';
import { decay, HeavyHitters, type Weighted } from './heavy-hitters.js';

const SITES = 4096;
const HOSTNAMES_PER_SITE = 8;
/** A site that has gone quiet gives way to today's within days. */
const HALF_LIFE_SECONDS = 24 * 3600;

/** The heaviest sites that have no application. */
export class UnnamedSites {
  private readonly sites = new HeavyHitters<string, Weighted & Omit<UnnamedSite, 'site'>>(SITES, () => ({
    weight: 0,
    flows: 0,
    bytes: 0,
    hostnames: [],
  }));

  add(site: string, hostname: string | null, flows: number, bytes: number): void {
    const entry = this.sites.add(site, bytes);
    entry.flows += flows;
    entry.bytes += bytes;
    const { hostnames } = entry;
    if (hostname !== null && hostnames.length < HOSTNAMES_PER_SITE && !hostnames.includes(hostname))
      hostnames.push(hostname);
  }

  age(seconds: number): void {
    decay(this.sites.entries.values(), seconds, HALF_LIFE_SECONDS);
  }

  /** Largest first, without the sites whose names have been given an application since they were seen. */
  list(limit: number, hasApplication: (hostname: string) => boolean): UnnamedSite[] {
    const isNamed = ({ site, hostnames }: UnnamedSite): boolean =>
      hostnames.length === 0 ? hasApplication(site) : hostnames.every(hasApplication);
    return Array.from(this.sites.entries, ([site, { flows, bytes, hostnames }]) => ({ site, flows, bytes, hostnames }))
      .filter((site) => !isNamed(site))
      .sort((a, b) => b.bytes - a.bytes)
      .slice(0, limit);
  }
}
