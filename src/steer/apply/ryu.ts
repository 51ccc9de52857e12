import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { messageOf, UsageError } from '../../errors.js';
import type { Node } from '../topology.js';
import { canonicalMatch } from './address.js';
import { type Change, type Entry, type Switch, slotOf, TIMEOUT_MS } from './switch.js';

const WHOLE_COOKIE = 0xffff_ffff_ffff_ffffn;
const READ_ATTEMPTS = 4;
const READ_PAUSE_MS = 100;
const NOT_FOUND = 404;
/** Older releases print the NORMAL port as its number. */
const STEERING = /^SET_FIELD: \{eth_dst:([\da-f:]{17})\},OUTPUT:(NORMAL|4294967290)$/;

const whole = v.pipe(v.number(), v.integer());
const Flows = v.array(
  v.object({
    // Our cookies are below 2^53, so one that JSON rounds is never taken for ours.
    cookie: whole,
    table_id: whole,
    priority: whole,
    match: v.record(v.string(), v.union([v.string(), v.number()])),
    actions: v.optional(v.array(v.unknown()), []),
  }),
);
const Totals = v.array(v.object({ flow_count: whole }));

/** Ryu evaluates a body as a Python literal, so the type leaves out `true`, `false` and `null`. */
type Body = Record<string, bigint | number | Entry['match'] | Entry['match'][]>;

/** A switch behind Ryu's `ofctl_rest`, speaking OpenFlow 1.3. */
export class RyuSwitch implements Switch {
  readonly target: string;
  private readonly dpid: bigint;

  constructor(
    node: Node,
    private readonly url: URL,
    private readonly timeoutMs: number = TIMEOUT_MS,
  ) {
    if (node.dpid === null) {
      throw new UsageError(
        `${node.place}: ${JSON.stringify(node.name)} has no dpid, by which Ryu knows a switch; add it`,
      );
    }
    this.dpid = BigInt(`0x${node.dpid}`);
    this.target = `dpid ${node.dpid}`;
  }

  /**
   * Ryu answers 200 with part of the list when the switch is slow. A list is believed when its length is the switch's
   * own count or, where the controller offers no count, when it comes twice running.
   */
  async read(): Promise<Entry[]> {
    let previous: string | undefined;
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      await sleep(attempt * READ_PAUSE_MS);
      const entries = await this.list();
      const totals = await this.stats('aggregateflow', Totals);
      const slots = entries.map(slotOf).sort().join('\n');
      if (totals ? totals[0]?.flow_count === entries.length : slots === previous) return entries;
      previous = slots;
    }
    throw new Error('Ryu keeps listing only a part of its rules; try again when the switch is less busy');
  }

  /** Ryu answers 200 even when the switch refuses, so only reading back tells what happened. */
  async write({ add, remove }: Change): Promise<void> {
    // Without cookie_mask the cookie is ignored, and other people's rules go too.
    for (const entry of remove) await this.modify('delete_strict', entry, { cookie_mask: WHOLE_COOKIE });
    for (const rule of add) {
      await this.modify('add', rule, {
        actions: [
          { type: 'SET_FIELD', field: 'eth_dst', value: rule.cacheMac },
          { type: 'OUTPUT', port: 'NORMAL' },
        ],
      });
    }
  }

  private async list(): Promise<Entry[]> {
    const flows = await this.stats('flow', Flows);
    if (!flows) throw this.unknown();
    return flows.map(({ cookie, table_id, priority, match, actions }) => ({
      cookie: BigInt(cookie),
      table: table_id,
      priority,
      match: canonicalMatch(match),
      cacheMac: STEERING.exec(actions.join())?.[1] ?? null,
    }));
  }

  private async stats<T>(kind: string, schema: v.GenericSchema<unknown, T>): Promise<T | null> {
    const text = await this.request(`${kind}/${this.dpid}`);
    if (text === null) return null;
    try {
      return v.parse(schema, JSON.parse(text)[String(this.dpid)]);
    } catch {
      throw new Error(`the answer from ${this.url.origin} is not ofctl_rest's; check --ryu`);
    }
  }

  private async modify(command: string, { cookie, table, priority, match }: Entry, more: Body): Promise<void> {
    const body = encode({ dpid: this.dpid, cookie, table_id: table, priority, match, ...more });
    if ((await this.request(`flowentry/${command}`, body)) === null) throw this.unknown();
  }

  /** Null stands for 404. */
  private async request(path: string, body?: string): Promise<string | null> {
    const url = `${this.url.origin}${this.url.pathname.replace(/\/$/, '')}/stats/${path}`;
    const post = body ? { method: 'POST', body, headers: { 'content-type': 'application/json' } } : {};
    try {
      const response = await fetch(url, { ...post, redirect: 'error', signal: AbortSignal.timeout(this.timeoutMs) });
      const text = await response.text();
      if (response.ok) return text;
      if (response.status === NOT_FOUND) return null;
      throw new Error(`status ${response.status}`);
    } catch (error) {
      const { name, cause } = error as Error;
      const reason =
        name === 'TimeoutError' ? `no answer within ${this.timeoutMs / 1000} s` : messageOf(cause ?? error);
      throw new Error(`${url}: ${reason}; check that Ryu is running ofctl_rest`);
    }
  }

  private unknown(): Error {
    return new Error(`Ryu does not know ${this.target}; check the dpid, and that the switch is connected`);
  }
}

/** JSON in which 64-bit integers keep every digit. */
function encode(body: Body): string {
  const members = Object.entries(body).map(
    ([key, value]) => `"${key}":${typeof value === 'bigint' ? value : JSON.stringify(value)}`,
  );
  return `{${members.join(',')}}`;
}
