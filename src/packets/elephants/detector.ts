import type { Settings } from '../../base/settings/settings.js';
import type { PacketHead } from '../decode/packet.js';
import { OsfLlru } from './osf-llru.js';
import { SEGMENT_BYTES, segmentsIn } from './segments.js';
import { ElephantThreshold } from './threshold.js';

/** An eighth of the default table holds the thousand flows that can have 0.1% of the link each. */
const LANDMARK_SHARE = 7 / 8;
/** Bytes are counted in sixteens, so that the table's 30 bits reach 16 GiB. */
const BYTE_SHIFT = 4;
const BYTES_PER_UNIT = 1 << BYTE_SHIFT;

/** A fixed threshold says what is measured. */
export function measuresBytes({ unit, min_packets, min_bytes }: Settings['elephants']): boolean {
  return min_bytes !== null || (unit === 'bytes' && min_packets === null);
}

/** One worker's OsF L-LRU table, under a threshold that follows the whole link. Link traffic is in bytes or in segments. */
export class ElephantDetector {
  readonly measuresBytes: boolean;
  private readonly table: OsfLlru;
  private readonly rule: ElephantThreshold;

  /** A restarted worker finds `trafficBefore` counted on the link already. */
  constructor(
    settings: Settings['elephants'],
    private readonly trafficBefore: number,
  ) {
    const { landmark, entries, interval, share, floor, min_packets, min_bytes } = settings;
    this.measuresBytes = measuresBytes(settings);
    this.table = new OsfLlru({ ...settings, landmark: landmark ?? Math.floor(LANDMARK_SHARE * entries) });
    const limits = this.measuresBytes
      ? { floor: floor * SEGMENT_BYTES, fixed: min_bytes }
      : { floor, fixed: min_packets };
    this.rule = new ElephantThreshold({ intervalSeconds: interval, share, ...limits });
    this.advance(0, trafficBefore);
  }

  get entries(): number {
    return this.table.used;
  }

  get threshold(): number {
    return this.rule.value;
  }

  isFirstSecond = (tick: number): boolean => this.rule.isFirstSecond(tick);

  /** The entry of the flow that was counted last. */
  entry = (): number => this.table.slot;

  touch = (entry: number): number => this.table.touch(entry);

  /** Answers whether the packet's flow is an elephant. The entry that it had before spares a search. */
  count = ({ hash, secondHash, frames, wireBytes }: PacketHead, lastEntry: number): boolean => {
    const weight = this.measuresBytes
      ? (wireBytes + BYTES_PER_UNIT / 2) >> BYTE_SHIFT
      : Math.max(frames, segmentsIn(wireBytes));
    return this.table.count(hash, secondHash, weight, lastEntry);
  };

  advance = (tick: number, linkTraffic: number): void => {
    if (this.rule.advance(tick, linkTraffic - this.trafficBefore)) this.table.reset();
    this.table.threshold = this.measuresBytes ? this.rule.value / BYTES_PER_UNIT : this.rule.value;
  };
}
