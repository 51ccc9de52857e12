import { UsageError } from '../../../base/errors.js';
import type { SourceDocument } from '../../../base/settings/validate.js';

// nDPI's custom rule files. A line is rules with commas between them, then `@` and a name:
//
//   tcp:8181,udp:5061-5062@Name    host:"example.com"@Name    ip:192.0.2.0/24:443@Name=1024    ipv6:[2001:db8::]/48@Name

const EXAMPLE = 'write it as in host:"example.com"@Name, ip:192.0.2.0/24@Name or tcp:8181@Name';
const ADDRESS = /^(?:\[([^\]]+)\]|([\d.]+))(\/\d+)?(?::(\d+))?$/;
const KINDS = new Set(['host', 'ip', 'ipv6', 'tcp', 'udp']);
const OTHER_KINDS = /^(nbpf|ja[34]\w*|\w+_risk_mask|trusted_issuer_dn|ndpifp|http_url)$/;

export function isProtosFile(path: string): boolean {
  return /\.txt$/i.test(path);
}

/** `My_Service=1024` becomes `my-service`. What follows the name is nDPI's own numbering. */
function nameOf(text: string): string {
  const [name] = text.split(/[=,#]/);
  return name
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\d.]+/gu, '-')
    .replace(/^-|-$/g, '');
}

/** The signature entries that say what one rule does. */
function entriesOf(kind: string, value: string, name: string, isProtocol: boolean): object[] {
  if (kind === 'host') return [{ application: name, domains: value.replace(/^"\^?|\$?"$/g, '') }];
  if (kind === 'tcp' || kind === 'udp') {
    const ports = `${kind}/${value}`;
    return isProtocol
      ? [{ protocol: name, ports }]
      : [
          { protocol: name, ports },
          { application: name, ports },
        ];
  }
  const [, ipv6, ipv4, length = '', ports] = ADDRESS.exec(value) ?? [];
  const host = ipv6 ?? ipv4;
  return [{ application: name, addresses: host === undefined ? value : host + length, ports }];
}

/** The file as a signature document. A port rule for one of `protocols` is a guess at that protocol, and names no application. */
export function translateProtos(
  text: string,
  path: string,
  protocols: ReadonlySet<string>,
): { document: SourceDocument; skipped: string[] } {
  const entries: object[] = [];
  const places: string[] = [];
  const skipped: string[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const place = `${path}:${index + 1}`;
    if (/^\s*(#|$)/.test(line)) continue;
    const lineKind = line.split(':', 1)[0].trim().toLowerCase();
    if (OTHER_KINDS.test(lineKind)) {
      skipped.push(`${place}: ${lineKind} rules have no meaning in flowsift, and are skipped`);
      continue;
    }
    const at = line.indexOf('@');
    const name = nameOf(line.slice(at + 1));
    if (at < 0 || name === '') throw new UsageError(`${place}: the rule has no @Name; ${EXAMPLE}`);
    for (const rule of line.slice(0, at).split(',')) {
      const colon = rule.indexOf(':');
      const kind = rule.slice(0, colon).trim().toLowerCase();
      if (colon < 0 || !KINDS.has(kind))
        throw new UsageError(`${place}: not a host, ip, ipv6, tcp or udp rule; ${EXAMPLE}`);
      for (const entry of entriesOf(kind, rule.slice(colon + 1).trim(), name, protocols.has(name))) {
        entries.push(entry);
        places.push(place);
      }
    }
  }
  return { document: { value: entries, place: ([entry]) => places[Number(entry)] ?? path }, skipped };
}
