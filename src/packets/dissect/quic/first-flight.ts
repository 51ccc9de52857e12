import type { Packet } from '../../decode/packet.js';
import { type LongHeader, varint, varintBytes } from './header.js';
import type { InitialCipher } from './initial.js';
import type { Version } from './versions.js';

/** All that a client's Initial holds before the server has answered (RFC 9000, section 17.2.2). */
const enum FrameType {
  Padding = 0,
  Ping = 1,
  Crypto = 6,
}
/** A type, an offset and a length. */
const MAX_CRYPTO_HEADER_BYTES = 17;

/**
 * Whether the Initial whose IDs `header` has read carries a hello under the keys of its own destination ID. Neither a
 * server's Initial does, nor a client's that is addressed to the ID which the server chose.
 */
export function isFirstFlight(packet: Packet, header: LongHeader, version: Version, cipher: InitialCipher): boolean {
  const { data, payloadEnd } = packet;
  if (!header.readExtent(data, payloadEnd) || header.end > packet.payloadStart + packet.payloadLength) return false;
  cipher.useKeys(version, data, header.destination, header.destinationLength);
  if (!cipher.open(data, header, payloadEnd)) return false;
  const { plain, length } = cipher;
  let hasHello = false;
  let at = 0;
  while (at < length) {
    cipher.reveal(data, at + MAX_CRYPTO_HEADER_BYTES);
    const type = plain[at++];
    if (type === FrameType.Padding || type === FrameType.Ping) continue;
    if (type !== FrameType.Crypto) return false;
    if (at < length) at += varintBytes(plain[at]);
    if (at >= length || at + varintBytes(plain[at]) > length) break;
    at += varintBytes(plain[at]) + varint(plain, at);
    hasHello = true;
  }
  return hasHello && at <= cipher.fullLength;
}
