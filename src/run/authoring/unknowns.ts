import { getDomain } from 'tldts';
import type { FlowRecord } from '../../account/records/fields.js';
import { type Opening, parseOpening } from '../../packets/pipeline/tracing.js';
import { bytesOf } from '../files/summary.js';
import { tellingStart } from './telling.js';

/** Groups past this many count only in the totals. */
export const MAX_GROUPS = 50_000;
const MAX_SAMPLES = 32;
/** Flows that open with the same bytes are one group, on whatever ports, once there are this many ports. */
const SCATTERED_PORTS = 3;
const SHARED_BYTES = 4;
const SHARED_TELLING_BYTES = 2;
const HOST_NAME = /^[a-z0-9_][a-z0-9_.-]*$/;
/** Their host names are questions, and not servers. */
const NAME_SERVICES = new Set(['dns', 'mdns', 'llmnr']);

interface Tally {
  flows: number;
  bytes: number;
  /** Host names, or the notes that `openingsOf` reads. */
  samples: string[];
}

export interface UnknownDomain extends Tally {
  kind: 'domain';
  domain: string;
}

export interface UnknownService extends Tally {
  kind: 'service';
  transport: string;
  /** Null for a transport without ports, and for flows that only their first bytes unite. */
  port: number | null;
}

export type Unknown = UnknownDomain | UnknownService;

/** Gathers what has no name: host names of no application by domain, and unknown protocols by server port. */
export class Unknowns {
  bytes = 0;
  flows = 0;
  private readonly groups = new Map<string, Unknown>();

  /** A CDN's name says little, so `isFallback` applications count as unnamed. */
  constructor(private readonly isFallback: (application: string) => boolean) {}

  add(record: FlowRecord): void {
    const { application, hostname, protocol, transport, server_port: port, opening } = record;
    if (application !== null && !this.isFallback(application)) return;
    const empty = { flows: 0, bytes: 0, samples: [] };
    if (protocol === 'unknown' || record.method === 'port') {
      this.count(`${transport}/${port}`, { kind: 'service', transport, port, ...empty }, record, opening);
    } else if (hostname !== null && HOST_NAME.test(hostname) && !NAME_SERVICES.has(protocol)) {
      const domain = application === null ? getDomain(hostname, { allowPrivateDomains: true }) : hostname;
      if (domain !== null) this.count(domain, { kind: 'domain', domain, ...empty }, record, hostname);
    }
  }

  /** Largest first. */
  ranked(): Unknown[] {
    const byOpening = new Map<unknown, Unknown[]>();
    for (const group of this.groups.values()) {
      const key = openingKey(group) ?? group;
      if (!byOpening.get(key)?.push(group)) byOpening.set(key, [group]);
    }
    return [...byOpening.values()]
      .flatMap((groups) => (groups.length < SCATTERED_PORTS ? groups : united(groups)))
      .sort((a, b) => b.bytes - a.bytes);
  }

  private count(key: string, fresh: Unknown, record: FlowRecord, sample: string | undefined): void {
    this.flows++;
    this.bytes += bytesOf(record);
    if (!this.groups.has(key) && this.groups.size < MAX_GROUPS) this.groups.set(key, fresh);
    const group = this.groups.get(key);
    if (group === undefined) return;
    group.flows++;
    group.bytes += bytesOf(record);
    if (sample !== undefined && group.samples.length < MAX_SAMPLES) group.samples.push(sample);
  }
}

export function openingsOf({ samples }: UnknownService): Opening[] {
  return samples.map(parseOpening);
}

/** The bytes that all of a service's flows open with, if there are such. */
function openingKey(group: Unknown): string | undefined {
  if (group.kind !== 'service' || group.samples.length === 0) return undefined;
  const openings = openingsOf(group).map(({ bytes }) => bytes);
  const start = openings[0].slice(0, Math.max(SHARED_BYTES, tellingStart(openings[0], SHARED_TELLING_BYTES).length));
  const isShared = start.length >= SHARED_BYTES && openings.every((bytes) => bytes.startsWith(start));
  return isShared ? `${group.transport} ${start}` : undefined;
}

function united(groups: Unknown[]): UnknownService {
  return {
    ...(groups[0] as UnknownService),
    port: null,
    flows: groups.reduce((sum, { flows }) => sum + flows, 0),
    bytes: groups.reduce((sum, { bytes }) => sum + bytes, 0),
    samples: groups.flatMap(({ samples }) => samples).slice(0, MAX_SAMPLES),
  };
}
