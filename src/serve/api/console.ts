import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { packagePath } from '../../base/paths.js';
import type { Route, Routes } from './server.js';

/** The build leaves each in `dist/console/`, compressed. */
const FILES: Record<string, [name: string, type: string]> = {
  '/': ['index.html', 'text/html'],
  '/console.js': ['console.js', 'text/javascript'],
  '/console.css': ['console.css', 'text/css'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
};

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

const HEADERS = {
  'content-security-policy': POLICY.join('; '),
  // The address of a view can hold a host's.
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-cache',
  vary: 'accept-encoding',
};

function fileRoute(name: string, mediaType: string): Route {
  const type = `${mediaType}; charset=utf-8`;
  // It is kept, so that an upgrade on disk does not give a running daemon a page that expects another API.
  let file: Buffer | undefined;
  return async (request) => {
    file ??= await readFile(packagePath(`dist/console/${name}.gz`));
    const headers = { ...HEADERS, etag: `W/"${createHash('sha256').update(file).digest('base64url')}"` };
    if (request.headers['if-none-match'] === headers.etag) return { status: 304, body: '', type, headers };
    if (/\bgzip\b(?! *; *q=0(\.0*)? *(,|$))/.test(request.headers['accept-encoding'] ?? ''))
      return { status: 200, body: file, type, headers: { ...headers, 'content-encoding': 'gzip' } };
    return { status: 200, body: await promisify(gunzip)(file), type, headers };
  };
}

/** The console's page. It holds no data, so it is open to all, and asks for the token itself. */
export function consoleRoutes(): Routes {
  return Object.fromEntries(Object.entries(FILES).map(([path, file]) => [path, fileRoute(...file)]));
}
