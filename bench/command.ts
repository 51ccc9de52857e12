import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { UserError } from '../src/base/errors.js';

export function studyCommand(name: string, description: string): Command {
  return new Command(`npm run bench -- ${name}`)
    .description(description)
    .option('--quick', 'a small run, only to see that it works')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
}

export async function runCommand(command: Command): Promise<void> {
  try {
    await command.parseAsync();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    console.error(`bench: ${error.message}`);
    process.exitCode = error.exitCode;
  }
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(text);
}

/** npm runs scripts in the package's folder, but a path was typed in the caller's. */
export function callerPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

export function requireTool(command: string, debianPackage: string): void {
  if (spawnSync(command, ['--version']).error) {
    throw new UserError(`${command} is missing; install Debian's ${debianPackage}, or your system's equivalent`);
  }
}
