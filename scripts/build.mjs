// Bundles src/ into dist/, compiles the built-in signatures, and builds the native binding if it can.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

// A few bundles load faster than a hundred modules, and bundling turns each `const enum` into its number.
const { outputFiles } = await build({
  entryPoints: { cli: 'src/cli.ts', worker: 'src/daemon/worker.ts', signatures: 'src/signatures/load.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  logLevel: 'warning',
  write: false,
});

// esbuild turns top-level constants into `var`, which V8 will not fold into hot code: that costs the
// ciphers 40%. An enum's object refers to itself as it is made, so it alone stays a `var`.
mkdirSync('dist');
for (const { path, text } of outputFiles) {
  writeFileSync(path, text.replace(/^var (?![^;]*= \/\* @__PURE__ \*\/ \(\()/gm, 'let '));
}
chmodSync('dist/cli.js', 0o755);

const { precompile } = await import(pathToFileURL('dist/signatures.js').href);
await precompile();

execFileSync(process.execPath, ['scripts/build-native.mjs'], { stdio: 'inherit' });
