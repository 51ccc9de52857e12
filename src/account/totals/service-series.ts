import { decay, HeavyHitters, type Weighted } from './heavy-hitters.js';
import { addTally, emptyTally, type Tally } from './tally.js';

/** The names that have no series of their own. */
export const OTHER = 'other';
/** What series held when they were displaced. It keeps the sum whole, and stays out of the rate of `other`. */
export const DISPLACED = 'displaced';

const HALF_LIFE_SECONDS = 120;
const CANDIDATES = 4096;
/** A newcomer is heavy when its recent bytes reach this, and a twentieth of what an average series would have. */
const LEAST_HEAVY_BYTES = 64_000;
const LEAST_PART_OF_AVERAGE = 1 / 20;
/** It must also outweigh the lightest series so many times, so that two equals do not take turns. */
const MARGIN = 2;

type Series = Tally & Weighted;

/** A bounded set of series for names that strangers choose. Each name gets one while there is room, and then only by weight. */
export class ServiceSeries {
  private readonly series = new Map<string, Series>();
  private readonly candidates = new HeavyHitters<string, Weighted>(CANDIDATES, () => ({ weight: 0 }));
  private readonly other: Tally = emptyTally();
  private readonly displaced: Tally = emptyTally();
  private readonly all: Weighted = { weight: 0 };
  /** No series weighs less, so that most candidates need no search for the lightest. */
  private leastWeight = 0;

  constructor(readonly capacity: number) {}

  get size(): number {
    return this.series.size;
  }

  /** Where to count `bytes` of this name. */
  tallyFor(name: string, bytes: number): Tally {
    this.all.weight += bytes;
    const own = this.series.get(name);
    if (own !== undefined) {
      own.weight += bytes;
      return own;
    }
    if (this.capacity === 0 || name === OTHER || name === DISPLACED) return this.other;
    const { weight } = this.candidates.add(name, bytes);
    if (this.series.size === this.capacity && !this.makeRoomFor(weight)) return this.other;
    const series = Object.assign(emptyTally(), { weight });
    this.candidates.entries.delete(name);
    this.series.set(name, series);
    return series;
  }

  age(seconds: number): void {
    decay([this.all, ...this.series.values(), ...this.candidates.entries.values()], seconds, HALF_LIFE_SECONDS);
    this.leastWeight = 0;
  }

  rows(): [name: string, tally: Tally][] {
    return [...this.series, [OTHER, this.other], [DISPLACED, this.displaced]];
  }

  private makeRoomFor(weight: number): boolean {
    const heavy = Math.max(LEAST_HEAVY_BYTES, (LEAST_PART_OF_AVERAGE * this.all.weight) / this.capacity);
    if (weight < heavy || weight < MARGIN * this.leastWeight) return false;
    const [name, lightest] = [...this.series].reduce((a, b) => (b[1].weight < a[1].weight ? b : a));
    this.leastWeight = lightest.weight;
    if (weight < MARGIN * lightest.weight) return false;
    addTally(this.displaced, lightest);
    this.series.delete(name);
    return true;
  }
}
