/**
 * esbuild turns top-level constants into `var`, which V8 will not fold into hot code: that costs the
 * ciphers 40%. An enum's object refers to itself as it is made, so it alone stays a `var`.
 */
export function withConstants(text) {
  return text.replace(/^var (?![^;]*= \/\* @__PURE__ \*\/ \(\()/gm, 'let ');
}
