// Bundles the console into dist/console/. The daemon sends the files as they are, so they are kept compressed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Answers the paths of all that went into the bundles. */
export async function buildConsole() {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/serve/console/main.tsx', 'src/serve/console/styles/console.css'],
    entryNames: 'console',
    outdir: 'dist/console',
    bundle: true,
    minify: true,
    format: 'esm',
    target: ['chrome126', 'firefox126', 'safari18'],
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const copied = ['src/serve/console/index.html', 'src/serve/console/icon.svg'].map((path) => ({
    path,
    contents: readFileSync(path),
  }));
  mkdirSync('dist/console');
  for (const { path, contents } of [...outputFiles, ...copied])
    writeFileSync(`dist/console/${basename(path)}.gz`, gzipSync(contents, { level: 9 }));
  return Object.keys(metafile.inputs);
}
