import type { FlowRecord } from '../fields.js';
import type { Application, Dialect } from './applications.js';
import type { MessagePacker } from './message.js';

// Each template stands beside the function that writes its records, field for field.

/** IANA's information elements. */
const enum Element {
  OctetDeltaCount = 1,
  PacketDeltaCount = 2,
  ProtocolIdentifier = 4,
  SourceTransportPort = 7,
  SourceIpv4Address = 8,
  DestinationTransportPort = 11,
  DestinationIpv4Address = 12,
  SourceIpv6Address = 27,
  DestinationIpv6Address = 28,
  VlanId = 58,
  ApplicationDescription = 94,
  ApplicationId = 95,
  ApplicationName = 96,
  FlowEndReason = 136,
  FlowStartMilliseconds = 152,
  FlowEndMilliseconds = 153,
  ApplicationCategoryName = 372,
}

const enum SetId {
  Templates = 2,
  OptionsTemplates = 3,
  Ipv4Flows = 256,
  Ipv6Flows = 257,
  Names = 258,
  Categories = 259,
}

const enum FlowEnd {
  IdleTimeout = 1,
  ActiveTimeout,
  EndDetected,
  Forced,
  LackOfResources,
}

const FLOW_END: Record<NonNullable<FlowRecord['end_reason']>, FlowEnd> = {
  idle: FlowEnd.IdleTimeout,
  active: FlowEnd.ActiveTimeout,
  closed: FlowEnd.EndDetected,
  reset: FlowEnd.EndDetected,
  reused: FlowEnd.EndDetected,
  shutdown: FlowEnd.Forced,
  evicted: FlowEnd.LackOfResources,
};

type Field = [element: Element, bytes: number];

const VARIABLE_LENGTH = 0xffff;
const IPV4_BYTES = 4;
const IPV6_BYTES = 16;
const NAME_BYTES = 64;
const CATEGORY_BYTES = 32;
const SCOPE_FIELDS = 1;
/** Holds both directions of the largest flow record. */
const scratch = Buffer.alloc(512);

function flowFields(source: Element, destination: Element, addressBytes: number, idBytes: number): Field[] {
  return [
    [Element.FlowStartMilliseconds, 8],
    [Element.FlowEndMilliseconds, 8],
    [source, addressBytes],
    [destination, addressBytes],
    [Element.SourceTransportPort, 2],
    [Element.DestinationTransportPort, 2],
    [Element.PacketDeltaCount, 8],
    [Element.OctetDeltaCount, 8],
    [Element.ProtocolIdentifier, 1],
    [Element.VlanId, 2],
    [Element.FlowEndReason, 1],
    [Element.ApplicationId, idBytes],
    [Element.ApplicationName, VARIABLE_LENGTH],
  ];
}

/** Adds a data record for each side that sent packets. */
export function packFlow(
  packer: MessagePacker,
  flow: FlowRecord,
  protocol: number,
  application: Application,
  dialect: Dialect,
): void {
  const start = Math.max(0, Date.parse(flow.start));
  const end = Math.max(0, Date.parse(flow.end));
  let at = 0;
  let records = 0;
  for (const isClient of [true, false]) {
    const packets = isClient ? flow.client_packets : flow.server_packets;
    if (packets === 0) continue;
    at = writeUint64(start, at);
    at = writeUint64(end, at);
    at = writeAddress(isClient ? flow.client_ip : flow.server_ip, at);
    at = writeAddress(isClient ? flow.server_ip : flow.client_ip, at);
    at = scratch.writeUInt16BE((isClient ? flow.client_port : flow.server_port) ?? 0, at);
    at = scratch.writeUInt16BE((isClient ? flow.server_port : flow.client_port) ?? 0, at);
    at = writeUint64(packets, at);
    at = writeUint64(isClient ? flow.client_bytes : flow.server_bytes, at);
    at = scratch.writeUInt8(protocol, at);
    at = scratch.writeUInt16BE(flow.vlan ?? 0, at);
    at = scratch.writeUInt8(FLOW_END[flow.end_reason ?? 'active'], at);
    at = writeId(application.id, dialect, at);
    scratch[at] = scratch.write(application.name, at + 1, NAME_BYTES);
    at += 1 + scratch[at];
    records++;
  }
  const setId = flow.client_ip.includes(':') ? SetId.Ipv6Flows : SetId.Ipv4Flows;
  if (records > 0) packer.add(setId, scratch.subarray(0, at), records, 1);
}

