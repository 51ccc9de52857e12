import { type CacheMemory, type CacheOptions, Field, Header } from './layout.js';

export const enum Answer {
  /** Inspect the flow. */
  Miss,
  /** Take the label. */
  Hit,
  /** The label is trusted, but inspect this flow too and report the verdict. */
  Recheck,
}

export interface TrustState {
  /** How many verdicts in a row gave the present label. */
  agreements: number;
  /** How often the label has changed, up to MAX_CONFLICTS. */
  conflicts: number;
  /** Trusted look-ups from the last recheck to the next, and how many of them are left. */
  gap: number;
  countdown: number;
}

// Addresses get reassigned, so a shared endpoint can earn trust back. The run of agreement that it
// needs doubles with each conflict: one change of owner costs 128 verdicts, and a CDN soon needs 4,096.
const RUN_AFTER_CONFLICT = 128;
const MAX_CONFLICTS = 6;
const FIRST_GAP = 2;

/** Whether an entry's label may stand in for inspection. The caller holds the lock. */
export class TrustPolicy {
  private readonly header: Int32Array;
  private readonly words: Int32Array;
  private readonly options: CacheOptions;
  private readonly verifies: boolean;

  constructor(memory: CacheMemory) {
    this.header = memory.header;
    this.words = memory.entries;
    this.options = memory.options;
    this.verifies = memory.options.policy === 'verified';
  }

  answer(entry: number): Answer {
    if (!this.verifies) return Answer.Hit;
    if (!this.isTrusted(entry)) return Answer.Miss;
    const { words } = this;
    if (--words[entry + Field.Countdown] > 0) return Answer.Hit;
    this.scheduleRecheck(entry, 2 * words[entry + Field.Gap]);
    return Answer.Recheck;
  }

  /** The first verdict for a new entry. */
  begin(entry: number, label: number): void {
    this.words[entry + Field.Conflicts] = 0;
    this.startRun(entry, label);
  }

  /** A further verdict. */
  weigh(entry: number, label: number): void {
    const { words } = this;
    if (!this.verifies) {
      words[entry + Field.Label] = label;
      return;
    }
    this.tally(entry, -1);
    if (words[entry + Field.Label] !== label) {
      if (words[entry + Field.Conflicts] < MAX_CONFLICTS) words[entry + Field.Conflicts]++;
      this.startRun(entry, label);
    } else if (!this.isTrusted(entry)) words[entry + Field.Agreements]++;
    this.tally(entry, 1);
  }

  removing(entry: number): void {
    this.tally(entry, -1);
  }

  isTrusted(entry: number): boolean {
    if (!this.verifies) return true;
    const agreements = this.words[entry + Field.Agreements];
    const conflicts = this.words[entry + Field.Conflicts];
    if (agreements < this.options.trustAfter) return false;
    return conflicts === 0 || agreements >= RUN_AFTER_CONFLICT << (conflicts - 1);
  }

  isShared(entry: number): boolean {
    return this.words[entry + Field.Conflicts] > 0 && !this.isTrusted(entry);
  }

  stateOf(entry: number): TrustState {
    const { words } = this;
    return {
      agreements: words[entry + Field.Agreements],
      conflicts: words[entry + Field.Conflicts],
      gap: words[entry + Field.Gap],
      countdown: words[entry + Field.Countdown],
    };
  }

  /** The state may date from other settings, so it is held to the present limits. */
  restore(entry: number, label: number, state: TrustState): void {
    const { words } = this;
    this.tally(entry, -1);
    words[entry + Field.Label] = label;
    words[entry + Field.Agreements] = state.agreements;
    words[entry + Field.Conflicts] = Math.min(state.conflicts, MAX_CONFLICTS);
    this.scheduleRecheck(entry, state.gap);
    words[entry + Field.Countdown] = Math.min(state.countdown, words[entry + Field.Gap]);
    this.tally(entry, 1);
  }

  private startRun(entry: number, label: number): void {
    this.words[entry + Field.Label] = label;
    this.words[entry + Field.Agreements] = 1;
    this.scheduleRecheck(entry, FIRST_GAP);
  }

  private scheduleRecheck(entry: number, wanted: number): void {
    const gap = Math.min(wanted, this.options.maxRecheckGap);
    this.words[entry + Field.Gap] = gap;
    this.words[entry + Field.Countdown] = gap;
  }

  private tally(entry: number, change: number): void {
    if (this.isShared(entry)) this.header[Header.Shared] += change;
  }
}
