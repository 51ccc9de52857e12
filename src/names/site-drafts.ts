import { formatCount, formatQuantity, formatTable } from '../base/format/table.js';

// Signatures that would give sites an application, for the user to rename.

export const DRAFTED = 25;
const NAME_CHARS = 56;

export interface UnnamedSite {
  site: string;
  flows: number;
  bytes: number;
  /** The first few that were seen. */
  hostnames: string[];
}

export function draftApplication(domain: string): string[] {
  const name = domain
    .slice(0, NAME_CHARS)
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
  return [`- application: ${name || 'unnamed'}`, '  category: web', `  domains: [${domain}]`];
}

/** A signature file: the ranking as a comment, then the drafts. */
export function draftFile(title: string, ranking: string, drafts: string[][]): string {
  const advice =
    'Drafts follow. Rename them, try them with `flowsift check FILE`, and add the file to signatures.paths.';
  const heading = [title, '', ...ranking.split('\n'), '', advice].map((line) => `# ${line}`.trimEnd());
  return [heading, ...drafts].map((lines) => lines.join('\n')).join('\n\n');
}

/** For the sites of a running daemon. */
export function draftSites(sites: readonly UnnamedSite[]): string {
  if (sites.length === 0) return '# Every site that has been seen has an application.';
  const rows = sites.map(({ site, flows, bytes, hostnames }) => [
    site,
    formatCount(flows),
    formatQuantity(bytes, 'B'),
    hostnames.slice(0, 3).join(' '),
  ]);
  const ranking = formatTable(['SITE', 'FLOWS', 'BYTES', 'HOST NAMES'], rows, [1, 2]);
  return draftFile(
    'The heaviest sites with no application:',
    ranking,
    sites.map(({ site }) => draftApplication(site)),
  );
}
