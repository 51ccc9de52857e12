import { Ring } from '../../base/memory/ring.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { applicationIn, Flag, Float, protocolIn, Word } from '../../packets/flow/layout.js';
import { Report } from '../../packets/pipeline/flow-reporter.js';
import type { RecentFlows } from '../recent/recent-flows.js';
import { Direction, reversed } from '../reports/direction.js';
import { FlowReport } from '../reports/flow-report.js';
import type { Naming } from '../reports/naming.js';
import { Placement } from '../reports/networks.js';
import { BASES, type Basis, readNotes, serverName, visibleOwner, visibleSite } from '../reports/service.js';
import { Hosts } from './hosts.js';
import { type LabelRow, LabelRows, type TrafficRow } from './label-rows.js';
import { addRoundTrip, RoundTrips } from './round-trips.js';
import { ServiceSeries } from './service-series.js';
import { addTally, emptyTally, isUsed, type Tally } from './tally.js';
import { UnnamedSites } from './unnamed-sites.js';

export type { TrafficRow };

export interface ServiceRow extends Tally {
  service: string;
  basis: Basis;
}

/** How many of each have a row of their own. */
export interface TrafficLimits {
  labels: number;
  sites: number;
  owners: number;
  hosts: number;
  servicesOfHost: number;
}

/** The workers' usage reports, added up by label, by service and by host. Each gets every byte at once, so they agree. */
export class Traffic {
  readonly series: Record<Basis, ServiceSeries>;
  readonly hosts: Hosts;
  readonly roundTrips = new RoundTrips();
  readonly unnamed = new UnnamedSites();
  private readonly labels: LabelRows;
  private readonly ring: Ring;
  private readonly report: FlowReport;
  private readonly text: Buffer;
  private readonly placement: Placement;
  /** The series of whatever gave the last name that `serviceOf` answered. */
  private basis: ServiceSeries;

  constructor(
    memory: SharedArrayBuffer,
    private readonly naming: Naming,
    limits: TrafficLimits,
    readonly recent: RecentFlows,
  ) {
    this.ring = new Ring(memory);
    this.report = new FlowReport(this.ring, naming);
    this.text = Buffer.from(memory);
    this.placement = new Placement(naming.campus);
    this.labels = new LabelRows(limits.labels, naming);
    this.hosts = new Hosts(limits.hosts, limits.servicesOfHost, naming);
    this.series = {
      application: new ServiceSeries(limits.labels),
      site: new ServiceSeries(limits.sites),
      owner: new ServiceSeries(limits.owners),
      protocol: new ServiceSeries(limits.labels),
    };
    this.basis = this.series.protocol;
  }

  /** Counts the reports that wait, `most` at most. Answers true when more may wait. */
  collect(most = Number.POSITIVE_INFINITY): boolean {
    const { ring } = this;
    for (let left = most; left > 0; left--) {
      const message = ring.peek();
      if (message < 0) return false;
      this.count(message);
      ring.release(message);
    }
    return true;
  }

  /** Time passes, in a live run. `now` is in Unix seconds. */
  reach(now: number): void {
    this.hosts.second = Math.floor(now);
    this.recent.reach(now);
  }

  /** Makes what is counted so far weigh less in the contest for room. */
  age(seconds: number): void {
    for (const table of [...Object.values(this.series), this.unnamed, this.hosts]) table.age(seconds);
  }

  recover(deadThread: number): void {
    this.ring.recover(deadThread);
  }

  rows(byNetwork = true): TrafficRow[] {
    return this.labels.list(byNetwork);
  }

  services(): ServiceRow[] {
    const rowsOf = (basis: Basis): ServiceRow[] =>
      this.series[basis].rows().map(([service, tally]) => {
        const row = { service, basis, ...emptyTally() };
        addTally(row, tally);
        return row;
      });
    return BASES.flatMap(rowsOf).filter(isUsed);
  }

  private count(message: number): void {
    const { words, floats } = this.ring;
    const at = message >> 2;
    const flags = words[at + Word.Flags];
    const side = flags & Flag.ClientSide;
    const client = at + Word.Address + ADDRESS_WORDS * side;
    const server = at + Word.Address + ADDRESS_WORDS * (side ^ 1);
    const { direction, network } = this.placement.of(words, client, server);
    const sent = floats[(message >> 3) + Float.Bytes + 2 * side];
    const received = floats[(message >> 3) + Float.Bytes + 2 * (side ^ 1)];
    const flows = (flags & Flag.Counted) === 0 ? 1 : 0;
    const service = this.serviceOf(message, client, server, flows, sent + received);
    const row = this.labels.rowOf(words[at + Word.Label], network);
    const firstDirection = side === 0 ? direction : reversed(direction);
    this.add(row.tally, message, firstDirection);
    this.add(this.basis.tallyFor(service, sent + received), message, firstDirection);
    if (flows === 1) this.addRoundTrips(row, at);
    const isInbound = direction === Direction.In;
    const bytesIn = isInbound ? sent : received;
    const bytesOut = isInbound ? received : sent;
    if (direction !== Direction.Transit)
      this.hosts.add(words, isInbound ? server : client, network, service, flows, bytesIn, bytesOut);
    const period = this.recent.current;
    const packets = floats[(message >> 3) + Float.Packets] + floats[(message >> 3) + Float.Packets + 2];
    if (sent + received > period.floor) this.recent.add(this.report.open(message));
    else period.lump(service, flows, packets, bytesIn, bytesOut);
  }

  /** `direction` is that of side 0. */
  private add(tally: Tally, message: number, direction: number): void {
    const { words, floats } = this.ring;
    const at = message >> 3;
    const flags = words[(message >> 2) + Word.Flags];
    if ((flags & Flag.Counted) === 0) tally.flows++;
    if ((flags & Flag.NewElephant) !== 0) tally.elephants++;
    tally.packets[direction] += floats[at + Float.Packets];
    tally.bytes[direction] += floats[at + Float.Bytes];
    tally.packets[reversed(direction)] += floats[at + Float.Packets + 2];
    tally.bytes[reversed(direction)] += floats[at + Float.Bytes + 2];
  }

  private addRoundTrips(row: LabelRow, at: number): void {
    const client = this.ring.words[at + Report.ClientRoundTrip];
    const server = this.ring.words[at + Report.ServerRoundTrip];
    if (client > 0) addRoundTrip(row.histogram('client', this.roundTrips), client);
    if (server > 0) addRoundTrip(row.histogram('server', this.roundTrips), server);
  }

  /** The application, else the site, else the owner, else the protocol. A site is also noted as unnamed. */
  private serviceOf(message: number, client: number, server: number, flows: number, bytes: number): string {
    const { ring, naming, series } = this;
    const label = ring.words[(message >> 2) + Word.Label];
    this.basis = series.application;
    if (applicationIn(label) !== 0) return naming.names.application(applicationIn(label)).name;
    const notes = readNotes(this.text, message + 4 * Report.Words, message + ring.sizeOf(message));
    const site = visibleSite(notes, naming.privacy);
    this.basis = series.site;
    if (site !== null) {
      this.unnamed.add(site, naming.privacy.hostname(serverName(notes)), flows, bytes);
      return site;
    }
    const owner = visibleOwner(naming, ring.words, client, server, this.placement.direction);
    this.basis = owner === 0 ? series.protocol : series.owner;
    if (owner !== 0) return naming.owners.nameOf(owner);
    return naming.names.protocol(ring.words[(message >> 2) + Report.Guess] || protocolIn(label)).name;
  }
}
