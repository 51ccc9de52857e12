#!/usr/bin/env node
// The build copies this to dist/NAME.js, to run dist/NAME.bundle.js from the bytecode that it compiled.
// Bytecode suits only the Node.js that made it. Any other finds none under its own name, and compiles the source.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

// `flowsift read` has a bundle without the other commands, which loads in half the time.
const stem = __filename.replace(/cli\.js$/, process.argv[2] === 'read' ? 'read.js' : '$&').slice(0, -'.js'.length);
const filename = `${stem}.bundle.js`;

function bytecode() {
  try {
    return readFileSync(`${stem}.${process.version}-${process.platform}-${process.arch}.bytecode`);
  } catch {
    return undefined;
  }
}

/** These take milliseconds to load, and most runs use none of them. */
const SLOW_MODULES = /^node:(child_process|crypto)$/;

function load(name) {
  return SLOW_MODULES.test(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

const script = new Script(readFileSync(filename).toString(), { filename, cachedData: bytecode() });
script.runInThisContext()(load, filename, module);
