import { i32le, u16, u16le } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfLinkType } from './types.js';

// Headers that the capturing host makes up in place of a link's own.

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

/** macOS's packet tap. Its words are little-endian. */
const enum Pktap {
  RecordType = 4,
  LinkType = 8,
  NeededBytes = 12,
  MinBytes = 108,
  MaxBytes = 1024,
  Packet = 1,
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

/** Outside macOS, one of its link numbers is free for private use, so another header there is an unknown link. */
export function readPktap(cursor: Cursor): Layer {
  if (cursor.lacks(Pktap.NeededBytes)) return Layer.Truncated;
  const { data, at } = cursor;
  const length = i32le(data, at);
  if (length < Pktap.MinBytes || length > Pktap.MaxBytes) return Layer.UnknownLink;
  if (i32le(data, at + Pktap.RecordType) !== Pktap.Packet) return Layer.NotIp;
  return cursor.pass(length, layerOfLinkType(i32le(data, at + Pktap.LinkType)));
}
