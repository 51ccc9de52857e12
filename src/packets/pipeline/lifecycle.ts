import { SlotLists } from '../../base/memory/slot-list.js';
import { Transport } from '../../base/net/transports.js';
import type { Classifier } from '../classify/classifier.js';
import type { Context } from '../classify/context.js';
import { Counter } from '../counters.js';
import { EndReason, Flag, Method } from '../flow/layout.js';
import type { HandshakeTimer } from '../flow/round-trips.js';
import type { FlowTable } from '../flow/table.js';
import { FIRST_REVIEW, type FlowListener } from '../flow/tracker.js';
import { Accounting } from './accounting.js';
import { EvictedElephants } from './evicted-elephants.js';
import { FlowReporter, STILL_ALIVE } from './flow-reporter.js';
import type { PipelineSetup } from './setup.js';

/** More living elephants than this take turns, so that their updates leave the events ring room for new ones. */
const UPDATES_A_SECOND = 512;
/** In a full table an elephant can be evicted after every packet. Evictions past this many go unreported. */
const EVICTIONS_A_SECOND = 128;
const ONLY_LIST = 0;

/** What happens once or twice in a flow's life: it starts, gets its label, turns out an elephant, and ends. */
export class Lifecycle implements FlowListener {
  readonly accounting: Accounting;
  private readonly table: FlowTable;
  private readonly counters: Float64Array;
  private readonly evicted: EvictedElephants;
  private readonly records: FlowReporter;
  private readonly events: FlowReporter;
  /** A live worker's elephants, in the order of their next update. */
  private readonly elephants: SlotLists;
  private elephantCount = 0;
  private evictionsThisSecond = 0;

  constructor(
    private readonly setup: PipelineSetup,
    private readonly context: Context,
    private readonly classifier: Classifier,
    handshakes: HandshakeTimer,
    private readonly waitForRoom: () => void,
  ) {
    this.table = context.table;
    this.counters = setup.counters;
    this.evicted = new EvictedElephants(context.table);
    const wait = setup.isLive ? null : waitForRoom;
    const sources = { table: context.table, notes: context.notes, handshakes, guess: classifier.guess };
    this.accounting = new Accounting(setup, sources, wait);
    this.records = new FlowReporter(setup.records, sources, wait);
    this.events = new FlowReporter(setup.events, sources, null);
    this.elephants = new SlotLists(1, setup.isLive ? context.table.capacity : 0);
  }

  started = (flow: number): void => {
    this.counters[Counter.FlowsStarted]++;
    this.table.raise(flow, Flag.Timing);
    this.classifier.start(flow);
  };

  review = (flow: number, age: number): void => {
    if (age === FIRST_REVIEW) this.noteSides(flow);
    if (this.table.has(flow, Flag.Pending)) this.classifier.review(flow, age);
  };

  touch = (flow: number): number => this.context.notes.touch(flow);

  foundElephant = (flow: number): void => {
    const hasReturned = this.evicted.has(flow);
    this.table.raise(flow, hasReturned ? Flag.Elephant : Flag.Elephant | Flag.NewElephant);
    if (this.setup.isLive) {
      this.elephants.append(ONLY_LIST, flow);
      this.elephantCount++;
    }
    if (this.setup.isLive && !hasReturned && !this.events.send(flow, STILL_ALIVE))
      this.counters[Counter.EventsDropped]++;
  };

  secondPassed = (): void => {
    const { elephants } = this;
    this.evictionsThisSecond = 0;
    for (let left = Math.min(this.elephantCount, UPDATES_A_SECOND); left > 0; left--) {
      const flow = elephants.first(ONLY_LIST);
      elephants.remove(flow);
      elephants.append(ONLY_LIST, flow);
      this.events.sendUpdate(flow, STILL_ALIVE);
    }
  };

  ended = (flow: number, reason: EndReason): void => {
    const { table, counters } = this;
    const isLast = reason !== EndReason.Active;
    if (isLast) this.classifier.finish(flow, reason);
    else if (table.has(flow, Flag.Pending)) this.classifier.settle(flow);
    this.accounting.close(flow, reason);
    const isWanted = this.setup.wantsRecords || (!this.setup.isLive && table.has(flow, Flag.Elephant));
    const hasTraffic = table.packets(flow, 0) + table.packets(flow, 1) > 0;
    if (isWanted && hasTraffic && !this.records.send(flow, reason)) counters[Counter.RecordsDropped]++;
    if (this.setup.isLive && table.has(flow, Flag.Elephant)) this.elephantEnded(flow, reason);
    if (!isLast) return;
    if (table.has(flow, Flag.Elephant)) this.evicted.set(flow, reason === EndReason.Evicted);
    counters[Counter.FlowsEnded + reason]++;
    counters[Counter.FlowsByMethod + (this.classifier.guess(flow) === 0 ? table.method(flow) : Method.Port)]++;
    this.context.notes.clear(flow);
  };

  /** No packet is waiting any more, so the last records may wait for room. */
  beginStop = (): void => {
    this.records.waitForRoom = this.waitForRoom;
    this.accounting.beginStop(this.waitForRoom);
  };

  private elephantEnded = (flow: number, reason: EndReason): void => {
    if (reason !== EndReason.Evicted || ++this.evictionsThisSecond <= EVICTIONS_A_SECOND)
      this.events.sendUpdate(flow, reason);
    if (reason === EndReason.Active) return;
    this.elephants.remove(flow);
    this.elephantCount--;
  };

  /** A TCP connection that carries data has two sides, so a mirror that shows one is at fault. */
  private noteSides = (flow: number): void => {
    const { table } = this;
    if (table.transport(flow) !== Transport.Tcp || !table.has(flow, Flag.Established)) return;
    this.counters[(table.flags(flow) & Flag.SeenBoth) === Flag.SeenBoth ? Counter.TwoWayFlows : Counter.OneWayFlows]++;
  };
}
