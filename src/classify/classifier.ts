import { Answer, type SsipCache } from '../cache/ssip-cache.js';
import { Counter } from '../counters.js';
import { hasPorts, type Packet } from '../decode/packet.js';
import type { Dissector } from '../dissect/dissector.js';
import { NameSource } from '../dissect/findings.js';
import { applicationIn, Flag, labelOf, Method, protocolIn, Word } from '../flow/layout.js';
import type { Context } from './context.js';
import { Evidence } from './evidence.js';
import { Field, Mark } from './inspection.js';
import { Inspector } from './inspector.js';
import { BUDGET, PayloadReader } from './payload.js';
import { ServerCache } from './server-cache.js';

export interface ClassifierOptions {
  /** On a cache hit, still read the flow's name, and believe it over the cache. */
  checkHits: boolean;
  /** Seconds after which a flow is settled with whatever label it has. */
  verdictTimeout: number;
}

export interface ClassifierListener {
  /** The flow's label is settled, or has changed since it was. */
  settled(flow: number): void;
  /** The classifier is about to rely on what other flows told before this one began. */
  consulting(flow: number): void;
}

/** Cache, then signatures, then verdict. The label is in the flow table at every step. */
export class Classifier {
  private readonly evidence: Evidence;
  private readonly inspector: Inspector;
  private readonly payload: PayloadReader;
  private readonly servers: ServerCache;

  constructor(
    private readonly context: Context,
    cache: SsipCache,
    dissectors: readonly Dissector[],
    private readonly options: ClassifierOptions,
    private readonly listener: ClassifierListener,
  ) {
    this.evidence = new Evidence(context);
    this.inspector = new Inspector(context, dissectors, this.evidence);
    this.payload = new PayloadReader(context, this.inspector);
    this.servers = new ServerCache(context, cache);
  }

  start(flow: number): void {
    const { inspections, openings, table } = this.context;
    inspections.begin(flow, this.context.generation);
    openings.begin(2 * flow);
    openings.begin(2 * flow + 1);
    table.raise(flow, Flag.Inspected);
    const answer = hasPorts(table.transport(flow)) ? this.servers.lookUp(flow) : Answer.Miss;
    if (answer === Answer.Miss) return;
    const { label } = this.servers;
    inspections.set(flow, Field.CachedLabel, label);
    table.setLabel(flow, protocolIn(label), applicationIn(label), Method.Cache);
    if (answer === Answer.Hit) this.trust(flow, protocolIn(label));
  }

  /** For each packet of an Inspected flow. */
  inspect(flow: number, side: number, packet: Packet): void {
    if (!this.payload.read(flow, side, packet)) return;
    const { inspector } = this;
    const { inspections } = this.context;
    if (inspector.hasNews) {
      inspector.hasNews = false;
      this.relabel(flow);
    }
    const isSpent = inspections.get(flow, Field.Spent) >= BUDGET;
    if (!inspections.has(flow, Mark.Concluded)) {
      if (!isSpent && !this.isDecided(flow)) return;
      this.conclude(flow);
    }
    const isWatched = inspections.get(flow, Field.Dissector) !== 0 && !inspections.has(flow, Mark.Dissected);
    if (!isWatched || (isSpent && !inspector.isWatchedForLife(flow))) this.stop(flow);
  }

  review(flow: number, age: number): void {
    if (age >= this.options.verdictTimeout || this.context.inspections.has(flow, Mark.Concluded)) this.settle(flow);
  }

  /** The flow is about to leave the table. */
  finish(flow: number): void {
    const { table, inspections } = this.context;
    if (table.has(flow, Flag.Inspected)) {
      if (!inspections.has(flow, Mark.Concluded)) this.conclude(flow);
      this.stop(flow);
    }
    if (table.has(flow, Flag.Pending)) this.settle(flow);
  }

  /** The protocol that the server's port suggests. It goes in a record as a marked guess, and nowhere else. */
  guess(flow: number): number {
    const { table, matcher } = this.context;
    if (table.method(flow) !== Method.None && table.method(flow) !== Method.Port) return 0;
    return matcher.protocolOfPort(table.transport(flow), table.port(flow, table.clientSide(flow) ^ 1));
  }

  /** A hit needs no signature scan. Its dissector may still run. */
  private trust(flow: number, protocol: number): void {
    const { inspections, matcher } = this.context;
    inspections.mark(flow, Mark.Trusted);
    inspections.set(flow, Field.Protocol, protocol);
    const id = matcher.dissectorOf(protocol);
    if (id !== 0 && this.readsHits(id)) {
      inspections.set(flow, Field.Dissector, id);
      return;
    }
    inspections.mark(flow, Mark.Concluded);
    this.context.table.lower(flow, Flag.Inspected);
    if (applicationIn(this.servers.label) !== 0) this.settle(flow);
  }

