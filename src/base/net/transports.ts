export const enum Transport {
  Tcp = 6,
  Udp = 17,
}

export function hasPorts(transport: number): boolean {
  return transport === Transport.Tcp || transport === Transport.Udp;
}

/** IANA protocol numbers that are met on real links. */
const NAMES = new Map<number, string>([
  [1, 'icmp'],
  [2, 'igmp'],
  [4, 'ipip'],
  [6, 'tcp'],
  [8, 'egp'],
  [17, 'udp'],
  [33, 'dccp'],
  [41, 'ipv6'],
  [46, 'rsvp'],
  [47, 'gre'],
  [50, 'esp'],
  [51, 'ah'],
  [58, 'icmpv6'],
  [88, 'eigrp'],
  [89, 'ospf'],
  [97, 'etherip'],
  [103, 'pim'],
  [108, 'ipcomp'],
  [112, 'vrrp'],
  [113, 'pgm'],
  [115, 'l2tp'],
  [132, 'sctp'],
  [136, 'udplite'],
  [137, 'mpls'],
  [139, 'hip'],
]);
const PROTOCOLS = 256;
const BY_NUMBER = Array.from({ length: PROTOCOLS }, (_, protocol) => NAMES.get(protocol) ?? `ip-${protocol}`);

/** The name in records and signatures: `tcp`, `sctp`, or `ip-N` for a protocol that has none. */
export function transportName(protocol: number): string {
  return BY_NUMBER[protocol] ?? `ip-${protocol}`;
}

/** The inverse of `transportName`. `ip-N` is understood for named protocols too. */
export function transportNumber(name: string): number | undefined {
  const protocol = /^ip-\d+$/.test(name) ? Number(name.slice('ip-'.length)) : BY_NUMBER.indexOf(name);
  return protocol >= 0 && protocol < PROTOCOLS ? protocol : undefined;
}
