import { messageOf, UsageError, UserError } from '../../base/errors.js';
import type { Node, Topology } from '../topology.js';
import { formatMatch } from './ovs-flows.js';
import { commit, difference, isEmpty } from './reconcile.js';
import type { Change, Rule, Switch } from './switch.js';

const SWITCHES_AT_ONCE = 8;

export interface Rollout {
  readonly topology: Topology;
  /** A node that is not here is to have none of our rules. */
  readonly rules: ReadonlyMap<Node, () => Rule[]>;
  readonly cookie: bigint;
  readonly dryRun: boolean;
  /** Throws a `UsageError` if the node does not say how to reach its switch. */
  connect(node: Node): Switch;
  print(line: string): void;
  warn(line: string): void;
}

interface Job {
  readonly node: Node;
  readonly device: Switch;
  /** Set once the switch has been read. */
  change?: Change;
  failure?: string;
}

/** Shows what differs on every switch, then changes each. One that fails does not stop the others. */
export async function rollOut(rollout: Rollout): Promise<void> {
  const { cookie, print } = rollout;
  const wanted = (node: Node): Rule[] => rollout.rules.get(node)?.() ?? [];
  const jobs = jobsOf(rollout);
  await attempt(jobs, async (job) => {
    const rules = wanted(job.node);
    const present = await job.device.read(cookie, rules);
    // A switch that answers counts from here on, whether or not it has client ports.
    job.change = { add: [], remove: [] };
    job.change = difference(present, rules, cookie);
  });
  const changing = jobs.filter((job): job is Job & { change: Change } => !!job.change && !isEmpty(job.change));
  for (const { node, change } of changing) print(describe(node, change));
  if (!rollout.dryRun) await attempt(changing, (job) => commit(job.device, job.change, wanted(job.node), cookie));
  conclude(jobs, rollout);
}

/** Nodes without client ports are visited too, since they may hold rules from when they had some. */
function jobsOf({ topology, connect }: Rollout): Job[] {
  const jobs = new Map<string, Job>();
  for (const node of topology.nodes.filter(hasClients)) {
    const device = connect(node);
    const other = jobs.get(device.target)?.node;
    if (other) {
      const names = `${JSON.stringify(other.name)} and ${JSON.stringify(node.name)}`;
      throw new UsageError(`${node.place}: ${names} are the same switch; list its client_ports under one node`);
    }
    jobs.set(device.target, { node, device });
  }
  for (const node of topology.nodes.filter((node) => !hasClients(node))) {
    try {
      const device = connect(node);
      if (!jobs.has(device.target)) jobs.set(device.target, { node, device });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  if (jobs.size === 0) throw new UsageError('no node names a switch; give each a bridge, or a dpid for --ryu');
  return [...jobs.values()];
}

function hasClients(node: Node): boolean {
  return node.clientPorts.length > 0;
}

async function attempt<T extends Job>(jobs: readonly T[], step: (job: T) => Promise<void>): Promise<void> {
  const queue = jobs.values();
  const work = async (): Promise<void> => {
    for (const job of queue) {
      await step(job).catch((error) => {
        job.failure = messageOf(error);
      });
    }
  };
  await Promise.all(Array.from({ length: SWITCHES_AT_ONCE }, work));
}

function describe(node: Node, { add, remove }: Change): string {
  return [
    `${node.name}: ${add.length} to add, ${remove.length} to remove`,
    ...remove.map((entry) => `  - ${formatMatch(entry)} -> ${entry.cacheMac ?? 'other actions'}`),
    ...add.map((rule) => `  + ${formatMatch(rule)} -> ${rule.cacheMac} (${rule.user} to ${rule.cache})`),
  ]
    .map((line) => line.replace(/\p{Cc}/gu, '?'))
    .join('\n');
}

function conclude(jobs: readonly Job[], { rules, dryRun, print, warn }: Rollout): void {
  const anyReached = jobs.some((job) => job.change);
  const matters = (job: Job): boolean => hasClients(job.node) || !!job.change || (!anyReached && rules.size === 0);
  const names = (some: Job[]): string => some.map(({ node }) => node.name).join(', ');
  const skipped = jobs.filter((job) => !matters(job));
  if (skipped.length > 0 && rules.size === 0) warn(`not reached, and without client_ports: ${names(skipped)}`);

  const failed = jobs.filter((job) => job.failure !== undefined && matters(job));
  const done = jobs.flatMap(({ change, failure }) => (change && failure === undefined ? [change] : []));
  const [added, removed] = (['add', 'remove'] as const).map((side) => done.reduce((sum, c) => sum + c[side].length, 0));
  if (added + removed === 0 && failed.length === 0) print('Nothing to change.');
  else if (dryRun) print(`Dry run: ${added} to add, ${removed} to remove; nothing was changed.`);
  else if (added + removed > 0) print(`${added} added, ${removed} removed, and read back.`);

  for (const { node, failure } of failed) warn(`${node.name}: ${failure}`);
  if (failed.length > 0) {
    throw new UserError(`${failed.length} of ${jobs.length - skipped.length} switches failed: ${names(failed)}`);
  }
}
