// The only file of the study that calls the product's detector.

import { mix } from '../../src/base/memory/hash.js';
import type { Settings } from '../../src/base/settings/settings.js';
import { Packet } from '../../src/packets/decode/packet.js';
import { ElephantDetector } from '../../src/packets/elephants/detector.js';
import { type ElephantOptions, OsfLlru } from '../../src/packets/elephants/osf-llru.js';
import type { Method } from './score.js';

type Tuning = Partial<Omit<ElephantOptions, 'entries'>>;

function table(entries: number, tuning: Tuning = {}): OsfLlru {
  return new OsfLlru({ entries, landmark: entries >> 1, beta: 0.5, survivals: 3, ...tuning });
}

/** The product's table, with the paper's parameters unless told. */
export function osfLlru(entries: number, tuning: Tuning = {}): Method {
  return ({ threshold }) => {
    const elephants = table(entries, tuning);
    elephants.threshold = threshold;
    return {
      count: (flow: number): boolean => elephants.count(mix(flow), mix(~flow), 1),
      holds: (flow: number): boolean => elephants.count(mix(flow), mix(~flow), 0),
    };
  };
}

function arrayBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, field) => sum + arrayBytes(field), 0);
}

/** What the product's table really allocates. */
export function osfLlruBytes(entries: number): number {
  return arrayBytes(table(entries));
}

/** A detector for each worker. Flows are spread by their hash, and all workers know the whole link's traffic. */
export class Workers {
  private readonly detectors: ElephantDetector[];
  private readonly packet = new Packet();
  private tick = 0;

  constructor(settings: Settings['elephants'], count: number) {
    this.detectors = Array.from({ length: count }, () => new ElephantDetector(settings, 0));
  }

  /** Packets in a row of one flow are counted at once, as merged frames are. */
  count(flow: number, packets: number, bytes: number): boolean {
    const { packet, detectors } = this;
    packet.secondHash = mix(~flow);
    packet.hash = mix(flow);
    packet.frames = packets;
    packet.wireBytes = bytes;
    return detectors[(packet.secondHash >>> 1) % detectors.length].count(packet, 0);
  }

  /** As in the pipeline, the threshold moves once a second, and with every batch of the first second. */
  advance(tick: number, linkTraffic: number): void {
    for (const detector of this.detectors) {
      if (tick > this.tick || detector.isFirstSecond(tick)) detector.advance(tick, linkTraffic);
    }
    this.tick = tick;
  }
}
