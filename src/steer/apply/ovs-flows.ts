import { canonicalMatch } from './address.js';
import { type Change, type Entry, ETHER_TYPE_IPV4, ETHER_TYPE_IPV6, type Match, PROTOCOL_TCP } from './switch.js';

// The flow syntax of ovs-ofctl(8), which leaves out a field that has its default value.
const DEFAULT_PRIORITY = 32768;
const SHORTHANDS = new Map<string, Match>([
  ['tcp', { dl_type: ETHER_TYPE_IPV4, nw_proto: PROTOCOL_TCP }],
  ['tcp6', { dl_type: ETHER_TYPE_IPV6, nw_proto: PROTOCOL_TCP }],
]);
const NOT_A_MATCH =
  /^((idle|hard)_timeout|importance|send_flow_rem|check_overlap|reset_counts|no_(packet|byte)_counts)\b/;
const STEERING = /^set_field:([\da-f:]{17})->eth_dst,NORMAL$/;

/** Reads the output of `dump-flows --no-stats --no-names`. */
export function parseFlows(dump: string): Entry[] {
  return dump
    .split('\n')
    .filter((line) => line.includes('actions='))
    .map(parseFlow);
}

function parseFlow(line: string): Entry {
  const [head, actions] = line.split('actions=');
  const fields: Record<string, string | number> = {};
  for (const word of head.split(/[\s,]+/)) {
    if (word === '' || NOT_A_MATCH.test(word)) continue;
    const [name, value = ''] = word.split('=');
    Object.assign(fields, SHORTHANDS.get(name) ?? { [name]: value });
  }
  const { cookie = 0, table = 0, priority = DEFAULT_PRIORITY, ...match } = fields;
  return {
    cookie: BigInt(cookie),
    table: Number(table),
    priority: Number(priority),
    match: canonicalMatch(match),
    cacheMac: STEERING.exec(actions.trim())?.[1] ?? null,
  };
}

export function formatMatch({ table, priority, match }: Entry): string {
  const [shorthand] =
    [...SHORTHANDS].find(([, { dl_type, nw_proto }]) => dl_type === match.dl_type && nw_proto === match.nw_proto) ?? [];
  const fields = Object.entries(match)
    .filter(([name]) => !shorthand || (name !== 'dl_type' && name !== 'nw_proto'))
    .map(([name, value]) => (value === '' ? name : `${name}=${value}`));
  return [`table=${table}`, `priority=${priority}`, ...(shorthand ? [shorthand] : []), ...fields].join(',');
}

/** The input of `add-flows`. A delete names the cookie, so it cannot take a rule that has changed hands. */
export function formatChange({ add, remove }: Change): string {
  return [
    ...remove.map((entry) => `delete_strict cookie=${entry.cookie}/-1,${formatMatch(entry)}\n`),
    ...add.map(
      (rule) => `add cookie=${rule.cookie},${formatMatch(rule)},actions=set_field:${rule.cacheMac}->eth_dst,NORMAL\n`,
    ),
  ].join('');
}
