import { type Cursor, Layer } from './cursor.js';
import { readSll, readSll2 } from './link/cooked.js';
import { readEthernet, readLlc, readVlan } from './link/ethernet.js';
import { readLoopback, readNflog, readPktap } from './link/host.js';
import { readMpls } from './link/mpls.js';
import { readCiscoHdlc, readPpp, readPppoe } from './link/ppp.js';
import { readBackbone, readCiscoMetadata, readETag, readFabricPath, readMacsec, readVnTag } from './link/tags.js';
import { readPpi, readRadiotap, readWifi } from './link/wifi.js';
import { Decoded } from './packet.js';
import { readCapwap } from './tunnel/capwap.js';
import { readAruba, readErspan2, readErspan3, readGre, readGreMetadata } from './tunnel/gre.js';
import { readGtp } from './tunnel/gtp.js';
import { readL2tpOverIp, readL2tpOverUdp } from './tunnel/l2tp.js';
import { readEtherIp, readGeneve, readNsh, readVxlan, readVxlanGpe } from './tunnel/overlay.js';
import { readTzsp } from './tunnel/tzsp.js';

/** The most headers before an IP header. Each VLAN tag and MPLS label is one. */
export const MAX_LAYERS = 24;

/** Moves the cursor from the start of `first` to the next IP header. */
export function walkToIp(cursor: Cursor, first: Layer): Decoded {
  let layer = first;
  for (let count = 0; layer > Layer.Ip && count < MAX_LAYERS; count++) layer = readLayer(cursor, layer);
  switch (layer) {
    case Layer.Ip:
      return Decoded.Ok;
    case Layer.NotIp:
      return Decoded.NotIp;
    case Layer.Truncated:
      return Decoded.Truncated;
    case Layer.UnknownLink:
      return Decoded.UnknownLink;
    case Layer.Encrypted:
      return Decoded.Encrypted;
    default:
      return Decoded.Malformed;
  }
}

function readLayer(cursor: Cursor, layer: Layer): Layer {
  switch (layer) {
    case Layer.Ethernet:
      return readEthernet(cursor);
    case Layer.Vlan:
      return readVlan(cursor);
    case Layer.VnTag:
      return readVnTag(cursor);
    case Layer.ETag:
      return readETag(cursor);
    case Layer.CiscoMetadata:
      return readCiscoMetadata(cursor);
    case Layer.Macsec:
      return readMacsec(cursor);
    case Layer.Backbone:
      return readBackbone(cursor);
    case Layer.FabricPath:
      return readFabricPath(cursor);
    case Layer.Llc:
      return readLlc(cursor);
    case Layer.Mpls:
      return readMpls(cursor);
    case Layer.Pppoe:
      return readPppoe(cursor);
    case Layer.Ppp:
      return readPpp(cursor);
    case Layer.CiscoHdlc:
      return readCiscoHdlc(cursor);
    case Layer.Sll:
      return readSll(cursor);
    case Layer.Sll2:
      return readSll2(cursor);
    case Layer.Loopback:
      return readLoopback(cursor);
    case Layer.Nflog:
      return readNflog(cursor);
    case Layer.Pktap:
      return readPktap(cursor);
    case Layer.Ppi:
      return readPpi(cursor);
    case Layer.Radiotap:
      return readRadiotap(cursor);
    case Layer.Wifi:
    case Layer.SwappedWifi:
      return readWifi(cursor, layer === Layer.SwappedWifi);
    case Layer.Gre:
      return readGre(cursor);
    case Layer.GreMetadata:
      return readGreMetadata(cursor);
    case Layer.Aruba:
      return readAruba(cursor);
    case Layer.Erspan2:
      return readErspan2(cursor);
    case Layer.Erspan3:
      return readErspan3(cursor);
    case Layer.Vxlan:
      return readVxlan(cursor);
    case Layer.VxlanGpe:
      return readVxlanGpe(cursor);
    case Layer.Geneve:
      return readGeneve(cursor);
    case Layer.Nsh:
      return readNsh(cursor);
    case Layer.EtherIp:
      return readEtherIp(cursor);
    case Layer.L2tpOverIp:
      return readL2tpOverIp(cursor);
    case Layer.L2tpOverUdp:
      return readL2tpOverUdp(cursor);
    case Layer.Gtp:
      return readGtp(cursor);
    case Layer.Capwap:
      return readCapwap(cursor);
    case Layer.Tzsp:
      return readTzsp(cursor);
    default:
      return layer;
  }
}
