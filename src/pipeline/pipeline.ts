import { SsipCache } from '../cache/ssip-cache.js';
import { type Batch, Frame, MAX_BATCH_FRAMES } from '../capture/batch.js';
import type { Classifier } from '../classify/classifier.js';
import type { Context } from '../classify/context.js';
import { Hints } from '../classify/hints.js';
import { Inspections } from '../classify/inspection.js';
import { Counter } from '../counters.js';
import { LAST_TICK } from '../decode/fragments.js';
import { Packet } from '../decode/packet.js';
import { Findings } from '../dissect/findings.js';
import { createDissectors } from '../dissect/index.js';
import { OsfLlru } from '../elephants/osf-llru.js';
import { ElephantThreshold } from '../elephants/threshold.js';
import { PacketClock } from '../flow/clock.js';
import { Flag } from '../flow/layout.js';
import { Notes } from '../flow/notes.js';
import { OPENING_BYTES, Openings } from '../flow/openings.js';
import { FlowTable } from '../flow/table.js';
import { FlowTracker } from '../flow/tracker.js';
import { AssemblyPool } from '../memory/assembly.js';
import { nap } from '../memory/ring.js';
import { Matcher } from '../signatures/matcher.js';
import { Intake } from './intake.js';
import type { Ledger } from './ledger.js';
import { Lifecycle } from './lifecycle.js';
import { FINISHED, type Peers } from './peers.js';
import type { PipelineSetup, SignatureSet } from './setup.js';

/**
 * One worker, run to completion:
 *
 *   decode ─► flow table ─► SSIP cache ─miss─► signatures ─► ledger, records
 *      └─► OsF L-LRU
 */
export class Pipeline {
  private readonly packet: Packet = new Packet();
  private readonly counters: Float64Array;
  private readonly clock: PacketClock;
  private readonly intake: Intake;
  private readonly table: FlowTable;
  private readonly tracker: FlowTracker;
  private readonly pool: AssemblyPool;
  private readonly context: Context;
  private readonly cache: SsipCache;
  private readonly classifier: Classifier;
  private readonly ledger: Ledger;
  private readonly lifecycle: Lifecycle;
  private readonly elephants: OsfLlru;
  private readonly threshold: ElephantThreshold;
  private readonly packetsBeforeStart: number;
  private framesShown = 0;

  /** `waitForRoom` is called while the record ring is full, unless packets would be lost by waiting. */
  constructor(
    setup: PipelineSetup,
    private readonly peers: Peers,
    waitForRoom: () => void = () => nap(1),
  ) {
    const { flows, elephants, capture } = setup.settings;
    this.counters = setup.counters;
    this.clock = new PacketClock(Math.max(flows.idle_timeout, 2 * elephants.interval) + 3);
    this.intake = new Intake(capture, peers, setup.counters, setup.isLive);
    this.table = new FlowTable(setup.maxFlows, flows.separate_vlans);
    this.pool = new AssemblyPool(flows.max_openings, OPENING_BYTES);
    this.cache = new SsipCache(setup.cache);
    this.context = classifierContext(setup, this.table, this.pool);
    this.lifecycle = new Lifecycle(setup, this.context, this.cache, createDissectors(this.pool), peers, waitForRoom);
    this.classifier = this.lifecycle.classifier;
    this.ledger = this.lifecycle.ledger;
    const timeouts = { idle: flows.idle_timeout, close: flows.close_timeout, active: flows.active_timeout };
    this.tracker = new FlowTracker(this.table, timeouts, this.lifecycle);
    this.elephants = new OsfLlru({ ...elephants, landmark: elephants.landmark ?? elephants.entries >> 1 });
    this.threshold = new ElephantThreshold({
      ...elephants,
      intervalSeconds: elephants.interval,
      minPackets: elephants.min_packets,
    });
    this.elephants.threshold = this.threshold.value;
    this.packetsBeforeStart = peers.linkPackets(0);
  }

