/** Traffic is in any one unit: packets, or some bytes. */
export interface ThresholdOptions {
  intervalSeconds: number;
  /** An elephant's part of the link's traffic in an interval. */
  share: number;
  /** The least threshold, so that an idle link has no elephants. */
  floor: number;
  /** A fixed threshold, in place of the share. */
  fixed: number | null;
}

/**
 * Only this part of the traffic still to come is counted on. Elephants are then found although it falls a quarter short
 * of the forecast, and no flow under half the threshold is flagged although it is half as much again.
 */
const FORECAST_TRUSTED = 0.75;
/** The link's rate is smoothed over this part of an interval. */
const SMOOTHING = 1 / 3;
/** Traffic begins at any point of a tick, so the first whole second has passed only after two. */
const OPENING_TICKS = 2;
/** Until then the traffic may be that of a moment, in which a short burst at line rate looks like an elephant. */
const ASSUMED_OPENING_SECONDS = 1 / 3;

/**
 * How much traffic makes an elephant. The interval's total is not known until it ends, so the traffic so far and a
 * forecast of the rest stand in. The threshold closes in on the true one as the interval passes.
 */
export class ElephantThreshold {
  value: number;
  private interval = 0;
  private trafficAtStart = 0;
  /** The second in which the traffic began, at a start or after a silent interval. */
  private firstTick = 0;
  private lastTick = 0;
  private trafficAtLastTick = 0;
  /** Traffic a second, or 0 until some has been measured. */
  private rate = 0;

  constructor(private readonly options: ThresholdOptions) {
    this.value = options.fixed ?? options.floor;
  }

  /** Until the traffic's first whole second is over, the threshold cannot wait for a second to end. */
  isFirstSecond(tick: number): boolean {
    return tick < this.firstTick + OPENING_TICKS;
  }

  /**
   * `tick` is in whole seconds from 0 and never falls; `linkTraffic` counts all workers' so far.
   * Answers whether a new interval has begun.
   */
  advance(tick: number, linkTraffic: number): boolean {
    const { intervalSeconds, share, floor, fixed } = this.options;
    if (tick > this.lastTick) this.measureRate(tick, linkTraffic);
    const interval = Math.floor(tick / intervalSeconds);
    const isNew = interval > this.interval;
    if (isNew) {
      if (interval > this.interval + 1 || linkTraffic === this.trafficAtStart) this.rate = 0;
      this.trafficAtStart = linkTraffic;
      this.interval = interval;
    }
    const traffic = linkTraffic - this.trafficAtStart;
    if (this.rate === 0 && traffic === 0) this.firstTick = tick;
    const secondsLeft = (interval + 1) * intervalSeconds - tick;
    const expected = this.isFirstSecond(tick)
      ? (Math.max(traffic, this.rate) / ASSUMED_OPENING_SECONDS) * intervalSeconds
      : traffic + FORECAST_TRUSTED * this.rate * secondsLeft;
    this.value = fixed ?? Math.max(floor, Math.ceil(share * expected));
    return isNew;
  }

  /** The busier of the opening's seconds, then the mean so far, and at last a moving average. */
  private measureRate(tick: number, linkTraffic: number): void {
    const seconds = tick - this.lastTick;
    const latest = (linkTraffic - this.trafficAtLastTick) / seconds;
    const span = Math.min(tick - this.firstTick, SMOOTHING * this.options.intervalSeconds);
    if (this.isFirstSecond(this.lastTick)) this.rate = Math.max(this.rate, latest);
    else this.rate += (latest - this.rate) * Math.min(1, seconds / span);
    this.lastTick = tick;
    this.trafficAtLastTick = linkTraffic;
  }
}
