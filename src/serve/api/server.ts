import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, UsageError, UserError } from '../../base/errors.js';
import { formatEndpoint } from '../../base/format/table.js';
import type { HostPort } from '../../base/settings/values.js';

export interface Reply {
  status: number;
  body: string | Buffer;
  type?: string;
  headers?: Record<string, string>;
}

export type Route = (request: IncomingMessage) => Reply | Promise<Reply>;
export type Routes = Record<string, Route>;

const MAX_CONNECTIONS = 128;
const REQUEST_TIMEOUT_MS = 10_000;
/** Longer than a scrape interval, so that a scraper keeps its connection. */
const KEEP_ALIVE_MS = 125_000;

const LISTEN_ADVICE: Record<string, string> = {
  EADDRINUSE: 'the port is in use; stop what holds it, or choose another with --listen HOST:PORT',
  EACCES: 'permission denied; choose a port from 1024 up with --listen HOST:PORT',
  EADDRNOTAVAIL: 'this machine has no such address; choose one of its own with --listen HOST:PORT',
};

export function json(status: number, value: unknown, headers: Record<string, string> = {}): Reply {
  const body = `${JSON.stringify(value)}\n`;
  return { status, body, type: 'application/json', headers: { ...headers, 'cache-control': 'no-store' } };
}

export function queryOf({ url = '' }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url.replace(/^[^?]*/, ''));
}

async function answer(routes: Routes, request: IncomingMessage): Promise<Reply> {
  const [path] = (request.url ?? '').split('?');
  if (!Object.hasOwn(routes, path)) return { status: 404, body: `not found; try ${Object.keys(routes).join(', ')}\n` };
  if (request.method !== 'GET' && request.method !== 'HEAD') return { status: 405, body: 'only GET is allowed\n' };
  try {
    return await routes[path](request);
  } catch (error) {
    if (error instanceof UsageError) return json(400, { error: error.message });
    return { status: 500, body: `${messageOf(error)}\n` };
  }
}

export function serve({ host, port }: HostPort, routes: Routes): Promise<Server> {
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, async (request, response) => {
    const { status, body, headers, type = 'text/plain; charset=utf-8' } = await answer(routes, request);
    response
      .writeHead(status, { ...headers, 'content-type': type, 'x-content-type-options': 'nosniff', allow: 'GET, HEAD' })
      .end(body);
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  server.timeout = REQUEST_TIMEOUT_MS;
  return new Promise((resolve, reject) => {
    server.on('error', (error: NodeJS.ErrnoException) => {
      const advice = LISTEN_ADVICE[error.code ?? ''] ?? `${error.message}; check --listen HOST:PORT`;
      reject(new UserError(`cannot listen on ${formatEndpoint(host, port)}: ${advice}`));
    });
    server.listen(port, host || undefined, () => resolve(server));
  });
}

export function urlOf(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  return `http://${formatEndpoint(address, port)}`;
}
