import { formatCount, formatQuantity, formatShare, formatTable } from '../../base/format/table.js';
import { DRAFTED, draftApplication, draftFile } from '../../names/site-drafts.js';
import type { Opening } from '../../packets/pipeline/tracing.js';
import { hexOf } from './describe.js';
import { isTelling, tellingStart } from './telling.js';
import { openingsOf, type Unknown, type UnknownService, type Unknowns } from './unknowns.js';

/** A byte belongs to a pattern when this share of the flows has it. */
const CONSENSUS = 0.8;
/** Of a lone flow only so many telling bytes are taken, since any further ones may be its own. */
const LONE_FLOW_BYTES = 4;
/** A draft needs this much evidence. Each telling byte counts one, as do a port and a size. */
const LEAST_EVIDENCE = 3;
const NAME_BYTES = 4;
const RANKED_BYTES = 24;

function consensusOf<Value>(values: readonly Value[]): Value | undefined {
  return values.find((value) => values.filter((other) => other === value).length >= CONSENSUS * values.length);
}

/** The bytes that most openings agree on, with gaps between them. */
function commonBytes(openings: readonly Opening[]): (number | undefined)[] {
  const samples = openings.map(({ bytes }) => (openings.length === 1 ? tellingStart(bytes, LONE_FLOW_BYTES) : bytes));
  const length = Math.max(0, ...samples.map((sample) => sample.length));
  const common = Array.from({ length }, (_, at) => consensusOf(samples.map((sample) => sample[at]))?.charCodeAt(0));
  return common.slice(0, common.findLastIndex((byte) => byte !== undefined) + 1);
}

/** A lone flow's size counts only if the pattern is its whole message. */
function commonSize(openings: readonly Opening[], patternBytes: number): number | undefined {
  const size = consensusOf(openings.map((opening) => opening.size));
  return openings.length > 1 || size === patternBytes ? size : undefined;
}

function patternOf(bytes: readonly (number | undefined)[]): string {
  return bytes.map((byte) => (byte === undefined ? '??' : hexOf(byte))).join(' ');
}

export function titleOf(group: Unknown): string {
  if (group.kind === 'domain') return group.domain;
  return group.port === null ? group.transport : `${group.transport}/${group.port}`;
}

/** Host names, or the openings' common pattern. */
export function evidenceOf(group: Unknown): string {
  if (group.kind === 'domain') return [...new Set(group.samples)].slice(0, 2).join(' ');
  const bytes = commonBytes(openingsOf(group));
  return patternOf(bytes.slice(0, RANKED_BYTES)) + (bytes.length > RANKED_BYTES ? ' …' : '');
}

function draftProtocol(service: UnknownService): string[] {
  const { transport, port } = service;
  const openings = openingsOf(service);
  const bytes = commonBytes(openings);
  const size = commonSize(openings, bytes.length);
  const telling = bytes.filter((byte) => byte !== undefined).filter(isTelling);
  if (telling.length + Number(port !== null) + Number(size !== undefined) < LEAST_EVIDENCE)
    return ['# Its flows have too little in common. If you know the server, name it by `addresses` and `ports`.'];
  return [
    `- protocol: ${transport}-${port ?? telling.slice(0, NAME_BYTES).map(hexOf).join('')}`,
    '  category: network',
    '  source: observed traffic',
    '  rules:',
    `    - transport: ${transport}`,
    ...(port === null ? [] : [`      ports: ${port}`]),
    '      match:',
    `        - hex: "${patternOf(bytes)}"${openings.length === 1 ? ' # From one flow only: check it against others.' : ''}`,
    ...(size === undefined ? [] : [`        - size: ${size}`]),
  ];
}

/** For the largest groups of a capture. */
export function draftSignatures(unknowns: Unknowns, linkBytes: number): string {
  const top = unknowns.ranked().slice(0, DRAFTED);
  if (top.length === 0) return '# Every flow that shows a host name or a payload has a name.';
  const rows = top.map((group) => [
    titleOf(group),
    formatCount(group.flows),
    formatQuantity(group.bytes, 'B'),
    formatShare(group.bytes, linkBytes),
    evidenceOf(group),
  ]);
  const title = `Not named: ${formatQuantity(unknowns.bytes, 'B')} (${formatShare(unknowns.bytes, linkBytes)}) in ${formatCount(unknowns.flows)} flows. The largest:`;
  const ranking = formatTable(
    ['DOMAIN OR PORT', 'FLOWS', 'BYTES', 'SHARE', 'HOST NAMES OR FIRST BYTES'],
    rows,
    [1, 2, 3],
  );
  const drafts = top.map((group) => [
    `# ${titleOf(group)}: ${formatQuantity(group.bytes, 'B')}`,
    ...(group.kind === 'domain' ? draftApplication(group.domain) : draftProtocol(group)),
  ]);
  return draftFile(title, ranking, drafts);
}
