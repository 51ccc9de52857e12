// Sets up whatever a job lacks: `node scripts/setup.mjs start|test|bench|lint`.
//
// Missing system packages stop only CI. Elsewhere the demo and `flowsift read` work without them, and the tests
// that need them skip.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { capBuildEnvironment, hasCommand, hasPcapHeaders, isStale, ROOT, run, say } from './system.mjs';
import { installPackages, PACKAGES } from './system-packages.mjs';

const MIN_NODE_VERSION = 20;

function fail(line) {
  say(line);
  process.exit(1);
}

function installModules(job) {
  const has = (path) => existsSync(join(ROOT, 'node_modules', path));
  const current = has('esbuild') && !isStale('node_modules/.package-lock.json', ['package-lock.json']);
  // npm leaves out an optional dependency that it could not build at the time.
  const lacksCap =
    ['test', 'bench'].includes(job) && !has('cap/build/Release/cap.node') && hasCommand('c++') && hasPcapHeaders();
  if (current && !lacksCap) return;
  say('installing npm packages');
  // Over an existing tree, `install` fetches only what has changed.
  const verb = has('esbuild') ? ['install', '--no-save'] : ['ci'];
  const installed = run('npm', [...verb, '--include=dev', '--no-audit', '--no-fund'], { env: capBuildEnvironment() });
  if (!installed) fail(`"npm ${verb[0]}" failed; mend what it reports above, then try again`);
}

function build(job) {
  const stale = job === 'test' || isStale('dist/cli.js', ['src', 'config', 'scripts', 'package.json']);
  if (!run(process.execPath, [stale ? 'scripts/build.mjs' : 'scripts/build-native.mjs'])) fail('the build failed');
}

const job = process.argv[2] ?? 'start';
if (!Object.hasOwn(PACKAGES, job)) fail(`unknown job "${job}"; choose one of ${Object.keys(PACKAGES).join(', ')}`);
if (Number.parseInt(process.versions.node, 10) < MIN_NODE_VERSION) {
  fail(`this is Node.js ${process.versions.node}; install version ${MIN_NODE_VERSION} or later`);
}
if (!installPackages(job) && process.env.CI === 'true') fail('CI needs every system package');
installModules(job);
if (job !== 'lint') build(job);
