import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';

// Prometheus takes a series' first sample as its starting point, so whatever that sample holds is lost to `increase()`.
// A new counter is therefore shown to each scraper at zero before it shows its value. Times are in seconds of uptime.

const MAX_SCRAPERS = 64;
/** A scraper that is new here sees counters at zero only if they are younger. Older ones would give it a false burst. */
const YOUNG_SECONDS = 120;
/** Scrapers that send the same headers from one address are one to us. A zero lasts for this many of their scrapes. */
const SCRAPES_AT_ZERO = 3;
const SCRAPE_TIMEOUT = 'x-prometheus-scrape-timeout-seconds';

/** People and their scripts get every value at once. */
function isScraper({ headers }: IncomingMessage): boolean {
  return (
    SCRAPE_TIMEOUT in headers ||
    /prometheus/i.test(headers['user-agent'] ?? '') ||
    /openmetrics|version=0\.0\.4/.test(headers.accept ?? '')
  );
}

class Scraper {
  private readonly lastScrapes: number[] = [];
  /** Twins with different intervals each keep a connection open, which tells them apart. */
  private readonly connections = new Map<Socket, number>();

  constructor(private shownBefore: number) {}

  scrape(socket: Socket, now: number): number {
    const { lastScrapes, connections } = this;
    for (const known of connections.keys()) if (known.destroyed) connections.delete(known);
    if (lastScrapes.length === SCRAPES_AT_ZERO) {
      this.shownBefore = Math.max(this.shownBefore, Math.min(lastScrapes[0], ...connections.values()));
      lastScrapes.shift();
    }
    lastScrapes.push(now);
    connections.set(socket, now);
    return this.shownBefore;
  }
}

export class Scrapers {
  /** The one that scraped longest ago comes first. */
  private readonly known = new Map<string, Scraper>();

  /** Notes a scrape. Its sender may be shown the values of the counters that existed before the time that this answers. */
  scrape(request: IncomingMessage, now: number): number {
    if (!isScraper(request)) return Number.POSITIVE_INFINITY;
    const { known } = this;
    const { socket, headers } = request;
    const key = [socket.remoteAddress, headers['user-agent'], headers[SCRAPE_TIMEOUT]].join(' ');
    const scraper = known.get(key) ?? new Scraper(now - YOUNG_SECONDS);
    known.delete(key);
    known.set(key, scraper);
    if (known.size > MAX_SCRAPERS) known.delete([...known.keys()][0]);
    return scraper.scrape(socket, now);
  }
}
