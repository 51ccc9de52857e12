import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../base/errors.js';
import { linkOf } from '../../packets/capture/live/links.js';
import { absenceOf } from '../../packets/capture/live/open-error.js';
import { type SettingFlags, settingsFrom } from './options.js';

/** At boot, a driver may still be loading, or udev renaming. */
const APPEAR_MS = 15_000;
const POLL_MS = 200;

/** Answers what went wrong, if anything. */
async function bringUp(name: string): Promise<string | undefined> {
  const deadline = performance.now() + APPEAR_MS;
  while (name !== 'any' && linkOf(name) === undefined && performance.now() < deadline) await sleep(POLL_MS);
  if (linkOf(name)?.state !== 'down') return absenceOf(name);
  const { status, error, stderr } = spawnSync('ip', ['link', 'set', 'dev', name, 'up'], { encoding: 'utf8' });
  if (status === 0) return undefined;
  return `cannot bring ${name} up (${error?.message ?? stderr.trim()}); that needs root and iproute2`;
}

/** Apart from the daemon, so that the daemon never holds CAP_NET_ADMIN for it. */
export async function linkUp(flags: SettingFlags): Promise<void> {
  const { capture } = await settingsFrom(flags);
  const problems = (await Promise.all(capture.interfaces.map(bringUp))).filter(Boolean);
  if (problems.length > 0) throw new UserError(problems.join('. '));
}
