import { accessSync, constants } from 'node:fs';
import { fileProblem, messageOf, UsageError, UserError } from '../../base/errors.js';
import { packagePath } from '../../base/paths.js';
import type { Settings } from '../../base/settings/settings.js';
import { loadBinding } from '../../packets/capture/live/binding.js';

/** As bits, from linux/capability.h. */
const enum Capability {
  NetBindService = 1 << 10,
  NetAdmin = 1 << 12,
  NetRaw = 1 << 13,
}
const FIRST_UNPRIVILEGED_PORT = 1024;

function neededCapabilities({ capture, inline, metrics: { listen } }: Settings): number {
  return (
    (capture.interfaces.length > 0 ? Capability.NetRaw : 0) |
    (inline.queue !== null ? Capability.NetAdmin : 0) |
    (listen.port > 0 && listen.port < FIRST_UNPRIVILEGED_PORT ? Capability.NetBindService : 0)
  );
}

/**
 * Becomes `settings.user`, if there is one, and answers false when only root could. Call it before a worker starts,
 * which inherits the capabilities, and before a file is opened, so that what works at the start works at a reload.
 */
export function becomeUser(settings: Settings): boolean {
  const { user } = settings;
  if (user === null) return true;
  const binding = loadBinding();
  const id = binding.userId(user);
  if (id < 0) throw new UsageError(`there is no user "${user}"; make one with "sudo useradd --system ${user}"`);
  if (id === process.geteuid?.()) return true;
  if (process.geteuid?.() !== 0) return false;
  try {
    binding.becomeUser(user, neededCapabilities(settings));
  } catch (error) {
    throw new UserError(`cannot become ${user} (${messageOf(error)}); that needs CAP_SETUID and CAP_SETGID`);
  }
  const worker = packagePath('dist/worker.js');
  try {
    accessSync(worker, constants.R_OK);
  } catch (error) {
    throw new UserError(`as ${user}, ${fileProblem('read', worker, error)}`);
  }
  return true;
}
