import { powerOfTwoAtLeast } from '../../../base/memory/bytes.js';
import { tableOfInts } from '../../../base/memory/tables.js';
import { ADDRESS_WORDS } from '../../../base/net/address-words.js';
import { Transport } from '../../../base/net/transports.js';
import { Flag, Word } from '../../flow/layout.js';
import type { Context } from '../context.js';
import { Field } from '../inspection.js';
import type { Inheritance } from './inheritance.js';
import { NameStore } from './name-store.js';
import { HINT_TIME_PER_SECOND } from './table.js';

// Connections whose flows left the table without closing. A 5-tuple always comes to the same worker, so each has
// its own. TCP has one half and UDP the other, in buckets of four of which the oldest gives way. Every new flow
// asks, so the flows' hashes are in a small array apart from the entries.

const enum Entry {
  /** The client's address, and then the server's. */
  Addresses = 0,
  /** The client's in the high half. */
  Ports = 8,
  Kind,
  Label,
  Name,
  Time,
  Stride,
}
const WAYS = 4;
const MIN_ENTRIES = 1 << 10;
const MAX_ENTRIES = 1 << 17;
const LIFE = 24 * 3600 * HINT_TIME_PER_SECOND;

/** Remembers connections that fell silent, so that they have their label, name and roles when they resume. */
export class SilentConnections {
  /** 0 marks a free entry. */
  private readonly hashes: Int32Array;
  private readonly entries: Int32Array;
  private readonly names: NameStore;
  private readonly half: number;
  private size = 0;

  constructor(
    private readonly context: Context,
    private readonly inheritance: Inheritance,
  ) {
    const capacity = Math.min(Math.max(powerOfTwoAtLeast(context.table.capacity), MIN_ENTRIES), MAX_ENTRIES);
    this.hashes = tableOfInts(capacity);
    this.entries = tableOfInts(capacity * Entry.Stride);
    this.names = new NameStore(NameStore.allocate(capacity >> 1, tableOfInts));
    this.half = capacity >> 1;
  }

  remember = (flow: number): void => {
    const { table, inspections } = this.context;
    const { entries } = this;
    // An active time-out may have cleared the time of the last packet, but not its tick.
    const time = (inspections.get(flow, Field.TickZero) + table.get(flow, Word.LastTick) * HINT_TIME_PER_SECOND) | 0;
    const entry = this.vacancy(flow, time);
    const at = entry * Entry.Stride;
    const client = table.clientSide(flow);
    if (this.hashes[entry] === 0) this.size++;
    this.hashes[entry] = table.get(flow, Word.Hash) | 1;
    for (let i = 0; i < 2 * ADDRESS_WORDS; i++) entries[at + Entry.Addresses + i] = this.addressWord(flow, client, i);
    entries[at + Entry.Ports] = this.portsOf(flow, client);
    entries[at + Entry.Kind] = table.get(flow, Word.Kind);
    entries[at + Entry.Label] = this.inheritance.labelLeftBy(flow);
    entries[at + Entry.Name] = this.inheritance.nameLeftBy(flow, this.names, time);
    entries[at + Entry.Time] = time;
  };

  /** Answers true when a new flow goes on with a connection. Either way its 5-tuple is forgotten. */
  resume = (flow: number): boolean => {
    if (this.size === 0) return false;
    const { table, inspections } = this.context;
    const { entries, hashes } = this;
    const hash = table.get(flow, Word.Hash) | 1;
    for (let entry = this.bucket(flow), end = entry + WAYS; entry < end; entry++) {
      if (hashes[entry] !== hash) continue;
      const at = entry * Entry.Stride;
      const client = this.matches(at, flow, 0) ? 0 : 1;
      if (!this.matches(at, flow, client)) continue;
      hashes[entry] = 0;
      this.size--;
      const silence = (inspections.get(flow, Field.Start) - entries[at + Entry.Time]) | 0;
      if (Math.abs(silence) > LIFE || table.has(flow, Flag.Synchronised)) return false;
      this.inheritance.take(flow, entries[at + Entry.Label], client, this.names, entries[at + Entry.Name]);
      return true;
    }
    return false;
  };

  private bucket = (flow: number): number => {
    const { table } = this.context;
    const base = table.transport(flow) === Transport.Tcp ? 0 : this.half;
    return base + (table.get(flow, Word.Hash) & (this.half - WAYS));
  };

  private vacancy = (flow: number, now: number): number => {
    const { entries } = this;
    let oldest = this.bucket(flow);
    for (let entry = oldest, end = entry + WAYS; entry < end; entry++) {
      if (this.hashes[entry] === 0) return entry;
      const age = (now - entries[entry * Entry.Stride + Entry.Time]) | 0;
      if (age > ((now - entries[oldest * Entry.Stride + Entry.Time]) | 0)) oldest = entry;
    }
    return oldest;
  };

  private matches = (at: number, flow: number, client: number): boolean => {
    const { entries } = this;
    for (let i = 0; i < 2 * ADDRESS_WORDS; i++) {
      if (entries[at + Entry.Addresses + i] !== this.addressWord(flow, client, i)) return false;
    }
    return (
      entries[at + Entry.Ports] === this.portsOf(flow, client) &&
      entries[at + Entry.Kind] === this.context.table.get(flow, Word.Kind)
    );
  };

  /** Word `i` of the two addresses, with the client's first. */
  private addressWord = (flow: number, client: number, i: number): number => {
    const { table } = this.context;
    return table.words[table.addressAt(flow, 0) + (i ^ (client * ADDRESS_WORDS))];
  };

  private portsOf = (flow: number, client: number): number => {
    const { table } = this.context;
    return (table.port(flow, client) << 16) | table.port(flow, client ^ 1);
  };
}
