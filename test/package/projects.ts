import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { packagePath } from '../../src/base/paths.js';
import { scratch } from '../support/cli.js';

const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', '.gitignore', 'LICENSE', 'README.md'];
const FOLDERS = ['src', 'scripts', 'config', 'native', 'docs', 'systemd'];
/** What `npm test` tells its children about the checkout, as opposed to the machine's own npm settings. */
const OF_THE_CHECKOUT = /^(npm_(package_|lifecycle_|command|config_(local_prefix|prefix|global_prefix))|NODE_TEST_)/;

const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  // Or else node-gyp downloads headers for `cap`.
  npm_config_nodedir: dirname(dirname(process.execPath)),
};

export function emptyFolder(name: string) {
  mkdirSync(scratch(name));
  return scratch(name);
}

function pathWithOnly(commands: string[]) {
  const folder = emptyFolder('bin');
  for (const command of commands) {
    const found = (process.env.PATH ?? '').split(delimiter).map((place) => join(place, command));
    symlinkSync(found.find(existsSync) ?? assert.fail(`${command} is not installed`), join(folder, command));
  }
  return folder;
}

export const NO_COMPILER = {
  PATH: pathWithOnly(['node', 'npm', 'sh', 'git', 'basename', 'sed', 'uname']),
  CC: '',
  CXX: '',
};

export async function attempt(cwd: string, [command, ...args]: string[], env = {}) {
  const child = spawn(command, args, {
    cwd,
    env: { ...environment, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 300_000,
  });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

export async function succeed(cwd: string, command: string[], env = {}) {
  const { stdout, stderr, status } = await attempt(cwd, command, env);
  assert.equal(status, 0, `${command.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** A repository of the working tree's sources. Packing the checkout itself would rebuild dist/ under other tests. */
export async function repositoryCopy() {
  const folder = emptyFolder('repository');
  for (const name of [...SOURCES, ...FOLDERS].filter((name) => existsSync(packagePath(name)))) {
    cpSync(packagePath(name), join(folder, name), {
      recursive: true,
      filter: (path) => !path.endsWith('native/build'),
    });
  }
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const step of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) await succeed(folder, [...git, ...step]);
  return folder;
}

export async function installLocally(name: string, args: string[], env = {}) {
  const folder = emptyFolder(name);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await succeed(folder, ['npm', 'install', ...args], env);
  return { folder, root: join(folder, 'node_modules/flowsift'), cli: join(folder, 'node_modules/.bin/flowsift') };
}

export async function installGlobally(name: string, args: string[], env = {}) {
  const folder = emptyFolder(name);
  await succeed(folder, ['npm', 'install', '--global', '--prefix', folder, ...args], env);
  return { folder, root: join(folder, 'lib/node_modules/flowsift'), cli: join(folder, 'bin/flowsift') };
}
