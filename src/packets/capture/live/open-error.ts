import { messageOf, UsageError, UserError } from '../../../base/errors.js';
import { linkOf, listDevices } from './links.js';

// `cap` passes on only libpcap's words, so the words are what both back ends are judged by.
const NO_PERMISSION = /permission|not permitted/i;
const NO_DEVICE = /no such device|doesn't exist/i;
const NO_MEMORY = /allocate memory|mmap|rx ring/i;
const BAD_FILTER = /^bad filter: (can't parse filter expression: )?/;

function noSuchInterface(name: string): string {
  const names = listDevices().map((device) => device.name);
  return `there is no interface ${JSON.stringify(name)}; choose one of ${names.join(', ')}`;
}

/** That the interface is missing or down, and what to do. */
export function absenceOf(name: string): string | undefined {
  const link = linkOf(name);
  if (link === undefined) return name === 'any' ? undefined : noSuchInterface(name);
  return link.state === 'down' ? `${name} is down; bring it up with "sudo ip link set ${name} up"` : undefined;
}

/** One line on why `name` did not open, and what to do. */
export function explainOpenError(name: string, filter: string, error: unknown): UserError {
  const cause = messageOf(error);
  if (BAD_FILTER.test(cause)) {
    const detail = cause.replace(BAD_FILTER, '');
    return new UsageError(`bad capture filter ${JSON.stringify(filter)}: ${detail}; see "man pcap-filter"`);
  }
  if (NO_PERMISSION.test(cause)) {
    return new UserError(`no permission to capture on ${name}; run with sudo, and add --user NAME to give up root`);
  }
  const absence = NO_DEVICE.test(cause) ? noSuchInterface(name) : absenceOf(name);
  if (absence !== undefined) return new UserError(absence);
  const advice = NO_MEMORY.test(cause) ? 'use a smaller capture buffer' : 'choose another from "flowsift devices"';
  return new UserError(`cannot capture on ${name}: ${cause}; ${advice}`);
}
