import { u16, u16le } from '../../memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfEtherType } from './types.js';

// Headers that the capturing host makes up in place of a link's own.

const enum Sll {
  Type = 14,
  Bytes = 16,
  Version2Bytes = 20,
  /** Linux's protocol number for a frame that starts with LLC. */
  Llc = 4,
}

const enum Loopback {
  Bytes = 4,
  Inet = 2,
  Inet6Linux = 10,
  Inet6Windows = 23,
  Inet6NetBsd = 24,
  Inet6FreeBsd = 28,
  Inet6Darwin = 30,
}

const enum Nflog {
  Bytes = 4,
  AttributeType = 2,
  AttributeBytes = 4,
  Payload = 9,
  MaxAttributes = 32,
}

function layerOfLinuxProtocol(protocol: number): Layer {
  return protocol === Sll.Llc ? Layer.Llc : layerOfEtherType(protocol);
}

export function readSll(cursor: Cursor): Layer {
  if (cursor.lacks(Sll.Bytes)) return Layer.Truncated;
  return cursor.pass(Sll.Bytes, layerOfLinuxProtocol(u16(cursor.data, cursor.at + Sll.Type)));
}

export function readSll2(cursor: Cursor): Layer {
  if (cursor.lacks(Sll.Version2Bytes)) return Layer.Truncated;
  return cursor.pass(Sll.Version2Bytes, layerOfLinuxProtocol(u16(cursor.data, cursor.at)));
}

/** The address family is a word in either byte order, so its one byte is the first or the last. */
export function readLoopback(cursor: Cursor): Layer {
  if (cursor.lacks(Loopback.Bytes)) return Layer.Truncated;
  switch (cursor.data[cursor.at] | cursor.data[cursor.at + Loopback.Bytes - 1]) {
    case Loopback.Inet:
    case Loopback.Inet6Linux:
    case Loopback.Inet6Windows:
    case Loopback.Inet6NetBsd:
    case Loopback.Inet6FreeBsd:
    case Loopback.Inet6Darwin:
      return cursor.pass(Loopback.Bytes, Layer.Ip);
    default:
      return Layer.NotIp;
  }
}

/** Attributes are in the writer's byte order, which the first one's type shows: it is below 256. */
export function readNflog(cursor: Cursor): Layer {
  if (cursor.lacks(Nflog.Bytes + Nflog.AttributeBytes)) return Layer.Truncated;
  const { data } = cursor;
  const family = data[cursor.at];
  if (family !== Loopback.Inet && family !== Loopback.Inet6Linux) return Layer.NotIp;
  cursor.at += Nflog.Bytes;
  const read = data[cursor.at + Nflog.AttributeType] === 0 ? u16 : u16le;
  for (let count = 0; count < Nflog.MaxAttributes; count++) {
    if (cursor.lacks(Nflog.AttributeBytes)) return Layer.Truncated;
    if (read(data, cursor.at + Nflog.AttributeType) === Nflog.Payload)
      return cursor.pass(Nflog.AttributeBytes, Layer.Ip);
    const length = read(data, cursor.at);
    if (length < Nflog.AttributeBytes) break;
    cursor.at += (length + 3) & ~3;
  }
  return Layer.Malformed;
}
