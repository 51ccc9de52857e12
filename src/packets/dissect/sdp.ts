import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { Transport } from '../../base/net/transports.js';
import { isUnspecified, MAX_PORT, readAddress } from './address.js';
import type { Conversation } from './conversation.js';
import { Char, decimal, find, startsWith, trimEnd } from './text.js';

const CONNECTION_BYTES = 'c=IN IP4 '.length;
const RTCP_PREFIX = 'a=rtcp:';
/** Later media sections of a description are not read. */
const MAX_SECTIONS = 16;

/** Announces the UDP media of a session description (RFC 8866). A section's own address outranks the session's. */
export class SdpReader {
  private readonly sessionAddress = new Int32Array(ADDRESS_WORDS);
  private readonly address = new Int32Array(ADDRESS_WORDS);
  /** Of the section being read; 0 or less for none. */
  private port = 0;
  private controlPort = 0;

  read(data: Uint8Array, start: number, end: number, conversation: Conversation): void {
    this.sessionAddress.fill(0);
    this.port = 0;
    for (let line = start, sections = 0; line < end; ) {
      const next = find(data, line, end, Char.LineFeed) + 1;
      const lineEnd = trimEnd(data, line, next - 1);
      if (startsWith(data, line, lineEnd, 'm=')) {
        if (++sections > MAX_SECTIONS) break;
        this.announce(conversation);
        this.beginSection(data, line, lineEnd);
      } else if (startsWith(data, line, lineEnd, 'c=in ip')) {
        const address = sections === 0 ? this.sessionAddress : this.address;
        const host = line + CONNECTION_BYTES;
        if (!readAddress(data, host, find(data, host, lineEnd, Char.Slash), address)) address.fill(0);
      } else if (startsWith(data, line, lineEnd, RTCP_PREFIX)) {
        this.controlPort = decimal(data, line + RTCP_PREFIX.length, lineEnd, MAX_PORT);
      }
      line = next;
    }
    this.announce(conversation);
  }

  /** Reads `m=audio 49170 RTP/AVP 0`. RTCP takes the next port unless told otherwise (RFC 3605). */
  private beginSection(data: Uint8Array, start: number, end: number): void {
    const port = find(data, start, end, Char.Space) + 1;
    const protocol = find(data, port, end, Char.Space) + 1;
    const isRtp = startsWith(data, protocol, end, 'rtp/') || startsWith(data, protocol, end, 'udp/tls/rtp/');
    this.port = isRtp || startsWith(data, protocol, end, 'udp') ? decimal(data, port, end, MAX_PORT) : 0;
    this.controlPort = isRtp && this.port < MAX_PORT ? this.port + 1 : 0;
    this.address.set(this.sessionAddress);
  }

  /** Port 0 declines a stream, and an unspecified address puts it on hold. */
  private announce(conversation: Conversation): void {
    const { address, port, controlPort } = this;
    if (port <= 0 || isUnspecified(address)) return;
    conversation.announce(Transport.Udp, address, port);
    if (controlPort > 0 && controlPort !== port) conversation.announce(Transport.Udp, address, controlPort);
  }
}
