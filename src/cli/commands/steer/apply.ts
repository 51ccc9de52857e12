import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../../../base/errors.js';
import type { ApplyOptions } from '../../../steer/apply/index.js';
import { examples } from '../help.js';

/** "flow" in ASCII. */
const DEFAULT_COOKIE = 0x666c6f77;
const DEFAULT_PRIORITY = 40_000;
const MAX_PRIORITY = 0xffff;
/** Open vSwitch keeps table 254 for itself, and 255 means every table. */
const MAX_TABLE = 253;

export function defineApply(steer: Command): Command {
  return steer
    .command('apply')
    .description("put a plan's rules into the switches, or withdraw them")
    .requiredOption('--topology <file>', 'the campus, as YAML')
    .option('--plan <file>', 'the output of "steer plan --json"')
    .option('--addresses <file>', "a CSV of user,address, which overrides the plan's addresses")
    .addOption(new Option('--withdraw', 'remove every rule with our cookie').conflicts(['plan', 'addresses']))
    .option('--dry-run', 'show the difference and change nothing')
    .option('--ryu <url>', "go through Ryu's ofctl_rest in place of ovs-ofctl", httpUrl)
    .addOption(
      // Zero is the cookie of every rule that was given none.
      new Option('--cookie <n>', 'the number that marks our rules')
        .argParser(wholeNumber(1, Number.MAX_SAFE_INTEGER))
        .default(DEFAULT_COOKIE, `0x${DEFAULT_COOKIE.toString(16)}`),
    )
    .option('--priority <n>', "the rules' priority", wholeNumber(0, MAX_PRIORITY), DEFAULT_PRIORITY)
    .option('--table <n>', 'the flow table to put them in', wholeNumber(0, MAX_TABLE), 0)
    .addHelpText(
      'after',
      examples(
        'flowsift steer apply --topology campus.yaml --plan plan.json --addresses users.csv --dry-run',
        'flowsift steer apply --topology campus.yaml --plan plan.json --ryu http://127.0.0.1:8080',
        'flowsift steer apply --topology campus.yaml --withdraw',
      ),
    )
    .action(async (options: ApplyOptions & { withdraw?: boolean }) => {
      if (options.plan === undefined && !options.withdraw)
        throw new UsageError('nothing to do; give --plan or --withdraw');
      await (await import('../../../steer/apply/index.js')).apply(options);
    });
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^(\d+|0x[\da-f]+)$/i.test(text) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}, in decimal or as 0x….`);
  };
}

function httpUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.search) return url;
  throw new InvalidArgumentError('Give a URL such as http://127.0.0.1:8080, without a login or a query.');
}
