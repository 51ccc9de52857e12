import { Counter } from '../counters.js';
import { sumOf } from '../export/traffic.js';
import { DIRECTION_NAMES } from '../pipeline/ledger.js';
import { VERSION } from '../version.js';
import { guardFor } from './api-access.js';
import { cacheReply } from './api-cache.js';
import type { Application, Applications, Status } from './api-shapes.js';
import { json, type Route, type Routes } from './http.js';
import type { DaemonView } from './routes.js';

function verdictOf(faults: string[]): Status['health'] {
  return { ok: faults.length === 0, faults };
}

function statusOf(daemon: DaemonView): Status {
  const { settings, shared } = daemon;
  const state = daemon.state();
  const { interfaces } = state;
  const table = (counter: Counter, perWorker: number): Status['tables']['flows'] => ({
    entries: shared.total(counter),
    capacity: perWorker * state.counters.length,
  });
  return {
    version: VERSION,
    backend: state.backend,
    started: new Date(performance.timeOrigin).toISOString(),
    uptime_seconds: process.uptime(),
    health: verdictOf(daemon.healthFaults()),
    readiness: verdictOf(daemon.readinessFaults()),
    workers: { running: state.runningWorkers, restarts: state.restarts },
    interfaces: interfaces.map(({ name, up, dropped, interfaceDropped }) => ({
      name,
      up,
      dropped,
      interface_dropped: interfaceDropped,
    })),
    drops: {
      capture: sumOf(interfaces.map((stats) => stats.dropped)),
      interface: sumOf(interfaces.map((stats) => stats.interfaceDropped)),
      hand_off: shared.total(Counter.HandOffDropped),
      records: state.records.dropped + shared.total(Counter.RecordsDropped),
      ipfix: state.ipfix.dropped,
    },
    tables: {
      flows: table(Counter.Flows, state.flowsPerWorker),
      openings: table(Counter.Openings, settings.flows.max_openings),
      elephants: table(Counter.ElephantEntries, settings.elephants.entries),
      cache: { entries: state.cache.entries, capacity: state.cache.capacity },
    },
    cache: {
      policy: settings.cache.policy,
      hits: shared.total(Counter.CacheHits),
      misses: shared.total(Counter.CacheMisses),
      rechecks: shared.total(Counter.CacheRechecks),
      agreed: shared.total(Counter.CacheAgreed),
      disagreed: shared.total(Counter.CacheDisagreed),
    },
    mirror_faults: Object.keys(state.mirrorFaults).filter((fault) => state.mirrorFaults[fault] !== 0),
    totals: {
      packets: shared.total(Counter.Packets),
      bytes: shared.total(Counter.Bytes),
      flows: shared.total(Counter.FlowsStarted),
      elephants: sumOf(state.traffic.map((row) => row.elephants)),
    },
  };
}

function byDirection(counts: number[]): Application['bytes'] {
  return Object.fromEntries(DIRECTION_NAMES.map((name, i) => [name, counts[i]])) as Application['bytes'];
}

function applicationsOf({ shared }: DaemonView): Applications {
  const rows = shared.traffic.rows(false).sort((a, b) => sumOf(b.bytes) - sumOf(a.bytes));
  return {
    uptime_seconds: process.uptime(),
    applications: rows.map(({ network: _network, packets, bytes, ...row }) => ({
      ...row,
      packets: byDirection(packets),
      bytes: byDirection(bytes),
    })),
  };
}

/** The read-only JSON API. It shows addresses, so every route is behind the guard. */
export function apiRoutes(daemon: DaemonView): Routes {
  const guard = guardFor(daemon.settings.api.token_file);
  const routes: Routes = {
    '/api/status': () => json(200, statusOf(daemon)),
    '/api/applications': () => json(200, applicationsOf(daemon)),
    '/api/elephants': () => json(200, { elephants: daemon.elephants.live.list(performance.now() / 1000) }),
    '/api/cache': ({ url = '' }) => cacheReply(daemon.shared, new URLSearchParams(url.replace(/^[^?]*/, ''))),
  };
  const guarded = Object.entries(routes).map(([path, route]): [string, Route] => [
    path,
    (request) => guard(request) ?? route(request),
  ]);
  return Object.fromEntries(guarded);
}
