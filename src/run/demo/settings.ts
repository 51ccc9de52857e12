import { packagePath } from '../../base/paths.js';
import type { Settings } from '../../base/settings/settings.js';
import { NETWORKS, prefixesOf } from './networks.js';

/** Tells the daemon the demo's owners, and its networks unless the user has named others. */
export function addDemoSettings({ owners, networks }: Settings): void {
  owners.paths.unshift(packagePath('config/demo/owners.csv'));
  if (Object.keys(networks.named).length > 0) return;
  networks.named = Object.fromEntries(Object.entries(NETWORKS).map(([name, network]) => [name, prefixesOf(network)]));
}