  run(batch: Batch): void {
    const { packet, clock } = this;
    const { data, index, count } = batch;
    let bytes = 0;
    for (let frame = 0; frame < count; frame++) {
      const at = frame * Frame.Stride;
      const seconds = index[at + Frame.Seconds];
      if (seconds !== clock.seconds && clock.observe(seconds)) this.advance(frame);
      packet.data = data;
      packet.frameStart = index[at + Frame.Offset];
      packet.frameEnd = packet.frameStart + index[at + Frame.Captured];
      packet.linkType = index[at + Frame.LinkType];
      packet.seconds = seconds;
      packet.micros = index[at + Frame.Micros];
      packet.frames = 1;
      packet.wireBytes = index[at + Frame.Wire];
      bytes += packet.wireBytes;
      if (this.intake.admit(packet)) this.process(packet);
    }
    this.publish(count, bytes);
  }

  /** Takes a batch at most of the frames that other workers handed over. Answers true when more may wait. */
  runInbox(): boolean {
    const { packet } = this;
    const { inbox } = this.peers;
    for (let taken = 0; taken < MAX_BATCH_FRAMES; taken++) {
      if (inbox === null || !inbox.next(packet)) return false;
      if (this.intake.admit(packet)) this.process(packet);
      inbox.release();
    }
    return true;
  }

  /** Lets time pass on a silent link. */
  idle(unixSeconds: number): void {
    if (this.clock.observe(unixSeconds | 0)) this.advance(0);
  }

  /** Flows keep their labels, and new verdicts come from the new set. */
  useSignatures({ memory, generation }: SignatureSet): void {
    this.context.matcher = new Matcher(memory);
    this.context.generation = generation;
  }

  /** Ends every flow. */
  finish(): void {
    this.expireFragments(LAST_TICK);
    this.reach(FINISHED);
    this.lifecycle.windDown();
    this.tracker.endAll();
    this.publish(0, 0);
  }

  private process(packet: Packet): void {
    const { table } = this;
    const flow = this.tracker.track(packet);
    const { side } = table;
    // Count first: a verdict credits all that the flow has held back, this packet included.
    this.ledger.count(flow, side, packet.frames, packet.wireBytes);
    if (table.has(flow, Flag.Inspected)) this.classifier.inspect(flow, side, packet);
    const isElephant = this.elephants.count(table.hash, table.secondHash, packet.frames);
    if (isElephant && !table.has(flow, Flag.Elephant)) this.lifecycle.foundElephant(flow);
  }

  /** A new second has begun, at the batch's `frame`. */
  private advance(frame: number): void {
    const { tick, seconds } = this.clock;
    this.expireFragments(tick);
    this.reach(tick);
    this.tracker.advance(tick);
    this.cache.advance(seconds);
    const linkPackets = this.peers.linkPackets(this.framesShown + frame) - this.packetsBeforeStart;
    if (this.threshold.advance(tick, linkPackets)) this.elephants.reset();
    this.elephants.threshold = this.threshold.value;
  }

  private expireFragments(tick: number): void {
    const { intake, packet } = this;
    intake.advance(tick);
    while (intake.giveUpDatagram(packet)) if (intake.admit(packet)) this.process(packet);
  }

  private reach(tick: number): void {
    this.peers.reached(tick);
    this.lifecycle.reached = tick;
  }

  private publish(frames: number, bytes: number): void {
    const { counters, peers, pool } = this;
    this.framesShown += frames;
    if (!peers.seeAll || peers.index === 0) {
      counters[Counter.Packets] += frames;
      counters[Counter.Bytes] += bytes;
    }
    counters[Counter.OpeningsLost] += pool.stolen;
    pool.stolen = 0;
    counters[Counter.Flows] = this.table.size;
    counters[Counter.Openings] = pool.used;
    counters[Counter.ElephantEntries] = this.elephants.used;
    counters[Counter.ElephantThreshold] = this.threshold.value;
  }
}

function classifierContext(setup: PipelineSetup, table: FlowTable, pool: AssemblyPool): Context {
  return {
    matcher: new Matcher(setup.signatures.memory),
    generation: setup.signatures.generation,
    table,
    inspections: new Inspections(table.capacity),
    openings: new Openings(table.capacity, pool),
    notes: new Notes(table),
    findings: new Findings(setup.wantsRecords),
    hints: new Hints(setup.hints),
    counters: setup.counters,
  };
}
