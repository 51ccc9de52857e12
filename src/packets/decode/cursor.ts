/** What the bytes at a cursor are. The walk stops at `Ip` and everything before it. */
export const enum Layer {
  NotIp,
  Truncated,
  Malformed,
  UnknownLink,
  Encrypted,
  Ip,
  Ethernet,
  Vlan,
  VnTag,
  ETag,
  CiscoMetadata,
  Macsec,
  Backbone,
  FabricPath,
  Llc,
  Mpls,
  Pppoe,
  Ppp,
  CiscoHdlc,
  Sll,
  Sll2,
  Loopback,
  Nflog,
  Pktap,
  Ppi,
  Radiotap,
  Wifi,
  SwappedWifi,
  Gre,
  GreMetadata,
  Aruba,
  Erspan2,
  Erspan3,
  Vxlan,
  VxlanGpe,
  Geneve,
  Nsh,
  EtherIp,
  L2tpOverIp,
  L2tpOverUdp,
  Gtp,
  Capwap,
  Tzsp,
}

/** A place in a frame. Each layer's reader moves it past its own header, and answers what follows. */
export class Cursor {
  data: Uint8Array = new Uint8Array(0);
  at = 0;
  end = 0;
  /** Where `end` would be, had all been captured. */
  wireEnd = 0;
  /** The last VLAN id passed, or 0. */
  vlan = 0;
  /** The last VNI, GRE key or I-SID passed, or 0. */
  segment = 0;

  lacks(bytes: number): boolean {
    return this.at + bytes > this.end;
  }

  /** Steps over a header of `bytes`, after which comes `next`. */
  pass(bytes: number, next: Layer): Layer {
    if (this.lacks(bytes)) return Layer.Truncated;
    this.at += bytes;
    return next;
  }
}
