// Which flowsift is measured, under which Node.js, and beside what.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Command, Option } from 'commander';
import { UsageError } from '../src/base/errors.js';
import { packagePath } from '../src/base/paths.js';
import { callerPath } from './command.js';

export interface BuildOptions {
  against?: string;
  node?: string;
}

export interface Build {
  name: string;
  /** What stands for `flowsift` in a command line. */
  command: string[];
}

export interface Builds {
  own: Build;
  other?: Build;
  nodeVersion: string;
}

export function withContenderOptions(command: Command, names: readonly string[], usual: readonly string[]): Command {
  return command
    .addOption(new Option('--only <contender...>', 'the programs to measure').choices(names).default(usual))
    .option('--against <folder>', 'also measure this built checkout of flowsift, and give the ratio to it')
    .option('--node <program>', 'the Node.js that runs flowsift (default: this one)');
}

function versionOf(node: string): string {
  const version = spawnSync(node, ['--version'], { encoding: 'utf8' }).stdout?.trim() ?? '';
  if (!/^v\d+\./.test(version)) throw new UsageError(`--node ${node} is not Node.js; give the path of a node program`);
  return version;
}

export function chooseBuilds(options: BuildOptions): Builds {
  const node = options.node === undefined ? process.execPath : callerPath(options.node);
  function buildIn(folder: string, name: string): Build {
    const cli = join(folder, 'dist/cli.js');
    if (!existsSync(cli)) throw new UsageError(`${cli} is missing; run "npm run build" in that checkout`);
    return { name, command: [node, cli] };
  }
  const folder = options.against && callerPath(options.against);
  return {
    own: buildIn(packagePath(''), 'flowsift'),
    other: folder ? buildIn(folder, `flowsift in ${basename(folder)}`) : undefined,
    nodeVersion: versionOf(node),
  };
}
