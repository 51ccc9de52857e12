import { formatCount } from '../export/table.js';
import { loadSignatures } from '../signatures/load.js';
import { type SettingFlags, settingsFrom } from './options.js';

/** Loads the settings and signatures as `run` would, with `files` as further signatures. */
export async function check(files: string[], flags: SettingFlags): Promise<void> {
  const settings = await settingsFrom(flags);
  const { counts } = await loadSignatures([...settings.signatures.paths, ...files]);
  const sizes = Object.entries(counts).map(([kind, count]) => `${formatCount(count)} ${kind}`);
  console.log(`Settings and signatures are valid: ${sizes.join(', ')}.`);
}
