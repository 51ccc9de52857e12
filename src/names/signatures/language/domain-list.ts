import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { isIP } from 'node:net';
import { fileProblem, UsageError } from '../../../base/errors.js';
import { decodeText } from '../../../base/settings/text-file.js';
import { LIMITS } from '../limits.js';
import { asDomain } from './parse-values.js';

// Lists of domains as blockers and resolvers keep them. One file may mix the forms.
//
//   a.example    *.a.example    0.0.0.0 a.example b.example    ||a.example^    address=/a.example/0.0.0.0

const COMMENT = /^(?:[#!;]|\/\/|\[adblock|$)/i;
const TRAILING_COMMENT = /\s+[#!;].*/;
const HOSTS_LINE = /^([\da-f.:]+)(?:%\w+)?\s+([^#]+)/i;
/** Any other option narrows a rule to a part of the domain's traffic. */
const ADBLOCK_DOMAIN = /^\|\|([^^]+)\^\|?(?:\$(?:important|all))?$/;
/** Exceptions, and rules for URLs or for parts of a page. They name no domain, but belong in a list. */
const ADBLOCK_OTHER = /^(?:@@|\||\/.*[/*^$])|^[\w.,~*-]*#[@?$%]?#/;
const DNSMASQ_LINE = /^(?:address|server|local)=\/(.+)\/[^/]*$/;
/** What every hosts file says of the machine itself, beside names without a dot. */
const LOCAL_NAME = /^localhost\d?\.|\.localdomain\d?$/i;
const ADVICE = 'give one domain a line, or a hosts, Adblock or dnsmasq file';

export interface DomainList {
  domains: string[];
  /** Tells of all the lines that were skipped. */
  warning?: string;
}

function textOf(path: string, place: string): string {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a regular file; name a list');
    if (stats.size > LIMITS.listBytes)
      throw new Error(`it is larger than ${LIMITS.listBytes / 2 ** 20} MiB; use a shorter list`);
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`${place}: ${fileProblem('read domains from', path, error)}`);
  }
  // A comment in some old code page must not cost the whole list. Zeros are left for `decodeText` to judge.
  return decodeText(isUtf8(bytes) || bytes.includes(0) ? bytes : Buffer.from(bytes.toString()), path);
}

/** The names on a line, unchecked. Nothing if it has none of the forms. */
function namesOn(line: string): string[] | undefined {
  const [, address, hosts] = HOSTS_LINE.exec(line) ?? [];
  if (address !== undefined && isIP(address) !== 0) {
    return hosts.split(/\s+/).filter((name) => name.includes('.') && !LOCAL_NAME.test(name) && name !== address);
  }
  const marked = ADBLOCK_DOMAIN.exec(line) ?? DNSMASQ_LINE.exec(line);
  if (marked !== null) return line.startsWith('|') ? [marked[1]] : marked[1].split('/');
  if (line === 'localhost' || LOCAL_NAME.test(line)) return [];
  // A bare word is more likely a heading than a top-level domain, which is written `.example`.
  return line.slice(0, -1).includes('.') ? [line] : undefined;
}

/** `place` is where a signature file names the list. */
export function readDomainList(path: string, place: string): DomainList {
  const domains = new Set<string>();
  let firstSkipped = 0;
  let skipped = 0;
  let foreign = 0;
  for (const [index, text] of textOf(path, place).split('\n').entries()) {
    const line = text.trim();
    if (COMMENT.test(line)) continue;
    const found =
      line.length > LIMITS.listLine ? undefined : namesOn(line.replace(TRAILING_COMMENT, ''))?.map(asDomain);
    for (const domain of found ?? []) if (domain !== undefined) domains.add(domain);
    if (domains.size > LIMITS.domains) {
      throw new UsageError(`${path}:${index + 1}: more than ${LIMITS.domains} domains; use a shorter list`);
    }
    if (found !== undefined && !found.includes(undefined)) continue;
    firstSkipped ||= index + 1;
    skipped++;
    if (!ADBLOCK_OTHER.test(line)) foreign++;
  }
  if (skipped > 0 && (domains.size === 0 || foreign > domains.size)) {
    throw new UsageError(`${path}:${firstSkipped}: not a list of domains, though ${place} names it as one; ${ADVICE}`);
  }
  if (domains.size === 0) return { domains: [], warning: `${path}: the list has no domains` };
  const lines = skipped === 1 ? 'this line is' : `this line and ${skipped - 1} more are`;
  const warning =
    skipped === 0 ? undefined : `${path}:${firstSkipped}: ${lines} skipped, for not naming a whole domain`;
  return { domains: [...domains], warning };
}
