// Rewrites a worker's bundle so that V8 has less to optimise, and makes better code of it. No step changes what the
// code means, so the source keeps its small named methods, and its tests hold for the bundle too.
import { bindMethods } from './bind.mjs';
import { truncateIndices } from './indices.mjs';
import { inlineAccessors } from './inline.mjs';

/** In a worker, a receiver with one of these names is taken to be of that class, if the method and its arity fit. */
const CLASS_OF_NAME = new Map([
  ['table', 'FlowTable'],
  ['inspections', 'Inspections'],
  ['openings', 'Openings'],
  ['matcher', 'Matcher'],
  ['hints', 'Hints'],
  ['pool', 'AssemblyPool'],
]);

/**
 * esbuild turns top-level constants into `var`, which V8 will not fold into hot code: that costs the ciphers
 * 40%. An enum's object refers to itself as it is made, so it alone stays a `var`.
 */
function withConstants(text) {
  return text.replace(/^var (?![^;]*= \/\* @__PURE__ \*\/ \(\()/gm, 'let ');
}

/** The steps that also pay where a thread makes many pipelines. */
export function streamline(text) {
  return truncateIndices(inlineAccessors(withConstants(text), CLASS_OF_NAME));
}

/** `remade` names the classes that the worker makes anew as it goes. */
export function specialise(text, remade) {
  return bindMethods(streamline(text), remade);
}
