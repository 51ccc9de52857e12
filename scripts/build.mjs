// Bundles src/ into dist/, compiles the built-in signatures, and builds the native binding if it can.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

// One CommonJS file a thread starts about twice as fast as a tree of modules, and bundling turns each
// `const enum` into its number. The libraries that every command needs are bundled too.
const BUNDLING = {
  bundle: true,
  external: ['cap', 'pino', 'prom-client', 'tldts', 'yaml'],
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  logLevel: 'warning',
};

/**
 * esbuild turns top-level constants into `var`, which V8 will not fold into hot code: that costs the
 * ciphers 40%. An enum's object refers to itself as it is made, so it alone stays a `var`.
 */
function withConstants(text) {
  return text.replace(/^var (?![^;]*= \/\* @__PURE__ \*\/ \(\()/gm, 'let ');
}

/** Of every function, and not only those that run at once. The flag must be back as it was when V8 writes it. */
function bytecodeOf(source) {
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

async function buildThread(name, entry, transform = (text) => text) {
  const [{ text }] = (await build({ ...BUNDLING, entryPoints: [entry], write: false })).outputFiles;
  const source = `(function (require, __filename) {${transform(text)}})`;
  writeFileSync(`dist/${name}.bundle.js`, source);
  writeFileSync(`dist/${name}.bytecode`, bytecodeOf(source));
  copyFileSync('scripts/launcher.cjs', `dist/${name}.js`);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');

await buildThread('cli', 'src/cli.ts');
chmodSync('dist/cli.js', 0o755);
await buildThread('file-worker', 'src/daemon/file-worker.ts', withConstants);
await buildThread('live-worker', 'src/daemon/live-worker.ts', withConstants);

await build({ ...BUNDLING, entryPoints: ['src/signatures/load.ts'], outfile: 'dist/signatures.js' });
await createRequire(import.meta.url)('../dist/signatures.js').precompile();
execFileSync(process.execPath, ['scripts/build-native.mjs'], { stdio: 'inherit' });
