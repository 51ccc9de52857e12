import { type Command, Option } from 'commander';
import type { SimulateOptions } from '../../../steer/simulate/run.js';
import { examples } from '../help.js';
import { cacheCountOption, cacheSizeOption, perCacheOption, whole } from './flags.js';

const MOST_USERS = 5000;
const MOST_SEED = 2 ** 32 - 1;

export function defineSimulate(steer: Command): Command {
  return steer
    .command('simulate')
    .description('compare cache placements by replaying movement, on your campus or a built-in one')
    .option('--topology <file>', 'your campus, in YAML')
    .option('--associations <paths...>', 'association logs: plan on the first 90% and replay the rest')
    .option('--requests <file>', 'a CSV of user,ap,requests to draw movement from')
    .option('--users <count>', 'how many users to replay, at most', whole(1, MOST_USERS), 100)
    .addOption(cacheSizeOption())
    .addOption(perCacheOption())
    .addOption(cacheCountOption("the miss-aware plan's caches for each user, at most"))
    .addOption(
      new Option('--policy <name>', 'what a full cache evicts').choices(['lru', 'lfu', 'gdsf']).default('gdsf'),
    )
    .option('--seed <number>', 'the same seed gives the same results', whole(0, MOST_SEED), 1)
    .option('--json', 'print JSON in place of tables')
    .option('--plots <folder>', 'write SVG plots there')
    .addHelpText(
      'after',
      examples(
        'flowsift steer simulate --plots plots',
        'flowsift steer simulate --topology campus.yaml --associations logs/ --users 1000 --cache-mb 200',
      ),
    )
    .action(async (options: SimulateOptions) => {
      const { simulate } = await import('../../../steer/simulate/run.js');
      await simulate(options);
    });
}
