/** What the bytes at a cursor are. The walk stops at `Ip` and everything before it. */
export const enum Layer {
  NotIp,
  Truncated,
  Malformed,
  UnknownLink,
  Ip,
  Ethernet,
  Vlan,
  Llc,
  Mpls,
  Pppoe,
  Ppp,
  CiscoHdlc,
  Sll,
  Sll2,
  Loopback,
  Nflog,
  Ppi,
  Radiotap,
  Wifi,
  SwappedWifi,
  Gre,
  Erspan2,
  Erspan3,
  Vxlan,
  VxlanGpe,
  Geneve,
  Gtp,
  Capwap,
  Tzsp,
}

/** A place in a frame. Each layer's reader moves it past its own header, and answers what follows. */
export class Cursor {
  data: Uint8Array = new Uint8Array(0);
  at = 0;
  end = 0;
  /** The last VLAN id passed, or 0. */
  vlan = 0;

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
