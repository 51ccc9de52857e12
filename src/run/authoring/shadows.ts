import { parsePrefix } from '../../base/net/address.js';
import { transportName } from '../../base/net/transports.js';
import { namedRules } from '../../names/signatures/compiler/compile.js';
import { bestFirst } from '../../names/signatures/compiler/compile-rules.js';
import type {
  ApplicationDefinition,
  Check,
  Library,
  Pattern,
  Range,
  Rule,
  Service,
} from '../../names/signatures/language/definition.js';

// A signature is shadowed when another wins everything that it could match. These tests are sound but
// not complete: rules that say the same in different words are caught by their examples instead.

type NamedRule = ReturnType<typeof namedRules>[number];
type BytesCheck = Extract<Check, { kind: 'bytes' }>;

const WHOLE_BYTE = 0xff;
const ANY_BYTES = '';

function isAnchoredBytes(check: Check): check is BytesCheck {
  return check.kind === 'bytes' && !check.negated && !check.relative && check.depth === 0 && check.offset >= 0;
}

function meaningOf(value: unknown): string {
  return JSON.stringify(value ?? null, (key, inner) => (key === 'place' ? undefined : inner));
}

/** Whether bytes that fit `narrow` always fit `wide`, which starts `shift` bytes later. */
function patternCovers(wide: Pattern, narrow: Pattern, shift: number): boolean {
  if (shift + wide.masks.length > narrow.masks.length) return false;
  return wide.masks.every(
    (mask, i) =>
      (mask & (narrow.masks[shift + i] ?? 0)) === mask && ((narrow.values[shift + i] ?? 0) & mask) === wide.values[i],
  );
}

function impliesCheck(narrow: Check, wide: Check): boolean {
  if (!isAnchoredBytes(wide) || !isAnchoredBytes(narrow)) return meaningOf(narrow) === meaningOf(wide);
  return narrow.patterns.every((pattern) =>
    wide.patterns.some((other) => patternCovers(other, pattern, wide.offset - narrow.offset)),
  );
}

/** A relative check means the same only after the same checks. */
function impliesAll(narrow: readonly Check[], wide: readonly Check[]): boolean {
  return wide.every((check, i) =>
    /"relative":true|"from":"here"/.test(meaningOf(check))
      ? meaningOf(wide.slice(0, i + 1)) === meaningOf(narrow.slice(0, i + 1))
      : narrow.some((other) => impliesCheck(other, check)),
  );
}

function portsCover(wide: readonly Range[], narrow: readonly Range[]): boolean {
  return (
    wide.length === 0 ||
    (narrow.length > 0 && narrow.every(([first, last]) => wide.some(([from, to]) => from <= first && last <= to)))
  );
}

function covers(wide: Rule, narrow: Rule): boolean {
  const memoryOf = ({ side, repeat, reply, same, changes }: Rule): string =>
    meaningOf([side, repeat, reply, same, changes]);
  return (
    narrow.transports.every((transport) => wide.transports.includes(transport)) &&
    (wide.side ?? narrow.side) === narrow.side &&
    (!wide.first || narrow.first) &&
    portsCover(wide.ports, narrow.ports) &&
    portsCover(wide.clientPorts, narrow.clientPorts) &&
    impliesAll(narrow.match, wide.match) &&
    ((wide.repeat === 1 && wide.reply === undefined) || memoryOf(wide) === memoryOf(narrow))
  );
}

/** Each run of up to three fixed bytes, with its offset. Rules are compared only if they share one. */
function fixedRuns({ offset }: BytesCheck, { values, masks }: Pattern, length: number): string[] {
  const starts = [...masks.keys()].filter(
    (i) => i + length <= masks.length && masks.slice(i, i + length).every((mask) => mask === WHOLE_BYTE),
  );
  return starts.map((i) => `${offset + i}:${values.slice(i, i + length)}`);
}

const RUN_LENGTHS = [3, 2, 1];

function shadowedRules(library: Library): string[] {
  const winners = new Map<string, NamedRule[]>();
  const found: string[] = [];
  for (const entry of bestFirst(namedRules(library))) {
    const checks = entry.rule.match.filter(isAnchoredBytes);
    const keys = checks.flatMap((check) =>
      RUN_LENGTHS.flatMap((length) => fixedRuns(check, check.patterns[0], length)),
    );
    const winner = [...keys, ANY_BYTES]
      .flatMap((key) => winners.get(key) ?? [])
      .find((other) => covers(other.rule, entry.rule));
    if (winner !== undefined) {
      found.push(
        `${entry.rule.place}: ${entry.name} is shadowed by ${winner.name} (${winner.rule.place}), which wins every message that it matches`,
      );
      continue;
    }
    const keyOf = (pattern: Pattern): string =>
      RUN_LENGTHS.flatMap((length) => fixedRuns(checks[0], pattern, length).slice(-1))[0] ?? ANY_BYTES;
    for (const key of new Set(checks[0]?.patterns.map(keyOf) ?? [ANY_BYTES])) {
      if (!winners.get(key)?.push(entry)) winners.set(key, [entry]);
    }
  }
  return found;
}

function serviceName({ transport, ports: [first, last] }: Service): string {
  return `${transportName(transport)}/${first === last ? first : `${first}-${last}`}`;
}

/** What an application claims, each as a key and in words. */
function claimsOf({
  domains,
  addresses,
  ports,
  asns = [],
  fallbackAsns = [],
}: ApplicationDefinition): [string, string][] {
  const services = ports.map(serviceName);
  const networks = [...asns, ...fallbackAsns].map((asn) => `AS${asn}`);
  const servers = addresses.flatMap((text) =>
    (services.length > 0 ? services : ['']).map((service): [string, string] => {
      const range = parsePrefix(text);
      return [`${range?.first}-${range?.last} ${service}`, `${text} ${service}`.trim()];
    }),
  );
  return [
    ...[...domains, ...networks, ...(addresses.length === 0 ? services : [])].map((text): [string, string] => [
      text,
      text,
    ]),
    ...servers,
  ];
}

function shadowedClaims({ builtIn, user }: Library): string[] {
  const owners = new Map<string, ApplicationDefinition>();
  const found: string[] = [];
  /** A public list overlaps other applications by the thousand, so it gets one line. */
  const folded = new Map<ApplicationDefinition, { line: string; more: number }>();
  for (const application of [...user.applications, ...builtIn.applications]) {
    for (const [key, words] of claimsOf(application)) {
      const owner = owners.get(key) ?? application;
      owners.set(key, owner);
      if (owner.name === application.name) continue;
      const line = `${application.place}: ${words} of ${application.name} is shadowed by ${owner.name} (${owner.place}), which lists it too`;
      const listed = [owner, application].find(({ domainFiles }) => domainFiles !== undefined);
      const fold = listed && folded.get(listed);
      if (listed === undefined) found.push(line);
      else if (fold === undefined) folded.set(listed, { line, more: 0 });
      else fold.more++;
    }
  }
  for (const [{ name }, { line, more }] of folded) {
    found.push(more === 0 ? line : `${line}; ${name} overlaps others in ${more} more`);
  }
  return found;
}

/** A line for each signature that can never win. */
export function findShadows(library: Library): string[] {
  return [...shadowedRules(library), ...shadowedClaims(library)];
}
