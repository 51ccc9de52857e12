import { type Batch, Frame, MAX_BATCH_FRAMES } from '../capture/batch.js';
import { Counter } from '../counters.js';
import { LAST_TICK } from '../decode/fragments.js';
import { Packet } from '../decode/packet.js';
import { OsfLlru } from '../elephants/osf-llru.js';
import { ElephantThreshold } from '../elephants/threshold.js';
import { PacketClock } from '../flow/clock.js';
import { FlowHasher } from '../flow/hasher.js';
import { NONE } from '../memory/slot-list.js';
import { Intake } from './intake.js';
import type { Peers } from './peers.js';
import type { PipelineSetup } from './setup.js';
import type { PacketSink } from './sink.js';

/** An eighth of the default table holds the thousand flows that can have 0.1% of the link each. */
const LANDMARK_SHARE = 7 / 8;

/**
 * The loop over a source's frames. It keeps the time, and gives each whole packet to the sink.
 *
 *   batch ─► decode ─► reassemble ─► drop copies ─► OsF L-LRU ─► FlowStages
 */
export class Pipeline {
  private readonly packet: Packet = new Packet();
  private readonly counters: Float64Array;
  private readonly clock: PacketClock;
  private readonly intake: Intake;
  private readonly hasher: FlowHasher;
  private readonly elephants: OsfLlru;
  private readonly threshold: ElephantThreshold;
  private readonly packetsBeforeStart: number;

  /** `peers` are the other workers that capture from the same link. */
  constructor(
    { settings, counters, isLive }: PipelineSetup,
    private readonly sink: PacketSink,
    private readonly peers: Peers | null = null,
  ) {
    const { flows, elephants } = settings;
    this.counters = counters;
    this.clock = new PacketClock(Math.max(flows.idle_timeout, 2 * elephants.interval) + 3);
    this.intake = new Intake(settings.capture, peers, counters, isLive);
    this.hasher = new FlowHasher(flows.separate_vlans);
    this.elephants = new OsfLlru({
      ...elephants,
      landmark: elephants.landmark ?? Math.floor(LANDMARK_SHARE * elephants.entries),
    });
    this.threshold = new ElephantThreshold({
      ...elephants,
      intervalSeconds: elephants.interval,
      minPackets: elephants.min_packets,
    });
    this.elephants.threshold = this.threshold.value;
    this.packetsBeforeStart = this.linkPackets();
  }

  run(batch: Batch): void {
    const { packet, clock } = this;
    const { data, index, count } = batch;
    let bytes = 0;
    for (let frame = 0; frame < count; frame++) {
      const at = frame * Frame.Stride;
      const seconds = index[at + Frame.Seconds];
      if (seconds !== clock.seconds && clock.observe(seconds, secondsAfter(batch, frame))) this.advance(frame);
      packet.frame = frame;
      packet.data = data;
      packet.frameStart = index[at + Frame.Offset];
      packet.frameEnd = packet.frameStart + index[at + Frame.Captured];
      packet.linkType = index[at + Frame.LinkType];
      packet.seconds = seconds;
      packet.micros = index[at + Frame.Micros];
      packet.frames = 1;
      packet.wireBytes = index[at + Frame.Wire];
      bytes += packet.wireBytes;
      this.process(packet);
    }
    this.counters[Counter.Packets] += count;
    this.counters[Counter.Bytes] += bytes;
    this.counters[Counter.ElephantEntries] = this.elephants.used;
    this.counters[Counter.ElephantThreshold] = this.threshold.value;
    this.sink.flush();
  }

  /** Takes a batch at most of the frames that other workers handed over. Answers true when more may wait. */
  runInbox(): boolean {
    const { packet } = this;
    const inbox = this.peers?.inbox;
    for (let taken = 0; taken < MAX_BATCH_FRAMES; taken++) {
      if (!inbox?.next(packet)) return false;
      this.process(packet);
      inbox.release();
    }
    return true;
  }

  /** Lets time pass on a silent link. */
  idle(unixSeconds: number): void {
    if (this.clock.observe(unixSeconds | 0)) this.advance(0);
  }

  /** Ends every flow. */
  finish(): void {
    this.expireFragments(LAST_TICK);
    this.sink.finish();
  }

  private process(packet: Packet): void {
    if (!this.intake.admit(packet)) return;
    this.hasher.hash(packet);
    packet.isElephant = this.elephants.count(packet.hash, this.hasher.secondHash, packet.frames);
    packet.rank = this.elephants.total;
    this.sink.process(packet);
  }

  /** A new second has begun, at the batch's `frame`. */
  private advance(frame: number): void {
    const { tick, seconds } = this.clock;
    this.expireFragments(tick);
    if (this.threshold.advance(tick, this.linkPackets() + frame - this.packetsBeforeStart)) this.elephants.reset();
    this.elephants.threshold = this.threshold.value;
    this.sink.advance(tick, seconds);
  }

  private expireFragments(tick: number): void {
    const { intake, packet } = this;
    intake.advance(tick);
    packet.frame = NONE;
    while (intake.giveUpDatagram(packet)) this.process(packet);
  }

  private linkPackets(): number {
    return this.peers?.linkPackets() ?? this.counters[Counter.Packets];
  }
}

/** The next frame's time tells a leap of the clock from one wild stamp. */
function secondsAfter({ index, count }: Batch, frame: number): number {
  return index[Math.min(frame + 1, count - 1) * Frame.Stride + Frame.Seconds];
}
