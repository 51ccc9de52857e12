import type { Settings } from '../../src/base/settings/settings.js';
import { LINK_SECONDS, type Link, SLOTS_PER_SECOND } from './border-traffic.js';
import { Workers } from './product.js';

export interface LinkScore {
  /** Flows with `elephants.share` of an interval's true total. A flow counts in each interval by itself. */
  elephants: number;
  found: number;
  /** Flagged flows with at least half of that true threshold, but not all of it. */
  near: number;
  /** Flagged flows with less than half. */
  wrong: number;
}

/** Plays the link to the product's detectors, and compares what they flag in each interval with exact counts. */
export function scoreLink(link: Link, settings: Settings['elephants'], workerCount: number): LinkScore {
  const { starts, flows, packets, packetBytes } = link;
  const workers = new Workers(settings, workerCount);
  const inBytes = settings.unit === 'bytes';
  const slotsInInterval = settings.interval * SLOTS_PER_SECOND;
  const sizes = new Uint32Array(link.flowCount);
  const isFlagged = new Uint8Array(link.flowCount);
  const score = { elephants: 0, found: 0, near: 0, wrong: 0 };

  function playSlot(slot: number): number {
    let traffic = 0;
    for (let train = starts[slot]; train < starts[slot + 1]; train++) {
      const flow = flows[train];
      const bytes = packets[train] * packetBytes[train];
      const size = inBytes ? bytes : packets[train];
      sizes[flow] += size;
      traffic += size;
      if (workers.count(flow, packets[train], bytes)) isFlagged[flow] = 1;
    }
    return traffic;
  }

  function judge(threshold: number): void {
    for (let flow = 0; flow < sizes.length; flow++) {
      if (sizes[flow] >= threshold) {
        score.elephants++;
        score.found += isFlagged[flow];
      } else if (isFlagged[flow]) score[sizes[flow] >= threshold / 2 ? 'near' : 'wrong']++;
    }
    sizes.fill(0);
    isFlagged.fill(0);
  }

  for (let slot = 0, total = 0, totalBefore = 0; slot < LINK_SECONDS * SLOTS_PER_SECOND; slot++) {
    workers.advance(Math.floor(slot / SLOTS_PER_SECOND), total);
    total += playSlot(slot);
    if ((slot + 1) % slotsInInterval !== 0) continue;
    judge(settings.share * (total - totalBefore));
    totalBefore = total;
  }
  return score;
}
