import { loadSettings, type Override, parseOverride, type Settings } from '../config/settings.js';

/** The flags that stand for settings. */
export interface SettingFlags {
  config?: string;
  set?: string[];
  interface?: string[];
  queue?: string;
  workers?: string;
  flows?: string;
  listen?: string;
}

const SETTING_OF_FLAG = {
  interface: 'capture.interfaces',
  queue: 'inline.queue',
  workers: 'workers',
  flows: 'records.path',
  listen: 'metrics.listen',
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
