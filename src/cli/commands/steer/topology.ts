import { type Command, Option } from 'commander';
import type { CacheSites } from '../../../steer/inputs/topology-draft.js';
import { examples } from '../help.js';

const CACHE_SITES: CacheSites[] = ['none', 'gateway', 'buildings', 'switches', 'all'];

export function defineTopology(steer: Command): Command {
  return steer
    .command('topology')
    .description('print a topology that clusters access points by their coordinates')
    .argument('<coordinates>', 'CSV of ap,x,y and optionally building; -1 is unknown')
    .addOption(
      new Option('--caches <where>', 'the nodes to mark as having a cache; with none, a plan may use any node')
        .choices(CACHE_SITES)
        .default('none'),
    )
    .addHelpText(
      'after',
      examples('flowsift steer topology aps.csv > campus.yaml', 'flowsift steer topology aps.csv --caches buildings'),
    )
    .action(async (path: string, options: { caches: CacheSites }): Promise<void> => {
      const { draftTopology } = await import('../../../steer/inputs/topology-draft.js');
      process.stdout.write(draftTopology(path, options));
    });
}
