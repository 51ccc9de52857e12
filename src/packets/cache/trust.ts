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
  /** Whether the signatures in force gave the latest verdict. */
  confirmed: boolean;
}

// Addresses get reassigned, so a shared endpoint can earn trust back. The run of agreement that it
// needs doubles with each conflict: one change of owner costs 128 verdicts, and a CDN soon needs 4,096.
const RUN_AFTER_CONFLICT = 128;
const MAX_CONFLICTS = 6;
const FIRST_GAP = 2;
const GAP_SHIFT = 16;
const COUNTDOWN_MASK = (1 << GAP_SHIFT) - 1;
const NO_GENERATION = -1;

/** Whether an entry's label may stand in for inspection. Whoever changes that holds the lock. */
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

  /** For a trusted entry. It needs no lock: two threads at once can only count one look-up for two. */
  answer = (entry: number): Answer => {
    if (!this.verifies) return Answer.Hit;
    const recheck = this.words[entry + Field.Recheck];
    const isDue = (recheck & COUNTDOWN_MASK) <= 1;
    if (isDue) this.scheduleRecheck(entry, 2 * (recheck >> GAP_SHIFT));
    else this.words[entry + Field.Recheck] = recheck - 1;
    return isDue ? Answer.Recheck : Answer.Hit;
  };

  /** The first verdict for a new entry. */
  begin = (entry: number, label: number): void => {
    this.words[entry + Field.Conflicts] = 0;
    this.confirm(entry);
    this.startRun(entry, label);
  };

  /** A further verdict. */
  weigh = (entry: number, label: number): void => {
    const { words } = this;
    this.tally(entry, -1);
    if (words[entry + Field.Label] !== label) this.relabel(entry, label);
    else if (!this.hasEnoughAgreements(entry)) words[entry + Field.Agreements]++;
    this.confirm(entry);
    this.tally(entry, 1);
  };

  removing = (entry: number): void => {
    this.tally(entry, -1);
  };

  isTrusted = (entry: number): boolean => this.isConfirmed(entry) && this.hasEnoughAgreements(entry);

  isShared = (entry: number): boolean => this.words[entry + Field.Conflicts] > 0 && !this.hasEnoughAgreements(entry);

  stateOf = (entry: number): TrustState => {
    const { words } = this;
    return {
      agreements: words[entry + Field.Agreements],
      conflicts: words[entry + Field.Conflicts],
      gap: words[entry + Field.Recheck] >> GAP_SHIFT,
      countdown: words[entry + Field.Recheck] & COUNTDOWN_MASK,
      confirmed: this.isConfirmed(entry),
    };
  };

  /** The state may date from other settings, so it is held to the present limits. */
  restore = (entry: number, label: number, state: TrustState): void => {
    const { words } = this;
    this.tally(entry, -1);
    words[entry + Field.Label] = label;
    words[entry + Field.Agreements] = state.agreements;
    words[entry + Field.Conflicts] = Math.min(state.conflicts, MAX_CONFLICTS);
    words[entry + Field.Generation] = state.confirmed ? this.header[Header.Generation] : NO_GENERATION;
    this.scheduleRecheck(entry, state.gap, state.countdown);
    this.tally(entry, 1);
  };

  private isConfirmed = (entry: number): boolean => {
    return this.words[entry + Field.Generation] === this.header[Header.Generation];
  };

  private confirm = (entry: number): void => {
    this.words[entry + Field.Generation] = this.header[Header.Generation];
  };

  private hasEnoughAgreements = (entry: number): boolean => {
    if (!this.verifies) return true;
    const agreements = this.words[entry + Field.Agreements];
    const conflicts = this.words[entry + Field.Conflicts];
    if (agreements < this.options.trustAfter) return false;
    return conflicts === 0 || agreements >= RUN_AFTER_CONFLICT << (conflicts - 1);
  };

  /** Only two verdicts of one signature set can conflict. Between sets, it may be the signatures that changed. */
  private relabel = (entry: number, label: number): void => {
    const { words } = this;
    if (!this.isConfirmed(entry)) {
      if (!this.isShared(entry)) words[entry + Field.Conflicts] = 0;
    } else if (this.verifies && words[entry + Field.Conflicts] < MAX_CONFLICTS) words[entry + Field.Conflicts]++;
    this.startRun(entry, label);
  };

  private startRun = (entry: number, label: number): void => {
    this.words[entry + Field.Label] = label;
    this.words[entry + Field.Agreements] = 1;
    this.scheduleRecheck(entry, FIRST_GAP);
  };

  private scheduleRecheck = (entry: number, wanted: number, countdown: number = wanted): void => {
    const gap = Math.min(wanted, this.options.maxRecheckGap);
    this.words[entry + Field.Recheck] = (gap << GAP_SHIFT) | Math.max(1, Math.min(countdown, gap));
  };

  private tally = (entry: number, change: number): void => {
    if (this.isShared(entry)) this.header[Header.Shared] += change;
  };
}
