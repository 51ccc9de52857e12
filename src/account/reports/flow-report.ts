import type { Ring } from '../../base/memory/ring.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { hasPorts, transportName } from '../../base/net/transports.js';
import { TimeFormat } from '../../base/time/format.js';
import {
  applicationIn,
  End,
  Flag,
  Float,
  Kind,
  Method,
  methodIn,
  portIn,
  protocolIn,
  Word,
} from '../../packets/flow/layout.js';
import { Note } from '../../packets/flow/notes.js';
import { Report, ReportFloat } from '../../packets/pipeline/flow-reporter.js';
import { type LabelNames, labelNames, type Naming } from './naming.js';
import { Network, Placement } from './networks.js';
import { readNotes, visibleOwner, visibleSite } from './service.js';

/** A view of one flow that a worker has put in a ring. It shows only what the privacy settings allow. */
export class FlowReport {
  label: LabelNames = { protocol: '', application: null, category: null };
  method: Method = Method.None;
  /** An `EndReason`, or less than 0 while the flow lives. */
  reason = 0;
  direction = 0;
  network: string | null = null;
  site: string | null = null;
  asn: number | null = null;
  owner: string | null = null;
  private message = 0;
  private notes: string[] = [];
  private readonly text: Buffer;
  private readonly placement: Placement;
  private readonly startTime = new TimeFormat();
  private readonly endTime = new TimeFormat();

  constructor(
    private readonly ring: Ring,
    private readonly naming: Naming,
  ) {
    this.text = Buffer.from(ring.bytes.buffer);
    this.placement = new Placement(naming.campus);
  }

  /** Moves the view to the report at this offset of the ring. */
  open(message: number): this {
    const { ring, naming } = this;
    this.message = message;
    this.notes = readNotes(this.text, message + 4 * Report.Words, message + ring.sizeOf(message));
    const guess = this.word(Report.Guess);
    const label = this.word(Word.Label);
    this.label = labelNames(naming.names, guess || protocolIn(label), applicationIn(label));
    this.method = guess === 0 ? methodIn(this.word(Word.Flags)) : Method.Port;
    this.reason = this.word(Report.Reason);
    const [client, server] = [this.addressAt(End.Client), this.addressAt(End.Server)];
    const { direction, network } = this.placement.of(ring.words, client, server);
    this.direction = direction;
    this.network = network === Network.Outside ? null : naming.networks[network];
    this.site = visibleSite(this.notes, naming.privacy);
    const owner = visibleOwner(naming, ring.words, client, server, direction);
    this.asn = naming.owners.asnOf(owner) >>> 0 || null;
    this.owner = naming.owners.nameOf(owner) || null;
    return this;
  }

  start(): string {
    return this.startTime.format(this.float(Float.FirstTime));
  }

  end(): string {
    return this.endTime.format(this.float(Float.LastTime));
  }

  /** The first packet that the counts hold. */
  periodStart(): string {
    return this.startTime.format(this.float(ReportFloat.PeriodStart));
  }

  previousEnd(): string | null {
    const time = this.float(ReportFloat.PreviousEnd);
    return time < 0 ? null : this.endTime.format(time);
  }

  /** In milliseconds. */
  roundTrip(end: End): number | null {
    return this.word(Report.ClientRoundTrip + end) / 1000 || null;
  }

  transport(): string {
    return transportName(this.word(Word.Kind) & Kind.TransportMask);
  }

  address(end: End): string {
    return this.naming.privacy.address(this.ring.words, this.addressAt(end), (this.word(Word.Kind) & Kind.Ipv6) !== 0);
  }

  port(end: End): number | null {
    return hasPorts(this.word(Word.Kind) & Kind.TransportMask) ? portIn(this.word(Word.Ports), this.side(end)) : null;
  }

  packets(end: End): number {
    return this.float(Float.Packets + 2 * this.side(end));
  }

  bytes(end: End): number {
    return this.float(Float.Bytes + 2 * this.side(end));
  }

  vlan(): number | null {
    return this.word(Word.Kind) >> Kind.VlanShift || null;
  }

  signature(): string | null {
    return this.naming.names.signature(this.word(Word.Signature)) || null;
  }

  hostname(): string | null {
    return this.naming.privacy.hostname(this.notes[Note.Hostname]);
  }

  note(note: Note): string | null {
    return this.notes[note] || null;
  }

  has(flag: Flag): boolean {
    return (this.word(Word.Flags) & flag) !== 0;
  }

  private word(index: number): number {
    return this.ring.words[(this.message >> 2) + index];
  }

  private float(index: number): number {
    return this.ring.floats[(this.message >> 3) + index];
  }

  private side(end: End): number {
    return (this.word(Word.Flags) & Flag.ClientSide) ^ end;
  }

  private addressAt(end: End): number {
    return (this.message >> 2) + Word.Address + ADDRESS_WORDS * this.side(end);
  }
}