// RFC 6759, section 4.3. nfcapd 1.7.1 logs errors unless a table of names has just the id and these fields, with texts
// of one fixed length.
const NAME_FIELDS: Field[] = [
  [Element.ApplicationName, NAME_BYTES],
  [Element.ApplicationDescription, NAME_BYTES],
];

const CATEGORY_FIELDS: Field[] = [[Element.ApplicationCategoryName, CATEGORY_BYTES]];

export function packApplications(packer: MessagePacker, applications: Application[], dialect: Dialect): void {
  const add = (setId: SetId, fields: Field[], id: number, texts: string[]): void => {
    let at = writeId(id, dialect, 0);
    for (const [i, [, bytes]] of fields.entries()) {
      scratch.fill(0, at, at + bytes).write(texts[i], at, bytes);
      at += bytes;
    }
    packer.add(setId, scratch.subarray(0, at));
  };
  for (const { id, name, category } of applications) {
    add(SetId.Names, NAME_FIELDS, id, [name, category ?? '']);
    // It also leaves the scope out of a record's size, and so misreads all but the first of a set.
    packer.endSet();
  }
  for (const { id, category } of applications) add(SetId.Categories, CATEGORY_FIELDS, id, [category ?? '']);
}

export function packTemplates(packer: MessagePacker, { idBytes }: Dialect): void {
  const ipv4 = flowFields(Element.SourceIpv4Address, Element.DestinationIpv4Address, IPV4_BYTES, idBytes);
  const ipv6 = flowFields(Element.SourceIpv6Address, Element.DestinationIpv6Address, IPV6_BYTES, idBytes);
  packer.add(SetId.Templates, shorts([SetId.Ipv4Flows, ipv4.length, ...ipv4.flat()]));
  packer.add(SetId.Templates, shorts([SetId.Ipv6Flows, ipv6.length, ...ipv6.flat()]));
  packTableTemplate(packer, SetId.Names, [[Element.ApplicationId, idBytes], ...NAME_FIELDS]);
  packTableTemplate(packer, SetId.Categories, [[Element.ApplicationId, idBytes], ...CATEGORY_FIELDS]);
}

function packTableTemplate(packer: MessagePacker, id: SetId, fields: Field[]): void {
  packer.add(SetId.OptionsTemplates, shorts([id, fields.length, SCOPE_FIELDS, ...fields.flat()]));
  packer.endSet();
}

function writeId(id: number, { idBytes, idPrefix }: Dialect, at: number): number {
  return scratch.writeUIntBE(idPrefix + id, at, idBytes);
}

function shorts(values: number[]): Buffer {
  const end = values.reduce((at, value) => scratch.writeUInt16BE(value, at), 0);
  return scratch.subarray(0, end);
}

function writeUint64(value: number, at: number): number {
  return scratch.writeUInt32BE(value >>> 0, scratch.writeUInt32BE((value / 2 ** 32) >>> 0, at));
}

/** Takes what `formatAddress` writes, several times faster than the checking `parseAddress`. */
function writeAddress(text: string, start: number): number {
  if (!text.includes(':')) return text.split('.').reduce((at, part) => scratch.writeUInt8(Number(part), at), start);
  const groups = text.split(':');
  const gap = groups.indexOf('');
  const end = start + IPV6_BYTES;
  scratch.fill(0, start, end);
  groups.forEach((group, i) => {
    const at = gap < 0 || i < gap ? start + 2 * i : end - 2 * (groups.length - i);
    if (group !== '') scratch.writeUInt16BE(Number.parseInt(group, 16), at);
  });
  return end;
}
