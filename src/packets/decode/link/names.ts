/** Link types that turn up in captures, whether or not they are decoded. */
const NAMES: Record<number, string> = {
  0: 'NULL',
  1: 'Ethernet',
  6: 'Token Ring',
  7: 'ARCNET',
  8: 'SLIP',
  9: 'PPP',
  10: 'FDDI',
  50: 'PPP in HDLC',
  51: 'PPPoE',
  100: 'ATM',
  101: 'raw IP',
  104: 'Cisco HDLC',
  105: '802.11',
  106: 'Linux ATM',
  107: 'Frame Relay',
  108: 'LOOP',
  109: 'OpenBSD IPsec',
  113: 'Linux SLL',
  117: 'pflog',
  119: '802.11 with Prism',
  123: 'SunATM',
  127: '802.11 with radiotap',
  140: 'SS7 MTP2',
  143: 'DOCSIS',
  163: '802.11 with AVS',
  178: 'Juniper Ethernet',
  187: 'Bluetooth HCI',
  189: 'Linux USB',
  192: 'PPI',
  195: '802.15.4',
  197: 'ERF',
  201: 'Bluetooth HCI',
  204: 'PPP with direction',
  220: 'Linux USB',
  227: 'SocketCAN',
  228: 'raw IPv4',
  229: 'raw IPv6',
  230: '802.15.4',
  231: 'D-Bus',
  239: 'NFLOG',
  242: 'IP over InfiniBand',
  247: 'InfiniBand',
  249: 'USBPcap',
  251: 'Bluetooth LE',
  252: 'Wireshark exported PDU',
  253: 'Netlink',
  256: 'Bluetooth LE',
  258: 'PKTAP',
  276: 'Linux SLL2',
};
const FIRST_PRIVATE = 147;
const LAST_PRIVATE = 162;

/** Such as `189 (Linux USB)`, or the number alone. */
export function describeLinkType(linkType: number): string {
  const isPrivate = linkType >= FIRST_PRIVATE && linkType <= LAST_PRIVATE;
  const name = isPrivate ? `USER${linkType - FIRST_PRIVATE}` : NAMES[linkType];
  return name ? `${linkType} (${name})` : `${linkType}`;
}
