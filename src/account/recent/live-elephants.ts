import type { FlowRecord } from '../records/fields.js';

export type Elephant = Pick<
  FlowRecord,
  | 'start'
  | 'transport'
  | 'client_ip'
  | 'client_port'
  | 'server_ip'
  | 'server_port'
  | 'protocol'
  | 'application'
  | 'category'
  | 'hostname'
  | 'direction'
  | 'network'
  | 'end_reason'
  | 'service'
  | 'site'
  | 'asn'
  | 'owner'
> &
  Record<'packets' | 'bytes' | 'bytes_per_second', number>;

export const MAX_LIVE_ELEPHANTS = 4096;
/** An elephant is forgotten this long after its last report: it has ended, or its worker has died. */
const FORGET_SECONDS = 10;
/** Over a shorter time, a rate would be mostly noise. */
const LEAST_RATE_SECONDS = 0.5;

interface Followed {
  shown: Elephant;
  reportedAt: number;
  /** The last report's counts, which start again at each active time-out. */
  packets: number;
  bytes: number;
  /** Where the next rate is measured from. */
  markTime: number;
  markBytes: number;
}

/** The same whichever end is taken for the client, since that can change. */
function keyOf(flow: FlowRecord): string {
  const ends = [`${flow.client_ip} ${flow.client_port}`, `${flow.server_ip} ${flow.server_port}`];
  return `${flow.transport} ${flow.vlan} ${ends.sort()}`;
}

function identityOf(flow: FlowRecord): Omit<Elephant, 'start' | 'packets' | 'bytes' | 'bytes_per_second'> {
  const { transport, client_ip, client_port, server_ip, server_port } = flow;
  const { protocol, application, category, hostname, direction, network, service, site, asn, owner } = flow;
  const ends = { transport, client_ip, client_port, server_ip, server_port };
  const end_reason = flow.end_reason === 'active' ? null : flow.end_reason;
  return {
    ...ends,
    protocol,
    application,
    category,
    hostname,
    direction,
    network,
    end_reason,
    service,
    site,
    asn,
    owner,
  };
}

/** Until there is a second report, the rate is the average so far. */
function follow(flow: FlowRecord, now: number): Followed {
  const bytes = flow.client_bytes + flow.server_bytes;
  const seconds = Math.max(1, (Date.parse(flow.end) - Date.parse(flow.start)) / 1000);
  const counts = { packets: 0, bytes: 0 };
  const shown = { start: flow.start, ...identityOf(flow), ...counts, bytes_per_second: Math.round(bytes / seconds) };
  return { shown, reportedAt: now, ...counts, markTime: now, markBytes: bytes };
}

function advance(followed: Followed, flow: FlowRecord, now: number): void {
  const shown = Object.assign(followed.shown, identityOf(flow));
  const packets = flow.client_packets + flow.server_packets;
  const bytes = flow.client_bytes + flow.server_bytes;
  // Counts fall only when the report of an active time-out was lost.
  const hasFallen = packets < followed.packets || bytes < followed.bytes;
  shown.packets += hasFallen ? packets : packets - followed.packets;
  shown.bytes += hasFallen ? bytes : bytes - followed.bytes;
  followed.packets = flow.end_reason === null ? packets : 0;
  followed.bytes = flow.end_reason === null ? bytes : 0;
  followed.reportedAt = now;
  if (shown.end_reason !== null) shown.bytes_per_second = 0;
  else if (now - followed.markTime >= LEAST_RATE_SECONDS) {
    shown.bytes_per_second = Math.round((shown.bytes - followed.markBytes) / (now - followed.markTime));
    followed.markTime = now;
    followed.markBytes = shown.bytes;
  }
}

/** The elephants that live or have just ended, with their current rates. Times are in seconds. */
export class LiveElephants {
  /** In the order of their last reports. When it is full, the first gives way. */
  private readonly followed = new Map<string, Followed>();

  update(flow: FlowRecord, now: number): void {
    const key = keyOf(flow);
    const known = this.followed.get(key);
    const goesOn = known !== undefined && (known.shown.end_reason ?? 'evicted') === 'evicted';
    if (!goesOn && flow.client_packets + flow.server_packets === 0) return;
    const followed = goesOn ? known : follow(flow, now);
    advance(followed, flow, now);
    this.followed.delete(key);
    this.followed.set(key, followed);
    this.forget(now);
  }

  /** Fastest first. */
  list(now: number): Elephant[] {
    this.forget(now);
    const elephants = Array.from(this.followed.values(), ({ shown }) => ({ ...shown }));
    return elephants.sort((a, b) => b.bytes_per_second - a.bytes_per_second || b.bytes - a.bytes);
  }

  private forget(now: number): void {
    for (const [key, { reportedAt }] of this.followed) {
      if (this.followed.size <= MAX_LIVE_ELEPHANTS && now - reportedAt < FORGET_SECONDS) return;
      this.followed.delete(key);
    }
  }
}
