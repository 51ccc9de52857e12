import { Layer } from '../cursor.js';

/** LINKTYPE_ values from the tcpdump.org registry, and the DLT_ values that some systems write for raw IP. */
export const enum LinkType {
  Null = 0,
  Ethernet = 1,
  Ppp = 9,
  RawDlt = 12,
  RawOpenBsd = 14,
  PppSerial = 50,
  PppEther = 51,
  Raw = 101,
  CiscoHdlc = 104,
  Wifi = 105,
  Loop = 108,
  Sll = 113,
  Radiotap = 127,
  /** The private number under which macOS writes PKTAP. */
  PktapDarwin = 149,
  Ppi = 192,
  Ipv4 = 228,
  Ipv6 = 229,
  Nflog = 239,
  Pktap = 258,
  Sll2 = 276,
  /** The defragmenter's output. Registered link types have 16 bits, so none can clash with it. */
  Datagram = 0x10000,
}

export const enum EtherType {
  Ipv4 = 0x0800,
  Bridged = 0x6558,
  Vlan = 0x8100,
  Ipv6 = 0x86dd,
  Ppp = 0x880b,
  Mpls = 0x8847,
  MplsMulticast = 0x8848,
  PppoeSession = 0x8864,
  ServiceVlan = 0x88a8,
  Macsec = 0x88e5,
  Backbone = 0x88e7,
  FabricPath = 0x8903,
  CiscoMetadata = 0x8909,
  VnTag = 0x8926,
  ETag = 0x893f,
  Nsh = 0x894f,
  LegacyServiceVlan = 0x9100,
}

export function layerOfLinkType(linkType: number): Layer {
  switch (linkType) {
    case LinkType.Ethernet:
      return Layer.Ethernet;
    case LinkType.Sll:
      return Layer.Sll;
    case LinkType.Sll2:
      return Layer.Sll2;
    case LinkType.Raw:
    case LinkType.RawDlt:
    case LinkType.RawOpenBsd:
    case LinkType.Ipv4:
    case LinkType.Ipv6:
      return Layer.Ip;
    case LinkType.Null:
    case LinkType.Loop:
      return Layer.Loopback;
    case LinkType.Ppp:
    case LinkType.PppSerial:
      return Layer.Ppp;
    case LinkType.PppEther:
      return Layer.Pppoe;
    case LinkType.CiscoHdlc:
      return Layer.CiscoHdlc;
    case LinkType.Nflog:
      return Layer.Nflog;
    case LinkType.Pktap:
    case LinkType.PktapDarwin:
      return Layer.Pktap;
    case LinkType.Ppi:
      return Layer.Ppi;
    case LinkType.Radiotap:
      return Layer.Radiotap;
    case LinkType.Wifi:
      return Layer.Wifi;
    default:
      return Layer.UnknownLink;
  }
}

export function layerOfEtherType(etherType: number): Layer {
  switch (etherType) {
    case EtherType.Ipv4:
    case EtherType.Ipv6:
      return Layer.Ip;
    case EtherType.Vlan:
    case EtherType.ServiceVlan:
    case EtherType.LegacyServiceVlan:
      return Layer.Vlan;
    case EtherType.Mpls:
    case EtherType.MplsMulticast:
      return Layer.Mpls;
    case EtherType.PppoeSession:
      return Layer.Pppoe;
    case EtherType.Ppp:
      return Layer.Ppp;
    case EtherType.Bridged:
      return Layer.Ethernet;
    case EtherType.Macsec:
      return Layer.Macsec;
    case EtherType.Backbone:
      return Layer.Backbone;
    case EtherType.FabricPath:
      return Layer.FabricPath;
    case EtherType.CiscoMetadata:
      return Layer.CiscoMetadata;
    case EtherType.VnTag:
      return Layer.VnTag;
    case EtherType.ETag:
      return Layer.ETag;
    case EtherType.Nsh:
      return Layer.Nsh;
    default:
      return Layer.NotIp;
  }
}
