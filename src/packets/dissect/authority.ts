import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { readAddress } from './address.js';
import { Char, find } from './text.js';

const address = new Int32Array(ADDRESS_WORDS);

/** Whether a host is an IP address. No name has a colon. */
export function isAddress(data: Uint8Array, start: number, end: number): boolean {
  return find(data, start, end, Char.Colon) < end || readAddress(data, start, end, address);
}

/** The host in `user@host:port/path`, of which all but the host is optional (RFC 3986, section 3.2). */
export class Authority {
  /** Equal when there is no host. */
  hostStart = 0;
  hostEnd = 0;

  read(data: Uint8Array, start: number, limit: number): void {
    let host = start;
    let end = start;
    for (; end < limit; end++) {
      const char = data[end];
      if (char === Char.Slash || char === Char.Question || char === Char.Hash) break;
      if (char === Char.At) host = end + 1;
    }
    if (host < end && data[host] === Char.OpenBracket) {
      const close = find(data, host, end, Char.CloseBracket);
      this.hostStart = host + 1;
      this.hostEnd = close < end ? close : host + 1;
      return;
    }
    const colon = find(data, host, end, Char.Colon);
    this.hostStart = host;
    if (find(data, colon + 1, end, Char.Colon) === end) this.hostEnd = colon;
    // Some clients leave the brackets off an IPv6 address.
    else this.hostEnd = readAddress(data, host, end, address) ? end : host;
  }
}
