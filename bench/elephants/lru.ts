import { NONE, SlotLists } from '../../src/base/memory/slot-list.js';
import type { Detector, Method } from './score.js';

interface Stage {
  entries: number;
  /** A flow moves to the next stage at this count. */
  promoteAt: number;
}

/**
 * LRU lists in a row. New flows enter the first; a full list forgets its bottom flow and the count.
 * Arrays indexed by flow stand in for the hash table: only flows on a list have any state.
 */
class StagedLru implements Detector {
  private readonly lists: SlotLists;
  private readonly used: Int32Array;
  private readonly stageOf: Int8Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly stages: readonly Stage[],
    private readonly threshold: number,
    flows: number,
  ) {
    this.lists = new SlotLists(stages.length, flows);
    this.used = new Int32Array(stages.length);
    this.stageOf = new Int8Array(flows).fill(NONE);
    this.counts = new Int32Array(flows);
  }

  count(flow: number): boolean {
    let stage = this.stageOf[flow];
    if (stage === NONE) {
      stage = 0;
      this.counts[flow] = 0;
    } else this.remove(flow);
    const count = ++this.counts[flow];
    while (count >= this.stages[stage].promoteAt) stage++;
    if (this.used[stage] === this.stages[stage].entries) this.remove(this.lists.first(stage));
    this.lists.append(stage, flow);
    this.used[stage]++;
    this.stageOf[flow] = stage;
    return count >= this.threshold;
  }

  holds(flow: number): boolean {
    return this.stageOf[flow] !== NONE && this.counts[flow] >= this.threshold;
  }

  private remove(flow: number): void {
    this.lists.remove(flow);
    this.used[this.stageOf[flow]]--;
    this.stageOf[flow] = NONE;
  }
}

export function lru(entries: number): Method {
  return ({ threshold, flows }) => new StagedLru([{ entries, promoteAt: Infinity }], threshold, flows);
}

/** Half the entries hold elephants. The rest are split evenly into stages, left at …, E/4, E/2 and E. */
export function landmarkLru(entries: number, stages = 1): Method {
  return ({ threshold, flows }) => {
    const landmark = Array.from({ length: stages }, (_, stage) => ({
      entries: Math.floor(entries / 2 / stages),
      promoteAt: threshold / 2 ** (stages - 1 - stage),
    }));
    return new StagedLru([...landmark, { entries: entries >> 1, promoteAt: Infinity }], threshold, flows);
  };
}
