import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { UsageError } from '../../base/errors.js';
import type { Node } from '../topology.js';
import { canonicalMatch } from './address.js';
import { type Body, OfctlRest, RyuFailure } from './ofctl-rest.js';
import { formatMatch } from './ovs-flows.js';
import { type Change, type Entry, type Rule, type Switch, slotOf, TIMEOUT_MS } from './switch.js';

const WHOLE_COOKIE = 0xffff_ffff_ffff_ffffn;
const READ_ATTEMPTS = 4;
const READ_PAUSE_MS = 100;
/** Older releases print the NORMAL port as its number. */
const STEERING = /^SET_FIELD: \{eth_dst:([\da-f:]{17})\},OUTPUT:(NORMAL|4294967290)$/;

const whole = v.pipe(v.number(), v.integer());
const Flows = v.array(
  v.object({
    // Our cookies are below 2^53, so one that JSON rounds is never taken for ours.
    cookie: whole,
    table_id: whole,
    priority: whole,
    match: v.record(v.string(), v.fallback(v.union([v.string(), v.number()]), '?')),
    actions: v.optional(v.array(v.unknown()), []),
  }),
);
const Totals = v.array(v.object({ flow_count: whole }));
const Records = v.array(v.record(v.string(), v.unknown()));

class PartialList extends RyuFailure {}

/** Turns Ryu's failure to answer into null, and passes any other on. */
function unanswered(error: unknown): null {
  if (error instanceof RyuFailure) return null;
  throw error;
}

/** A switch behind Ryu's `ofctl_rest`, speaking OpenFlow 1.3. */
export class RyuSwitch implements Switch {
  readonly target: string;
  private readonly rest: OfctlRest;
  private readonly bridge: string;

  constructor(node: Node, url: URL, timeoutMs: number = TIMEOUT_MS) {
    if (node.dpid === null) {
      throw new UsageError(
        `${node.place}: ${JSON.stringify(node.name)} has no dpid, by which Ryu knows a switch; add it`,
      );
    }
    this.rest = new OfctlRest(url, BigInt(`0x${node.dpid}`), timeoutMs);
    this.target = `dpid ${node.dpid}`;
    this.bridge = /^\w[\w.-]*$/.exec(node.bridge ?? node.name)?.[0] ?? 'BRIDGE';
  }

  /** One action that Ryu cannot print fails a whole list, so other people's rules are asked for only when needed. */
  async read(cookie: bigint, wanted: readonly Rule[]): Promise<Entry[]> {
    await this.checkVersion();
    const own = await this.list({ cookie, cookie_mask: WHOLE_COOKIE });
    const held = new Set(own.map(slotOf));
    const missing = wanted.filter((rule) => !held.has(slotOf(rule)));
    const others: Entry[][] = [];
    for (const table of new Set(missing.map((rule) => rule.table))) {
      const all = await this.list({ table_id: table }).catch(unanswered);
      if (all) others.push(all);
      else for (const rule of missing) if (rule.table === table) others.push(await this.within(rule));
    }
    return [...own, ...others.flat().filter((entry) => entry.cookie !== cookie)];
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

  /** Ryu does not say which version it agreed on, but the keys of its answers differ by version. */
  private async checkVersion(): Promise<void> {
    const first = async (kind: string): Promise<Record<string, unknown>> =>
      (await this.rest.stats(kind, Records).catch(unanswered))?.[0] ?? {};
    const [totals, port] = [await first('aggregateflow'), await first('portdesc')];
    const tells = {
      '1.5': 'stats' in totals,
      '1.4': 'properties' in port,
      '1.0': 'curr' in port && !('curr_speed' in port),
    };
    const [version] = Object.entries(tells).find(([, holds]) => holds) ?? [];
    if (version === undefined) return;
    throw new Error(
      `the switch and Ryu agreed on OpenFlow ${version}, and steering needs 1.3; ` +
        `on the switch, run: ovs-vsctl set bridge ${this.bridge} protocols=OpenFlow13`,
    );
  }

  /** The entries that match no more than `rule` does, among which is any that holds its slot. */
  private async within(rule: Rule): Promise<Entry[]> {
    const filter = { table_id: rule.table, match: rule.match };
    if ((await this.count(filter)) === 0) return [];
    // Ryu selects by priority before it prints, so that avoids a failure to print, but not a list that is cut short.
    const entries = await this.list(filter)
      .catch((error) => (error instanceof PartialList ? null : this.list({ ...filter, priority: rule.priority })))
      .catch(unanswered);
    if (entries) return entries;
    throw new Error(
      `a rule that Ryu cannot print has ${formatMatch(rule)} or a narrower match, and could be replaced; ` +
        'remove it, or choose another --priority',
    );
  }

  /** Undefined where the controller offers no count. OpenFlow cannot count by priority. */
  private async count(filter: Body): Promise<number | undefined> {
    const totals = 'priority' in filter ? null : await this.rest.stats('aggregateflow', Totals, filter);
    // An empty answer means that the switch was too slow, and agrees with no list.
    return totals === null ? undefined : (totals[0]?.flow_count ?? Number.NaN);
  }

  /**
   * Ryu answers 200 with part of the list when the switch is slow. A list is believed when its length is the switch's
   * own count or, where there is no count, when it comes twice running.
   */
  private async list(filter: Body): Promise<Entry[]> {
    let previous: string | undefined;
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      if (attempt > 0) await sleep(attempt * READ_PAUSE_MS);
      const entries = await this.listOnce(filter);
      const count = await this.count(filter);
      const slots = entries.map(slotOf).sort().join('\n');
      if (count === undefined ? slots === previous : count === entries.length) return entries;
      previous = slots;
    }
    throw new PartialList('Ryu keeps listing only a part of its rules; try again when the switch is less busy');
  }

  private async listOnce(filter: Body): Promise<Entry[]> {
    const flows = await this.rest.stats('flow', Flows, filter);
    if (!flows) throw this.unknown();
    return flows.map(({ cookie, table_id, priority, match, actions }) => ({
      cookie: BigInt(cookie),
      table: table_id,
      priority,
      match: canonicalMatch(match),
      cacheMac: STEERING.exec(actions.join())?.[1] ?? null,
    }));
  }

  private async modify(command: string, { cookie, table, priority, match }: Entry, more: Body): Promise<void> {
    if (!(await this.rest.modify(command, { cookie, table_id: table, priority, match, ...more }))) throw this.unknown();
  }

  private unknown(): Error {
    return new Error(
      `Ryu does not know ${this.target}; check the dpid, and that "ovs-vsctl show" has the controller connected`,
    );
  }
}
