// Bundles src/ into dist/, compiles the built-in signatures, and builds the native binding if it can.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

// One CommonJS file a thread starts about twice as fast as a tree of modules, and bundling turns each
// `const enum` into its number. The libraries that every command needs are bundled too.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
const common = {
  outdir: 'dist',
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
await build({ ...common, entryPoints: { cli: 'src/cli.ts', signatures: 'src/signatures/load.ts' } });

// esbuild turns top-level constants into `var`, which V8 will not fold into hot code: that costs the
// ciphers 40%. An enum's object refers to itself as it is made, so it alone stays a `var`.
const workers = ['src/daemon/file-worker.ts', 'src/daemon/live-worker.ts'];
for (const { path, text } of (await build({ ...common, entryPoints: workers, write: false })).outputFiles) {
  writeFileSync(path, text.replace(/^var (?![^;]*= \/\* @__PURE__ \*\/ \(\()/gm, 'let '));
}

await createRequire(import.meta.url)('../dist/signatures.js').precompile();
execFileSync(process.execPath, ['scripts/build-native.mjs'], { stdio: 'inherit' });
