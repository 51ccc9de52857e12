import { DAEMON_METRICS } from '../metrics/definitions.js';
import { Metrics } from '../metrics/registry.js';
import { Scrapers } from '../metrics/scrapers.js';
import { consoleRoutes } from './console.js';
import type { DaemonView } from './daemon-view.js';
import { apiRoutes } from './json-routes.js';
import type { Reply, Routes } from './server.js';

function verdict(faults: string[]): Reply {
  return faults.length === 0 ? { status: 200, body: 'ok\n' } : { status: 503, body: `${faults.join('\n')}\n` };
}

export function routesOf(daemon: DaemonView): Routes {
  const metrics = new Metrics(DAEMON_METRICS);
  const scrapers = new Scrapers();
  return {
    '/metrics': async (request) => {
      const now = process.uptime();
      const body = await metrics.scrape(daemon.state(), now, scrapers.scrape(request, now));
      return { status: 200, body, type: metrics.contentType };
    },
    '/healthz': () => verdict(daemon.healthFaults()),
    '/readyz': () => verdict(daemon.readinessFaults()),
    ...apiRoutes(daemon),
    ...consoleRoutes(),
  };
}
