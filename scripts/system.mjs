// What the scripts ask of the machine. They run before `npm ci`, so only Node.js itself may be imported.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const COMPILER = process.env.CC || 'cc';

export function say(line) {
  console.error(`flowsift: ${line}`);
}

/** Runs a command in the project's root and answers whether it succeeded. Its output goes to standard error. */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options }).status === 0;
}

/** Flags that keep npm to one project. It would otherwise inherit those of an npm that runs this script. */
export function localTo(project) {
  return ['--global=false', '--location=project', '--prefix', project];
}

export function hasCommand(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  return folders.some((folder) => existsSync(join(folder, name)));
}

export function hasPcapHeaders() {
  const probe = { input: '#include <pcap/pcap.h>\n', stdio: ['pipe', 'ignore', 'ignore'] };
  return existsSync('/usr/include/pcap/pcap.h') || run(COMPILER, ['-E', '-'], probe);
}

/** Every file at or below `path`, which is relative to the root. */
export function filesIn(path) {
  const full = join(ROOT, path);
  if (!existsSync(full)) return [];
  return statSync(full).isDirectory() ? readdirSync(full).flatMap((name) => filesIn(join(path, name))) : [path];
}

/** Whether `output` is missing, or older than a file at or below one of `inputs`. */
export function isStale(output, inputs) {
  const changed = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? -1;
  const built = changed(output);
  return built < 0 || inputs.flatMap(filesIn).some((path) => changed(path) > built);
}

/**
 * The environment in which npm builds `cap`. Without NDEBUG, an assertion in `cap` aborts the process when its
 * interface goes down. Node.js's own headers, where they are installed, save node-gyp a download.
 */
export function capBuildEnvironment() {
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/node.h')) ? { npm_config_nodedir: prefix } : {};
  return { ...headers, ...process.env, CXXFLAGS: `${process.env.CXXFLAGS ?? ''} -DNDEBUG` };
}