  /** Other flows depend on a lifelong dissector. A costly one is worth its time only for the name in a record. */
  private readsHits(dissector: number): boolean {
    const { inspector } = this;
    if (inspector.isLifelong(dissector)) return true;
    return this.options.checkHits && (!inspector.isCostly(dissector) || this.context.findings.detailed);
  }

  private isDecided(flow: number): boolean {
    const { inspections } = this.context;
    if (inspections.get(flow, Field.Protocol) === 0 || inspections.has(flow, Mark.Tentative)) return false;
    if (inspections.get(flow, Field.LooksLeft) > 0) return false;
    if (inspections.get(flow, Field.Dissector) === 0 || inspections.has(flow, Mark.Dissected)) return true;
    return inspections.has(flow, Mark.ClientRead) && (this.isNamed(flow) || this.inspector.isWatchedForLife(flow));
  }

  private isNamed(flow: number): boolean {
    return this.context.inspections.get(flow, Field.NameSource) !== NameSource.None;
  }

  /** Whether the flow's own bytes say all that such a flow can say. Only then may they teach or overrule the cache. */
  private isFirstHand(flow: number): boolean {
    const { inspections, table } = this.context;
    if (inspections.has(flow, Mark.Trusted | Mark.Tentative)) return false;
    if (this.isNamed(flow)) return true;
    if (inspections.get(flow, Field.Protocol) === 0) {
      return table.has(flow, Flag.Synchronised) && inspections.get(flow, Field.Spent) >= BUDGET;
    }
    return (
      inspections.get(flow, Field.Dissector) === 0 ||
      (inspections.has(flow, Mark.ClientRead) && table.has(flow, Flag.RoleProved))
    );
  }

  /** The flow's own name, else the rule's application, else the server's. A fallback yields to any other. */
  private applicationOf(flow: number): number {
    const { inspections, matcher } = this.context;
    const named = inspections.get(flow, Field.NameApplication);
    if (named !== 0 && !matcher.isFallback(named)) return named;
    return (
      inspections.get(flow, Field.RuleApplication) ||
      this.servers.applicationByAddress(flow) ||
      this.servers.applicationByPort(flow) ||
      named
    );
  }

  /** With no protocol to go with it, an application that is known only by its port is a guess. */
  private methodOf(flow: number, protocol: number, application: number): Method {
    if (protocol !== 0) return Method.Signature;
    if (application === 0) return Method.None;
    return this.servers.applicationByAddress(flow) === 0 ? Method.Port : Method.Signature;
  }

  private relabel(flow: number): void {
    const { inspections, table } = this.context;
    const cached = inspections.get(flow, Field.CachedLabel);
    const protocol = inspections.get(flow, Field.Protocol);
    if (cached !== 0 && !this.isFirstHand(flow) && (protocol === 0 || protocol === protocolIn(cached))) {
      table.setLabel(flow, protocolIn(cached), applicationIn(cached), Method.Cache);
    } else {
      const application = this.applicationOf(flow);
      table.setLabel(flow, protocol, application, this.methodOf(flow, protocol, application));
    }
    if (!table.has(flow, Flag.Pending)) this.announce(flow);
  }

  private conclude(flow: number): void {
    const { inspections, table, counters } = this.context;
    inspections.mark(flow, Mark.Concluded);
    this.relabel(flow);
    const cached = inspections.get(flow, Field.CachedLabel);
    const label = labelOf(inspections.get(flow, Field.Protocol), this.applicationOf(flow));
    if (this.isFirstHand(flow) && !inspections.has(flow, Mark.Reloaded)) {
      if (cached !== 0) counters[label === cached ? Counter.CacheAgreed : Counter.CacheDisagreed]++;
      const isNews = cached !== 0 || protocolIn(label) !== 0;
      if (isNews && hasPorts(table.transport(flow)) && table.has(flow, Flag.RoleProved)) {
        this.servers.learn(flow, label, inspections.get(flow, Field.Generation));
      }
    } else if (inspections.has(flow, Mark.Trusted) && inspections.get(flow, Field.NameSource) === NameSource.Request) {
      counters[Counter.CacheAgreed]++;
    }
    if (this.isNamed(flow) && table.has(flow, Flag.Pending)) this.settle(flow);
  }

  /** Stops waiting for a better label. One may still come. */
  settle(flow: number): void {
    const { table } = this.context;
    table.lower(flow, Flag.Pending);
    // A flow that has shown nothing yet may still be known by its server's address.
    if (table.get(flow, Word.Label) === 0) this.relabel(flow);
    else this.announce(flow);
  }

  private announce(flow: number): void {
    const label = this.context.table.get(flow, Word.Label);
    const isCached = this.context.table.method(flow) === Method.Cache && applicationIn(label) !== 0;
    if (!this.isNamed(flow) && !isCached) {
      this.listener.consulting(flow);
      this.evidence.apply(flow);
    }
    this.listener.settled(flow);
  }

  private stop(flow: number): void {
    const { openings, table } = this.context;
    table.lower(flow, Flag.Inspected);
    openings.release(2 * flow);
    openings.release(2 * flow + 1);
  }
}
