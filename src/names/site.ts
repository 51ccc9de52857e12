import { getDomain } from 'tldts';
import { Memo } from '../base/memory/memo.js';

/** Letters, digits, hyphens and underscores, and a last label that starts with a letter, as no address has. */
const HOST_NAME = /^(?:\*\.)?((?:[a-z0-9_-]+\.)+[a-z][a-z0-9-]*)$/;
const REGISTRIES = { extractHostname: false, validateHostname: false, detectIp: false };
const WITH_HOSTS = { ...REGISTRIES, allowPrivateDomains: true };

/** A long flow is reported every second, so answers are kept. */
const MAX_KNOWN = 16384;
const known = new Memo<string | null>(MAX_KNOWN);

function findSite(hostname: string): string | null {
  const name = HOST_NAME.exec(hostname)?.[1];
  return name === undefined ? null : (getDomain(name, WITH_HOSTS) ?? getDomain(name, REGISTRIES));
}

/**
 * The registrable domain of a lower-case host name, by the public suffix list. A customer of a listed host is a site of
 * its own, as `alice.github.io` is, and so is the host itself.
 */
export function siteOf(hostname: string): string | null {
  return known.get(hostname, findSite);
}
