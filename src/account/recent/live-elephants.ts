import { Flag } from '../../packets/flow/layout.js';
import { Ledger, Span } from '../../packets/report/layout.js';
import { type FlowRecord, RECORD_FIELDS } from '../records/fields.js';
import type { FlowReport } from '../reports/flow-report.js';
import { PERIOD_SECONDS } from './recent-flows.js';

export const MAX_LIVE_ELEPHANTS = 4096;
/** An elephant is listed for this long after its end, and the list can be given as it was this long ago. */
const MEMORY_SECONDS = 10;
const SHOWN = [
  ...(['start', 'transport', 'client_ip', 'client_port', 'server_ip', 'server_port'] as const),
  ...(['protocol', 'application', 'category', 'hostname', 'direction', 'network', 'end_reason'] as const),
  ...(['service', 'site', 'asn', 'owner'] as const),
];

type Shown = Pick<FlowRecord, (typeof SHOWN)[number]>;
type Counts = { packets: number; bytes: number };
export type Elephant = Shown & Counts & { bytes_per_second: number };

interface Followed {
  id: number;
  shown: Shown;
  /** Of its whole life, and of the part before a full table last pushed it out. */
  total: Counts;
  earlier: Counts;
  slices: (Counts & { second: number })[];
  /** The `until` at its last report. */
  heardAt: number;
}

/** The same whichever end is taken for the client, since that can change. */
function keyOf(flow: Shown, vlan: number | null): string {
  const ends = [`${flow.client_ip} ${flow.client_port}`, `${flow.server_ip} ${flow.server_port}`];
  return `${flow.transport} ${vlan} ${ends.sort()}`;
}

function asOf({ shown, total, slices }: Followed, until: number): Elephant {
  const sum = (count: keyof Counts, from: number): number =>
    slices.reduce((all, slice) => all + (slice.second >= from ? slice[count] : 0), 0);
  const rate = (sum('bytes', until - PERIOD_SECONDS) - sum('bytes', until)) / PERIOD_SECONDS;
  return {
    ...shown,
    packets: total.packets - sum('packets', until),
    bytes: total.bytes - sum('bytes', until),
    bytes_per_second: shown.end_reason === null ? Math.round(rate) : 0,
  };
}

/** The elephants that live or have just ended. Their counts end where those of `RecentFlows` do. */
export class LiveElephants {
  /** In the order of their last reports. When it is full, the first gives way. */
  private readonly followed = new Map<string, Followed>();
  private until = 0;

  /** One that is silent for longer than `idleSeconds` has ended, though its worker may have died before it could tell. */
  constructor(private readonly idleSeconds: number) {}

  add(report: FlowReport): void {
    if (!report.has(Flag.Elephant)) return;
    const shown = Object.fromEntries(
      SHOWN.map((name) => [name, RECORD_FIELDS[name].read(report, Span.Slice)]),
    ) as Shown;
    const [key, id] = [keyOf(shown, report.vlan()), report.ledger(Ledger.Id)];
    const last = this.followed.get(key);
    const known = last?.id === id || last?.shown.end_reason === 'evicted' ? last : undefined;
    const earlier = (known?.id === id ? known.earlier : known?.total) ?? { packets: 0, bytes: 0 };
    const total = {
      packets: earlier.packets + report.ledger(Ledger.Packets),
      bytes: earlier.bytes + report.ledger(Ledger.Bytes),
    };
    const slices = known?.slices.filter(({ second }) => Math.abs(second - this.until) <= MEMORY_SECONDS) ?? [];
    const second = report.second();
    const slice = slices.find((other) => other.second === second) ?? { second, packets: 0, bytes: 0 };
    if (!slices.includes(slice)) slices.push(slice);
    slice.packets += report.allPackets(Span.Slice);
    slice.bytes += report.allBytes(Span.Slice);
    shown.start = known?.shown.start ?? shown.start;
    this.followed.delete(key);
    this.followed.set(key, { id, shown, total, earlier, slices, heardAt: this.until });
    if (this.followed.size > MAX_LIVE_ELEPHANTS) this.followed.delete(this.followed.keys().next().value as string);
  }

  /** All traffic before this Unix second has been added. */
  reach(until: number): void {
    if (until === this.until) return;
    for (const [key, followed] of this.followed) {
      followed.heardAt ||= until;
      const patience = MEMORY_SECONDS + (followed.shown.end_reason === null ? this.idleSeconds : 0);
      if (Math.abs(until - followed.heardAt) >= patience) this.followed.delete(key);
    }
    this.until = until;
  }

  /** Fastest first, as of the Unix second `asked` if that is one of the last few. */
  list(asked: number = this.until): Elephant[] {
    const until = Math.min(this.until, Math.max(asked, this.until - MEMORY_SECONDS + PERIOD_SECONDS));
    const elephants = Array.from(this.followed.values(), (followed) => asOf(followed, until));
    return elephants
      .filter(({ packets }) => packets > 0)
      .sort((a, b) => b.bytes_per_second - a.bytes_per_second || b.bytes - a.bytes);
  }
}
