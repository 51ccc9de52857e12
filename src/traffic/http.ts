import { type Bytes, concat } from './bytes.js';

export interface HttpRequestOptions {
  /** Without it there is no Host header. */
  host?: string;
  path?: string;
  method?: string;
  headers?: Record<string, string>;
  body?: Bytes;
}

export interface HttpResponseOptions {
  status?: number;
  reason?: string;
  headers?: Record<string, string>;
  body?: Bytes;
}

function message(firstLine: string, headers: Record<string, string | undefined>, body: Bytes): Uint8Array {
  const lines = Object.entries(headers).map(([name, value]) => (value === undefined ? '' : `${name}: ${value}\r\n`));
  return concat(firstLine, '\r\n', ...lines, '\r\n', body);
}

export function httpRequest(options: HttpRequestOptions = {}): Uint8Array {
  const { host, path = '/', method = 'GET', headers, body = [] } = options;
  const length = body.length > 0 ? String(body.length) : undefined;
  return message(`${method} ${path} HTTP/1.1`, { Host: host, 'Content-Length': length, ...headers }, body);
}

export function httpResponse(options: HttpResponseOptions = {}): Uint8Array {
  const { status = 200, reason = 'OK', headers, body = [] } = options;
  return message(`HTTP/1.1 ${status} ${reason}`, { 'Content-Length': String(body.length), ...headers }, body);
}
