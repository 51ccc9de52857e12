import { UsageError } from '../../../base/errors.js';
import { hasPorts } from '../../../base/net/transports.js';
import type { Check, Range, Rule } from '../language/definition.js';
import { LIMITS } from '../limits.js';
import type { AutomatonTables } from '../matcher/automaton.js';
import { EMPTY_LIST, END_OF_LIST, TransportWord } from '../matcher/candidate-layout.js';
import type { Tables } from '../matcher/image.js';
import { PORT_KEYS, packPortTable, portKey } from '../matcher/port-table.js';
import { buildAutomaton } from './build-automaton.js';
import {
  type ByteTrigger,
  bestLiteral,
  byteTriggers,
  Census,
  type LiteralTrigger,
  NEAR_BYTES,
  PROBE_BYTES,
} from './trigger.js';

/** More ports than this say less than a byte does. */
const FEW_PORTS = 1024;
/** A byte that lets through more than this is no better than reading far for a literal. */
const SHARP_BYTE_COST = 16;
/** What reading one more byte of every message costs, as a number of byte values let through. */
const NEW_PROBE_COST = 4;
/** Zero is far more common than any other byte. */
const ZERO_COST = 12;

type CandidateTables = AutomatonTables & Pick<Tables, 'lists' | 'transports' | 'probes' | 'portLists'>;

function portCount(ranges: readonly Range[]): number {
  return ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
}

function addTo<Key>(lists: Map<Key, number[]>, key: Key, rule: number): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [rule]);
  else list.push(rule);
}

/** Gives each rule one trigger, so that a message meets only the few rules that it might match. */
export class CandidateIndex {
  /** By text, then by the offsets where it is wanted. */
  private readonly byKeyword = new Map<string, Map<number, number[]>>();
  private readonly census = new Census((keyword) => this.rulesTriggeredBy(keyword));
  private readonly byPort = new Map<number, number[]>();
  private readonly byTransport = new Map<number, number[]>();
  /** By transport, then offset, then byte value. */
  private readonly byByte = Array.from({ length: 256 }, () => new Map<number, Map<number, number[]>>());
  private readonly transports = new Int32Array(256 * TransportWord.Count);
  private readonly lists = [END_OF_LIST];
  private readonly listStarts = new Map<string, number>();
  private portEntries = 0;

  /** Rules are added in the order of their numbers. */
  add(number: number, rule: Rule, transport: number, checks: readonly Check[]): void {
    const literal = bestLiteral(checks, this.census);
    const ports = rule.ports.length > 0 ? rule.ports : rule.clientPorts;
    if (literal !== undefined && literal.reach <= NEAR_BYTES) this.addLiteral(number, transport, literal);
    else if (ports.length > 0 && portCount(ports) <= FEW_PORTS) this.addPorts(number, transport, ports, rule.place);
    else {
      const byte = this.bestByte(transport, checks);
      const isSharp = byte !== undefined && this.costOf(transport, byte) <= SHARP_BYTE_COST;
      if (literal !== undefined && !isSharp) this.addLiteral(number, transport, literal);
      else if (byte !== undefined) this.addByte(number, transport, byte);
      else if (ports.length > 0) this.addPorts(number, transport, ports, rule.place);
      else if (!hasPorts(transport)) addTo(this.byTransport, transport, number);
      else {
        throw new UsageError(
          `${rule.place}: this rule would have to be tried on every message; give it ports, a size, ` +
            `3 fixed bytes in a row, or a text, hex or number at an offset below ${PROBE_BYTES}`,
        );
      }
    }
  }

  build(): CandidateTables {
    const keywords = [...this.byKeyword].flatMap(([text, byOffsets]) => {
      const bytes = Array.from(text, (character) => character.charCodeAt(0));
      return Array.from(byOffsets, ([offsets, rules]) => ({ bytes, value: this.listOf(rules), offsets }));
    });
    const portLists = new Int32Array(PORT_KEYS);
    for (const [key, rules] of this.byPort) portLists[key] = this.listOf(rules);
    const probes: number[] = [];
    this.byByte.forEach((byOffset, transport) => {
      const row = transport * TransportWord.Count;
      this.transports[row + TransportWord.Always] = this.listOf(this.byTransport.get(transport));
      this.transports[row + TransportWord.ProbesStart] = probes.length;
      for (const [offset, byValue] of [...byOffset].sort(([a], [b]) => a - b)) {
        probes.push(offset, ...Array.from({ length: 256 }, (_, byte) => this.listOf(byValue.get(byte))));
      }
      this.transports[row + TransportWord.ProbesEnd] = probes.length;
    });
    return {
      ...buildAutomaton(keywords),
      portLists: packPortTable(portLists),
      transports: this.transports,
      probes: Int32Array.from(probes),
      lists: Int32Array.from(this.lists),
    };
  }

  private rulesTriggeredBy(keyword: string): number {
    let count = 0;
    for (const rules of this.byKeyword.get(keyword)?.values() ?? []) count += rules.length;
    return count;
  }

  private addLiteral(rule: number, transport: number, { keywords, reach }: LiteralTrigger): void {
    const wanted = new Map<string, number>();
    for (const { text, offsets } of keywords) wanted.set(text, offsets | (wanted.get(text) ?? 0));
    for (const [text, offsets] of wanted) {
      const byOffsets = this.byKeyword.get(text) ?? new Map<number, number[]>();
      this.byKeyword.set(text, byOffsets);
      addTo(byOffsets, offsets, rule);
    }
    const at = transport * TransportWord.Count + TransportWord.Reach;
    this.transports[at] = Math.max(this.transports[at], reach);
  }

  private addPorts(rule: number, transport: number, ranges: readonly Range[], place: string): void {
    this.portEntries += portCount(ranges);
    if (this.portEntries > LIMITS.portEntries) {
      throw new UsageError(`${place}: port ranges cover more than ${LIMITS.portEntries} ports in all; narrow them`);
    }
    for (const [first, last] of ranges) {
      for (let port = first; port <= last; port++) addTo(this.byPort, portKey(transport, port), rule);
    }
  }

  private addByte(rule: number, transport: number, { offset, values }: ByteTrigger): void {
    const byValue = this.byByte[transport].get(offset) ?? new Map<number, number[]>();
    this.byByte[transport].set(offset, byValue);
    for (const value of values) addTo(byValue, value, rule);
  }

  private bestByte(transport: number, checks: readonly Check[]): ByteTrigger | undefined {
    return byteTriggers(checks).sort((a, b) => this.costOf(transport, a) - this.costOf(transport, b))[0];
  }

  private costOf(transport: number, { offset, values }: ByteTrigger): number {
    const byValue = this.byByte[transport].get(offset);
    const crowd = Math.max(0, ...values.map((value) => byValue?.get(value)?.length ?? 0));
    return values.length + (values[0] === 0 ? ZERO_COST : 0) + (byValue === undefined ? NEW_PROBE_COST : crowd / 2);
  }

  /** Equal lists are stored once. */
  private listOf(rules: readonly number[] | undefined): number {
    if (rules === undefined) return EMPTY_LIST;
    const key = rules.join();
    let start = this.listStarts.get(key);
    if (start === undefined) {
      start = this.lists.length;
      this.listStarts.set(key, start);
      for (const rule of rules) this.lists.push(rule);
      this.lists.push(END_OF_LIST);
    }
    return start;
  }
}
