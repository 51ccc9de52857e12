import { Counter } from '../counters.js';
import { Decoded, Decoder } from '../decode/decoder.js';
import { DuplicateDetector } from '../decode/duplicates.js';
import { Defragmenter } from '../decode/fragments.js';
import type { Packet } from '../decode/packet.js';
import type { Peers } from './peers.js';
import type { PipelineSetup } from './setup.js';

const FRAGMENT_TIMEOUT = 2;
/** Without `capture.deduplicate`, this many live packets a second are searched for copies, to tell the operator. */
const SAMPLES_PER_TICK = 128;

/** From a frame to a whole packet that is this worker's to count: decode, reassemble, share out, drop copies. */
export class Preprocessor {
  private readonly decoder: Decoder;
  private readonly fragments: Defragmenter;
  private readonly duplicates: DuplicateDetector = new DuplicateDetector();
  private readonly counters: Float64Array;
  private readonly deduplicates: boolean;
  private readonly samplesPerTick: number;
  private samplesLeft = 0;
  private tick = 0;

  constructor(
    { settings: { capture: settings, flows }, counters, isLive }: PipelineSetup,
    private readonly peers: Peers,
    private readonly frameCounters: Float64Array,
  ) {
    this.counters = counters;
    this.deduplicates = settings.deduplicate;
    this.decoder = new Decoder({ tunnelDepth: settings.tunnel_depth, separateSegments: flows.separate_vlans });
    this.fragments = new Defragmenter({
      datagrams: settings.max_fragmented,
      timeoutSeconds: FRAGMENT_TIMEOUT,
      deduplicate: settings.deduplicate,
    });
    this.samplesPerTick = isLive ? SAMPLES_PER_TICK : 0;
  }

  /** Answers true when `packet` is now decoded and ready for its flow. */
  decode = (packet: Packet): boolean => {
    const decoded = this.decoder.decode(packet);
    if (decoded !== Decoded.Ok) return this.takeUnusual(packet, decoded);
    if (!this.peers.keeps(packet)) return false;
    if (packet.payloadEnd - packet.payloadStart + packet.withheld < packet.payloadLength)
      this.counters[Counter.CutPackets] += packet.frames;
    return !(this.deduplicates || this.samplesLeft > 0) || !this.dropsCopy(packet);
  };

  advance = (tick: number): void => {
    this.tick = tick;
    this.samplesLeft = this.samplesPerTick;
  };

  /** Points `packet` at what there is of a datagram whose other fragments never came, to be decoded like a frame. */
  giveUpDatagram = (packet: Packet): boolean => {
    const isFound = this.fragments.expire(packet, this.tick);
    this.takeFragmentCounts();
    return isFound;
  };

  private takeUnusual = (packet: Packet, decoded: Decoded): boolean => {
    if (decoded !== Decoded.Fragment) {
      this.frameCounters[Counter.Undecoded + decoded] += packet.frames;
      return false;
    }
    if (!this.peers.keepsFragment(packet)) return false;
    const hasDatagram = this.fragments.add(packet, this.tick);
    this.takeFragmentCounts();
    return hasDatagram && this.decode(packet);
  };

  private dropsCopy = (packet: Packet): boolean => {
    const { counters } = this;
    if (this.samplesLeft > 0) this.samplesLeft--;
    counters[Counter.SampledPackets]++;
    if (!this.duplicates.isCopy(packet)) return false;
    counters[Counter.SampledCopies]++;
    if (!this.deduplicates) return false;
    counters[Counter.DuplicatePackets] += packet.frames;
    counters[Counter.DuplicateBytes] += packet.wireBytes;
    return true;
  };

  private takeFragmentCounts = (): void => {
    const { frameCounters: counters, fragments } = this;
    counters[Counter.IncompleteDatagrams] += fragments.incomplete;
    counters[Counter.DuplicatePackets] += fragments.copies;
    counters[Counter.DuplicateBytes] += fragments.copyBytes;
    fragments.incomplete = 0;
    fragments.copies = 0;
    fragments.copyBytes = 0;
  };
}
