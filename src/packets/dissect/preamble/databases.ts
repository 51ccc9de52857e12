import { i32, u16le } from '../../../base/memory/bytes.js';
import { ContentType } from '../tls/format.js';
import { type Cursor, Stage } from './cursor.js';

/** A request for encryption: its length, then a code. */
const enum Postgres {
  Code = 4,
  Bytes = 8,
  SslRequest = 80877103,
  GssEncRequest = 80877104,
}

/** SSLRequest: a packet header, then the first 32 bytes of a log-in. */
const enum Mysql {
  /** A length of 32, low byte first, and sequence number 1. */
  Header = 0x20000001,
  Capabilities = 4,
  Ssl = 0x0800,
  Bytes = 36,
}

/** The server may refuse a request, and the client then makes another or starts up in the clear. */
export function readPostgresRequest(cursor: Cursor, data: Uint8Array, end: number): boolean {
  const { at } = cursor;
  if (data[at] !== 0) return cursor.move(at, data[at] === ContentType.Handshake ? Stage.Inside : Stage.Clear);
  if (at + Postgres.Bytes > end) return false;
  const code = i32(data, at + Postgres.Code);
  const isRequest = code === Postgres.SslRequest || code === Postgres.GssEncRequest;
  return cursor.move(at + Postgres.Bytes, isRequest ? Stage.Opening : Stage.Clear);
}

/** The hello follows the request at once, often in the same segment. */
export function readMysqlRequest(cursor: Cursor, data: Uint8Array, end: number): boolean {
  const { at } = cursor;
  if (at + Mysql.Capabilities > end) return false;
  if (i32(data, at) !== Mysql.Header) return cursor.move(at, Stage.Clear);
  if (at + Mysql.Bytes > end) return false;
  const wantsTls = (u16le(data, at + Mysql.Capabilities) & Mysql.Ssl) !== 0;
  return cursor.move(at + Mysql.Bytes, wantsTls ? Stage.Inside : Stage.Clear);
}
