import { messageOf } from '../../../base/errors.js';
import type { Backend, OpenInterface } from './backend.js';
import { framesLostByDriver, type Link, linkOf } from './links.js';
import { StallDetector } from './stall.js';

export interface InterfaceStats {
  name: string;
  up: boolean;
  /** From a stall until the sockets that were opened for it are seen to work. */
  isStalled: boolean;
  /** As `Backend.dropped` has it. */
  dropped: number;
  /** Frames that the interface or its driver lost. */
  interfaceDropped: number;
  reopens: number;
  stalls: number;
}

export type ChangeListener = (name: string, state: 'up' | 'down' | 'stalled', cause?: string) => void;

export const CHECK_INTERVAL_MS = 250;
const MAX_BACKOFF_MS = 5000;
/** Longer than it takes to notice a stall, so that one that comes back at once is shown without a break. */
const PROBATION_MS = 6000;

/** Keeps one interface open through outages and stalls, and its counters rising across them. */
export class WatchedInterface {
  private capture: OpenInterface | undefined;
  private detector = new StallDetector();
  /** The link as it was when opened. Pseudo-devices such as `any` have none. */
  private opened: Link | undefined;
  private broken = false;
  private up = false;
  private reopens = 0;
  private stalls = 0;
  private stalledUntil = 0;
  private interfaceDropped = 0;
  private lostByDriver = 0;
  private backoffMs = CHECK_INTERVAL_MS;
  private retryAt = 0;

  constructor(
    readonly name: string,
    private readonly backend: Backend,
    private readonly onChange: ChangeListener,
  ) {}

  start(): void {
    this.lostByDriver = framesLostByDriver(this.name);
    this.open();
    this.up = true;
  }

  /** In place of `start`, for an interface that is down or missing. `check` opens it when it can. */
  expect(absence: string): void {
    this.lostByDriver = framesLostByDriver(this.name);
    this.opened = { index: 0, state: 'down' };
    this.broken = true;
    this.onChange(this.name, 'down', absence);
  }

  check(): void {
    const link = linkOf(this.name);
    if (link) this.countDriverLosses();
    // Opening it again one check after the failure lets the workers read what the sockets still held.
    if ((this.broken || this.hasStalled()) && !this.reopen(link)) return;
    const isRemoved = this.opened !== undefined && link?.index !== this.opened.index;
    const failure = isRemoved ? 'the interface was removed' : this.capture?.failure();
    const outage = link?.state === 'down' ? 'the interface went down' : undefined;
    this.broken = failure !== undefined;
    this.report(failure ?? outage ?? (link?.state === 'no carrier' ? 'no carrier' : undefined));
  }

  stats(): InterfaceStats {
    const { name, up, interfaceDropped, reopens, stalls } = this;
    const dropped = this.backend.dropped(name);
    return { name, up, isStalled: performance.now() < this.stalledUntil, dropped, interfaceDropped, reopens, stalls };
  }

  close(): void {
    this.capture?.close();
    this.capture = undefined;
    this.up = false;
  }

  /** The old sockets close only once the new ones are open, so that no frame passes between them uncounted. */
  private open(): void {
    const link = linkOf(this.name);
    const capture = this.backend.open(this.name);
    this.capture?.close();
    this.capture = capture;
    this.detector = new StallDetector();
    this.opened = link;
  }

  private reopen(link: Link | undefined): boolean {
    const absent = this.opened && (!link || link.state === 'down');
    if (absent || performance.now() < this.retryAt) return false;
    try {
      this.open();
    } catch (error) {
      // There may be no memory for two sets of buffers.
      this.close();
      if (this.backoffMs === CHECK_INTERVAL_MS) this.onChange(this.name, 'down', `cannot reopen: ${messageOf(error)}`);
      this.backoffMs = Math.min(2 * this.backoffMs, MAX_BACKOFF_MS);
      this.retryAt = performance.now() + this.backoffMs;
      return false;
    }
    this.backoffMs = CHECK_INTERVAL_MS;
    this.reopens++;
    return true;
  }

  private hasStalled(): boolean {
    const stuck = this.detector.check(this.capture?.sockets() ?? [], performance.now());
    if (stuck === 0) return false;
    this.broken = true;
    this.stalls++;
    this.stalledUntil = performance.now() + PROBATION_MS;
    this.onChange(this.name, 'stalled', `the kernel has ${stuck} frames for it that do not come out`);
    return true;
  }

  /** An interface that is made again starts its counters anew, which shows as a step backwards. */
  private countDriverLosses(): void {
    const lost = framesLostByDriver(this.name);
    this.interfaceDropped += Math.max(0, lost - this.lostByDriver);
    this.lostByDriver = lost;
  }

  private report(problem: string | undefined): void {
    const up = problem === undefined;
    if (up === this.up) return;
    this.up = up;
    this.onChange(this.name, up ? 'up' : 'down', problem);
  }
}
