import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { TestContext } from 'node:test';

interface Meddling {
  tls?: { key: Buffer; cert: Buffer };
  answer?(text: string): string;
  /** Breaks the connection of each insert: when half of its rows have been passed on, or in place of its answer. */
  cut?: 'rows' | 'answer';
}

/** Stands before a server for the length of a test, and answers its own URL. */
export async function proxyTo(t: TestContext, url: string, { tls, answer = (text) => text, cut }: Meddling) {
  const pass = async (asked: IncomingMessage, response: ServerResponse) => {
    const body = Buffer.concat(await asked.toArray());
    const fate = asked.url?.includes('INSERT') ? cut : undefined;
    const onward = request(url + asked.url, { method: 'POST', headers: asked.headers });
    if (fate === 'rows') {
      await new Promise((sent) => onward.write(body.subarray(0, body.indexOf('\n', body.length / 2) + 1), sent));
      onward.on('error', () => {}).destroy();
      return response.destroy();
    }
    const [given] = await once(onward.end(body), 'response');
    const text = Buffer.concat(await given.toArray()).toString();
    return fate === 'answer' ? response.destroy() : response.writeHead(given.statusCode).end(answer(text));
  };
  const proxy = (tls ? createSecureServer(tls, pass) : createServer(pass)).listen(0, '127.0.0.1');
  t.after(() => proxy.close().closeAllConnections());
  await once(proxy, 'listening');
  return `${tls ? 'https' : 'http'}://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
}
