import { i32 } from '../../../base/memory/bytes.js';
import { type Findings, NameSource } from '../findings.js';
import { setName } from '../names.js';
import { find } from '../text.js';
import { type Cursor, Stage } from './cursor.js';

const enum Command {
  Connect = 1,
  UdpAssociate = 3,
}

/** A request of version 4. The user's name ends with a zero, and so does the host name that 4A adds. */
const enum Socks4 {
  Version = 4,
  Command = 1,
  Address = 4,
  User = 8,
  MaxBytes = 520,
}

/** A request of version 5 (RFC 1928, section 4). A port follows the address. */
const enum Socks5 {
  Version = 5,
  Command = 1,
  Reserved = 2,
  AddressType = 3,
  Address = 4,
  PortBytes = 2,
}

const enum AddressType {
  Ipv4 = 1,
  Name = 3,
  Ipv6 = 4,
}

function readRequest4(cursor: Cursor, data: Uint8Array, end: number, findings: Findings): boolean {
  const { at } = cursor;
  if (at + Socks4.User >= end) return false;
  const limit = Math.min(end, at + Socks4.MaxBytes);
  const address = i32(data, at + Socks4.Address);
  const hasName = address > 0 && address <= 0xff;
  const userEnd = find(data, at + Socks4.User, limit, 0);
  const last = hasName ? find(data, userEnd + 1, limit, 0) : userEnd;
  if (last === limit) return limit < end && cursor.move(end, Stage.Inside);
  if (hasName && data[at + Socks4.Command] === Command.Connect)
    setName(findings, NameSource.Preamble, data, userEnd + 1, last);
  return cursor.move(last + 1, Stage.Inside);
}

function isRequest5(data: Uint8Array, at: number): boolean {
  if (data[at] !== Socks5.Version || data[at + Socks5.Reserved] !== 0) return false;
  const command = data[at + Socks5.Command];
  const type = data[at + Socks5.AddressType];
  const isKnownType = type === AddressType.Ipv4 || type === AddressType.Name || type === AddressType.Ipv6;
  return isKnownType && command >= Command.Connect && command <= Command.UdpAssociate;
}

/** Each way to log in has a format of its own, and only the server says which is used. So the request is searched for. */
function readRequest5(cursor: Cursor, data: Uint8Array, end: number, findings: Findings): boolean {
  while (cursor.at + Socks5.Address < end && !isRequest5(data, cursor.at)) cursor.at++;
  const { at } = cursor;
  const address = at + Socks5.Address;
  if (address >= end) return false;
  const type = data[at + Socks5.AddressType];
  const port = address + (type === AddressType.Name ? 1 + data[address] : type === AddressType.Ipv4 ? 4 : 16);
  if (port + Socks5.PortBytes > end) return false;
  if (type === AddressType.Name && data[at + Socks5.Command] === Command.Connect)
    setName(findings, NameSource.Preamble, data, address + 1, port);
  return cursor.move(port + Socks5.PortBytes, Stage.Inside);
}

/** SOCKS 4, 4A and 5, from the client's bytes alone. */
export function readSocks(cursor: Cursor, data: Uint8Array, end: number, findings: Findings): boolean {
  const { at } = cursor;
  if (cursor.stage === Stage.Login) return readRequest5(cursor, data, end, findings);
  if (data[at] === Socks4.Version) return readRequest4(cursor, data, end, findings);
  if (data[at] !== Socks5.Version) return cursor.move(at, Stage.Inside);
  if (!cursor.isFirstTurn) return cursor.move(at, Stage.Login);
  // The greeting: the version, a count, and that many ways to log in.
  return at + 1 < end && at + 2 + data[at + 1] <= end && cursor.move(at + 2 + data[at + 1], Stage.Login);
}
