import { UsageError } from '../../base/errors.js';
import { loadSettings, type Override, parseOverride, type Settings } from '../../base/settings/settings.js';

/** The flags that stand for settings. */
export interface SettingFlags {
  config?: string;
  set?: string[];
  interface?: string[];
  queue?: string;
  workers?: string;
  flows?: string;
  listen?: string;
  user?: string;
}

export interface RunFlags extends SettingFlags {
  demo?: boolean;
}

const SETTING_OF_FLAG = {
  interface: 'capture.interfaces',
  queue: 'inline.queue',
  workers: 'workers',
  flows: 'records.path',
  listen: 'metrics.listen',
  user: 'user',
} as const;

/** Defaults, then the file, then `--set`, then the other flags. */
export async function settingsFrom(flags: SettingFlags): Promise<Settings> {
  const overrides: Override[] = await Promise.all((flags.set ?? []).map(parseOverride));
  for (const [flag, key] of Object.entries(SETTING_OF_FLAG)) {
    const value = flags[flag as keyof typeof SETTING_OF_FLAG];
    if (value !== undefined) overrides.push({ key, value, origin: `--${flag}` });
  }
  return loadSettings(flags.config, overrides);
}

export const NO_SOURCE = 'no interface to capture on; give one with -i NAME (see `flowsift devices`), or try --demo';

/** Leaves one source in the settings at most, and answers whether there is any. A flag wins over the file. */
export function chooseSource({ demo, interface: interfaces, queue }: RunFlags, { capture, inline }: Settings): boolean {
  if ([demo, interfaces, queue].filter((flag) => flag !== undefined).length > 1) {
    throw new UsageError('-i, --queue and --demo each say where packets come from; give one of them');
  }
  if (demo || queue !== undefined) capture.interfaces = [];
  if (demo || interfaces !== undefined) inline.queue = null;
  if (inline.queue !== null && capture.interfaces.length > 0) {
    throw new UsageError('capture.interfaces and inline.queue are both set; keep one, or choose with -i or --queue');
  }
  if (capture.interfaces.length === 0 && (demo || inline.queue !== null)) capture.filter = '';
  return demo || inline.queue !== null || capture.interfaces.length > 0;
}
