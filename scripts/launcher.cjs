#!/usr/bin/env node
// The build copies this to dist/NAME.js, to run dist/NAME.bundle.js from the bytecode that it compiled.
// Under another version of Node.js, V8 rejects the bytecode and compiles the source.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const stem = __filename.slice(0, -'.js'.length);
const filename = `${stem}.bundle.js`;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readFileSync(`${stem}.bytecode`) });
script.runInThisContext()(require, filename);
