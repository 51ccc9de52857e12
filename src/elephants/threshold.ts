export interface ThresholdOptions {
  intervalSeconds: number;
  /** An elephant's part of the link's packets in an interval. */
  share: number;
  /** The least threshold, so that an idle link has no elephants. */
  floor: number;
  /** A fixed threshold, in place of the share. */
  minPackets: number | null;
}

/**
 * How many packets make an elephant. The interval's total is not known until it ends, so the last
 * interval's stands in, until this one has passed it.
 */
export class ElephantThreshold {
  value: number;
  private interval = 0;
  private packetsAtStart = 0;
  private lastPackets = 0;

  constructor(private readonly options: ThresholdOptions) {
    this.value = options.minPackets ?? options.floor;
  }

  /**
   * `tick` is in whole seconds from 0 and never falls; `linkPackets` counts all workers' packets so far.
   * Answers whether a new interval has begun.
   */
  advance(tick: number, linkPackets: number): boolean {
    const { intervalSeconds, share, floor, minPackets } = this.options;
    const interval = Math.floor(tick / intervalSeconds);
    const isNew = interval > this.interval;
    if (isNew) {
      this.lastPackets = interval === this.interval + 1 ? linkPackets - this.packetsAtStart : 0;
      this.packetsAtStart = linkPackets;
      this.interval = interval;
    }
    const packets = Math.max(this.lastPackets, linkPackets - this.packetsAtStart);
    this.value = minPackets ?? Math.max(floor, Math.ceil(share * packets));
    return isNew;
  }
}
