// Bundles src/ into dist/, declares the API's types, compiles the built-in signatures and owners, and builds the native binding if it can.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildConsole } from './build-console.mjs';
import { apiDeclarations } from './build-types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// Each kind of thread gets one file, which starts faster than a tree of modules, and bundling turns each `const enum`
// into its number. The libraries that every command needs are bundled too, which makes them `devDependencies`.
const BUNDLING = {
  bundle: true,
  metafile: true,
  external: Object.keys({ ...dependencies, ...optionalDependencies }),
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  logLevel: 'warning',
};

/** The folder of each library that is in a bundle. */
const bundled = new Set();

function noteLibraries(inputs) {
  for (const input of inputs) {
    const [library] = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (library) bundled.add(library);
  }
}

async function bundle(entry) {
  const { outputFiles, metafile } = await build({ ...BUNDLING, entryPoints: [entry], write: false });
  noteLibraries(Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

function licenceOf(library) {
  const { name, version } = JSON.parse(readFileSync(`${library}/package.json`, 'utf8'));
  const file = readdirSync(library).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file to ship with the bundle; move it to "dependencies"`);
  return `===== ${name} ${version} =====\n\n${readFileSync(`${library}/${file}`, 'utf8').trim()}\n`;
}

const OWNER_DATA = 'node_modules/@ip-location-db/asn';

function ownerCredit() {
  const { name, version } = JSON.parse(readFileSync(`${OWNER_DATA}/package.json`, 'utf8'));
  const notices = ['ROUTEVIEWS-LICENSE', 'DBIP-LICENSE', 'NRO_LICENSE', 'MODIFICATIONS'];
  return `${[
    `===== ${name} ${version} =====`,
    'owners.bin holds data from RouteViews (https://www.routeviews.org), DB-IP (https://db-ip.com) and the NRO\n' +
      '(https://www.nro.net), by way of ip-location-db, under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/).\n' +
      'flowsift changes its format, shortens long names and leaves out special-purpose addresses.',
    ...notices.map((file) => readFileSync(`${OWNER_DATA}/${file}`, 'utf8').trim()),
  ].join('\n\n')}\n`;
}

/** It takes seconds, so the table is kept for as long as the data and the compiler stay the same. */
async function buildOwners() {
  const compiler = await bundle('src/names/owners/compile.ts');
  const hash = createHash('sha256')
    .update(readFileSync(`${OWNER_DATA}/package.json`))
    .update(compiler);
  const cached = `node_modules/.cache/flowsift/owners-${hash.digest('hex').slice(0, 16)}.bin`;
  if (!existsSync(cached)) {
    writeFileSync('dist/owners.js', compiler);
    const { compileBuiltIn } = createRequire(import.meta.url)('../dist/owners.js');
    rmSync('dist/owners.js');
    const image = compileBuiltIn([`${OWNER_DATA}/asn-ipv6-num.csv`, `${OWNER_DATA}/asn-ipv4-num.csv`]);
    mkdirSync(dirname(cached), { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, image);
    renameSync(`${cached}.${process.pid}`, cached);
  }
  copyFileSync(cached, 'dist/owners.bin');
}

const declarations = apiDeclarations();
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');

writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${await bundle('src/cli/main.ts')}`, { mode: 0o755 });
writeFileSync('dist/worker.js', await bundle('src/run/worker.ts'));
writeFileSync('dist/history-store.js', await bundle('src/account/history/spool/store-main.ts'));
writeFileSync('dist/history-query.js', await bundle('src/account/history/query/query-main.ts'));
writeFileSync('dist/reload-worker.js', await bundle('src/run/reload/reload-worker.ts'));
writeFileSync('dist/index.js', await bundle('src/index.ts'));

writeFileSync('dist/signatures.js', await bundle('src/names/signatures/load.ts'));
await createRequire(import.meta.url)('../dist/signatures.js').precompile();
rmSync('dist/signatures.js');

await buildOwners();
noteLibraries(await buildConsole());

// Its domains are in the built-in signatures.
bundled.add('node_modules/third-party-web');
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', [...[...bundled].sort().map(licenceOf), ownerCredit()].join('\n'));
writeFileSync('dist/index.d.ts', await declarations);
execFileSync(process.execPath, ['scripts/build-native.mjs'], { stdio: 'inherit' });
