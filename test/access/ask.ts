import { once } from 'node:events';
import { type RequestOptions, request } from 'node:http';

/** Unlike `fetch`, this sends any Host, method and path as they are given. */
export async function ask(url: string, path: string, options: RequestOptions = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), 'response');
  const body = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, body };
}

/** A server lists all its routes in its answer to an unknown path. */
export function routesIn(notFound: string): string[] {
  return notFound.match(/\/[^,\s]*/g) ?? [];
}
