import { isIPv4, isIPv6 } from 'node:net';
import { ETHER_TYPE_IPV4, ETHER_TYPE_IPV6, type Match } from './switch.js';

export function canonicalMac(text: string): string | null {
  return /^[\da-f]{2}([:-][\da-f]{2}){5}$/i.test(text) ? text.toLowerCase().replaceAll('-', ':') : null;
}

/** One spelling for each address, so that a switch's and a file's compare equal. */
export function canonicalIpv6(text: string): string | null {
  return isIPv6(text) && !text.includes('%') ? new URL(`http://[${text}]`).hostname.slice(1, -1) : null;
}

/** The fields that select a sender's frames, or null if `address` is not one host's. */
export function sourceMatch(address: string): Match | null {
  if (isIPv4(address)) return { dl_type: ETHER_TYPE_IPV4, nw_src: address };
  const mac = canonicalMac(address);
  if (mac) return { dl_type: ETHER_TYPE_IPV4, dl_src: mac };
  const ipv6 = canonicalIpv6(address);
  return ipv6 ? { dl_type: ETHER_TYPE_IPV6, ipv6_src: ipv6 } : null;
}

/** A match as a switch reported it, spelt as `sourceMatch` spells it. */
export function canonicalMatch(match: Match): Match {
  const ipv6 = canonicalIpv6(String(match.ipv6_src));
  return ipv6 ? { ...match, ipv6_src: ipv6 } : match;
}
