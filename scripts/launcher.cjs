#!/usr/bin/env node
// The build copies this to dist/NAME.js, to run dist/NAME.bundle.js from the bytecode that it compiled.
// Bytecode suits only the Node.js that made it. Any other finds none under its own name, and compiles the source.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const stem = __filename.slice(0, -'.js'.length);
const filename = `${stem}.bundle.js`;

function bytecode() {
  try {
    return readFileSync(`${stem}.${process.version}-${process.platform}-${process.arch}.bytecode`);
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: bytecode() });
script.runInThisContext()(require, filename, module);
