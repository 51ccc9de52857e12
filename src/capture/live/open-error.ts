import { messageOf, UsageError, UserError } from '../../errors.js';
import { linkOf, listDevices } from './links.js';

// `cap` passes on only libpcap's words, so the words are what both back ends are judged by.
const NO_PERMISSION = /permission|not permitted/i;
const NO_DEVICE = /no such device|doesn't exist/i;
const NO_MEMORY = /allocate memory|mmap|rx ring/i;
const BAD_FILTER = /^bad filter: (can't parse filter expression: )?/;

/** One line on why `name` did not open, and what to do. */
export function explainOpenError(name: string, filter: string, error: unknown): UserError {
  const cause = messageOf(error);
  const link = linkOf(name);
  if (BAD_FILTER.test(cause)) {
    const detail = cause.replace(BAD_FILTER, '');
    return new UsageError(`bad capture filter ${JSON.stringify(filter)}: ${detail}; see "man pcap-filter"`);
  }
  if (NO_PERMISSION.test(cause)) {
    const grant = `sudo setcap cap_net_raw=ep ${process.execPath}`;
    return new UserError(`no permission to capture on ${name}; run with sudo, or grant it once with "${grant}"`);
  }
  if (NO_DEVICE.test(cause) || (!link && name !== 'any')) {
    const names = listDevices().map((device) => device.name);
    return new UserError(`there is no interface ${JSON.stringify(name)}; choose one of ${names.join(', ')}`);
  }
  if (link?.state === 'down') return new UserError(`${name} is down; bring it up with "sudo ip link set ${name} up"`);
  const advice = NO_MEMORY.test(cause) ? 'use a smaller capture buffer' : 'choose another from "flowsift devices"';
  return new UserError(`cannot capture on ${name}: ${cause}; ${advice}`);
}
