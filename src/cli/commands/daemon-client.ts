import { UsageError } from '../../base/errors.js';
import { formatEndpoint } from '../../base/format/table.js';
import type { HostPort } from '../../base/settings/values.js';
import { readToken } from '../../serve/api/access.js';
import { ApiClient } from '../../serve/api/client.js';
import { type SettingFlags, settingsFrom } from './options.js';

/** The flags of the commands that ask a running daemon. */
export interface ClientFlags extends SettingFlags {
  url?: string;
  tokenFile?: string;
}

function checkedUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url.origin + url.pathname.replace(/\/(metrics)?$/, '');
  throw new UsageError(`--url: expected a URL such as http://sensor1:10480, but got "${text}"`);
}

/** A daemon that listens on every address is asked on loopback. */
function urlOfListener({ host, port }: HostPort): string {
  const reachable = host === '' || host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  return `http://${formatEndpoint(reachable, port)}`;
}

export async function clientFor(flags: ClientFlags): Promise<ApiClient> {
  if (flags.url !== undefined && flags.listen !== undefined)
    throw new UsageError('--url and --listen both name the daemon; leave one out');
  const { metrics, api } = await settingsFrom(flags);
  const tokenFile = flags.tokenFile ?? api.token_file;
  const url = flags.url === undefined ? urlOfListener(metrics.listen) : checkedUrl(flags.url);
  return new ApiClient(url, tokenFile === null ? null : readToken(tokenFile));
}
