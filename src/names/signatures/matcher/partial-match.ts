import type { Message } from '../../../base/net/message.js';
import { RuleFlag, RuleWord, SPAN_SHIFT } from './rule-layout.js';

// A flow's memory of rules that need more than one message: eight slots of two words.
//
//   word 0   signature id (16 bits, 0 in a free slot) | progress (16 bits)
//   word 1   hash of the rule's `same` bytes, so that each value has a slot of its own
//
//   progress of a repeat   hash of the last `changes` bytes (8) | last ordinal (4) | last side (1) | count (3)
//   progress of a reply    reply seen from side 1, 0 | request seen from side 1, 0
//
// Signature ids outlive a reload, and so do partial matches.

const SLOTS = 8;
export const MATCH_MEMORY_WORDS = 2 * SLOTS;

const SIGNATURE_SHIFT = 16;
const COUNT_MASK = 0x07;
const TURN_MASK = 0xf8;
const CHANGES_MASK = 0xff00;

function holds(message: Message, span: number): boolean {
  return (span >> SPAN_SHIFT) + (span & 0xff) <= message.end - message.start;
}

function hashSpan(message: Message, span: number): number {
  const start = message.start + (span >> SPAN_SHIFT);
  let hash = 0;
  for (let i = start; i < start + (span & 0xff); i++) hash = (Math.imul(hash, 257) + message.data[i]) | 0;
  return hash;
}

/** When all slots are taken, successive messages give up different ones. */
function slotFor(memory: Int32Array, at: number, signature: number, same: number, ordinal: number): number {
  let slot = at;
  for (; slot < at + MATCH_MEMORY_WORDS && memory[slot] !== 0; slot += 2) {
    if (memory[slot] >>> SIGNATURE_SHIFT === signature && memory[slot + 1] === same) return slot;
  }
  if (slot === at + MATCH_MEMORY_WORDS) slot = at + 2 * ((signature + ordinal) & (SLOTS - 1));
  memory[slot] = signature << SIGNATURE_SHIFT;
  memory[slot + 1] = same;
  return slot;
}

function noteHalf(memory: Int32Array, slot: number, isReply: boolean, side: number): boolean {
  const half = isReply ? 2 : 0;
  memory[slot] |= 1 << (half + side);
  return (memory[slot] & (1 << (2 - half + (side ^ 1)))) !== 0;
}

function noteRepeat(memory: Int32Array, slot: number, message: Message, changes: number, needed: number): boolean {
  const before = memory[slot];
  const count = before & COUNT_MASK;
  const turn = ((message.ordinal << 4) | (message.side << 3)) & TURN_MASK;
  const content = (hashSpan(message, changes) << 8) & CHANGES_MASK;
  if (count > 0 && turn === (before & TURN_MASK)) return false;
  if (count > 0 && changes !== 0 && content === (before & CHANGES_MASK)) return false;
  if (count + 1 >= needed) return true;
  memory[slot] = (before & ~0xffff) | content | turn | (count + 1);
  return false;
}

/** Notes that the message passed the checks of the rule at `row`. Returns whether that completes the rule. */
export function completes(rules: Int32Array, row: number, message: Message, memory: Int32Array, at: number): boolean {
  const half = rules[row + RuleWord.Flags] & (RuleFlag.Request | RuleFlag.Reply);
  const repeat = rules[row + RuleWord.Repeat];
  if (half === 0 && repeat === 1) return true;
  const same = rules[row + RuleWord.Same];
  const changes = rules[row + RuleWord.Changes];
  if (!holds(message, same) || !holds(message, changes)) return false;
  const slot = slotFor(memory, at, rules[row + RuleWord.Signature], hashSpan(message, same), message.ordinal);
  if (half !== 0) return noteHalf(memory, slot, half === RuleFlag.Reply, message.side);
  return noteRepeat(memory, slot, message, changes, repeat);
}
