import { endianness } from 'node:os';
import { OWNER_MULTIPLIER } from '../../decode/packet.js';

// The classic BPF program by which the kernel picks a frame's socket: `ownerOf`, instruction by instruction.
//
// The kernel runs it with offset 0 at the network header of an incoming frame but at the link header of an
// outgoing one, so every load names its base. A load past the end of the frame answers 0: the first worker.

/** From linux/bpf_common.h. A is the accumulator, X the index register. */
const enum Op {
  LoadWord = 0x20,
  LoadHalf = 0x28,
  Multiply = 0x24,
  ShiftRight = 0x74,
  Modulo = 0x94,
  XorX = 0xac,
  CopyToX = 0x07,
  JumpIfEqual = 0x15,
  ReturnConstant = 0x06,
  ReturnA = 0x16,
}

/** The SKF_ offsets of linux/filter.h. */
const enum Base {
  Link = -0x200000,
  Network = -0x100000,
  Protocol = -0x1000,
  HardwareType = -0x1000 + 28,
}

export const enum Ethernet {
  TypeOffset = 12,
  TypeBytes = 2,
  TagBytes = 4,
}
export const MAX_TAGS = 2;
export const VLAN_TYPES = [0x8100, 0x88a8, 0x9100];
/** Where the two addresses stand in each IP header, and how many words they fill together. */
export const IP_VERSIONS = [
  { etherType: 0x0800, offset: 12, words: 2 },
  { etherType: 0x86dd, offset: 8, words: 8 },
];
/** ARPHRD_ETHER and ARPHRD_LOOPBACK. */
const ETHERNET_HARDWARE = [1, 772];

/** `struct sock_filter`: | op (2) | skip if true (1) | skip if false (1) | operand (4) |, in the host's byte order. */
type Instruction = [op: Op, operand: number, skipIfTrue?: number, skipIfFalse?: number];
const INSTRUCTION_BYTES = 8;

/** Runs `body`, which must return, when A is one of `values`. */
function when(values: number[], body: Instruction[]): Instruction[] {
  const tests = values.map((value, i): Instruction => {
    const later = values.length - 1 - i;
    return [Op.JumpIfEqual, value, later, later === 0 ? body.length : 0];
  });
  return [...tests, ...body];
}

/** The 0xffff of two mapped IPv4 addresses cancels out, so both versions fold just the words in their header. */
function returnOwner(addresses: number, words: number, workers: number): Instruction[] {
  const code: Instruction[] = [[Op.LoadWord, addresses]];
  for (let word = 1; word < words; word++)
    code.push([Op.CopyToX, 0], [Op.LoadWord, addresses + 4 * word], [Op.XorX, 0]);
  return [...code, [Op.Multiply, OWNER_MULTIPLIER], [Op.ShiftRight, 16], [Op.Modulo, workers], [Op.ReturnA, 0]];
}

/** Expects the EtherType in A. */
function whenIp(header: number, workers: number): Instruction[] {
  return IP_VERSIONS.flatMap((ip) => when([ip.etherType], returnOwner(header + ip.offset, ip.words, workers)));
}

function ethernet(tags: number, workers: number): Instruction[] {
  const type = Base.Link + Ethernet.TypeOffset + tags * Ethernet.TagBytes;
  return [
    [Op.LoadHalf, type],
    ...whenIp(type + Ethernet.TypeBytes, workers),
    ...(tags < MAX_TAGS ? when(VLAN_TYPES, ethernet(tags + 1, workers)) : []),
    [Op.ReturnConstant, 0],
  ];
}

export function fanoutProgram(workers: number): Uint8Array {
  const code: Instruction[] = [
    [Op.LoadWord, Base.HardwareType],
    ...when(ETHERNET_HARDWARE, ethernet(0, workers)),
    [Op.LoadWord, Base.Protocol],
    ...whenIp(Base.Network, workers),
    [Op.ReturnConstant, 0],
  ];
  const view = new DataView(new ArrayBuffer(code.length * INSTRUCTION_BYTES));
  const littleEndian = endianness() === 'LE';
  code.forEach(([op, operand, skipIfTrue = 0, skipIfFalse = 0], i) => {
    const at = i * INSTRUCTION_BYTES;
    view.setUint16(at, op, littleEndian);
    view.setUint8(at + 2, skipIfTrue);
    view.setUint8(at + 3, skipIfFalse);
    view.setUint32(at + 4, operand, littleEndian);
  });
  return new Uint8Array(view.buffer);
}
