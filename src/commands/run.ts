import { tuneCompiler } from '../daemon/compiler-flags.js';
import { Daemon } from '../daemon/daemon.js';
import { createLog } from '../daemon/log.js';
import { UsageError } from '../errors.js';
import { loadSignatures } from '../signatures/load.js';
import { type SettingFlags, settingsFrom } from './options.js';

export interface RunFlags extends SettingFlags {
  demo?: boolean;
}

async function start(flags: RunFlags): Promise<Daemon> {
  if (flags.demo && flags.interface) throw new UsageError('--demo makes its own traffic; leave out either it or -i');
  const settings = await settingsFrom(flags);
  if (flags.demo) settings.capture.interfaces = [];
  else if (settings.capture.interfaces.length === 0) {
    throw new UsageError('no interface to capture on; give one with -i NAME (see `flowsift devices`), or try --demo');
  }
  const daemon = new Daemon(settings, await loadSignatures(settings.signatures.paths), createLog(settings.log));
  await daemon.start();
  tuneCompiler();
  return daemon;
}

export async function run(flags: RunFlags): Promise<void> {
  // The handlers come first, so that a signal during start-up waits its turn and does not kill the process.
  const stopRequested = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  const started = start(flags);
  process.on('SIGHUP', () =>
    started.then(
      (daemon) => daemon.reload(),
      () => {},
    ),
  );
  const daemon = await started;
  await stopRequested;
  await daemon.stop();
  // A record reader that has stalled would keep the event loop alive.
  process.exit(0);
}
