import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { messageOf, UsageError } from '../errors.js';
import { readTextFile } from './text-file.js';
import type { Keys, SourceDocument } from './validate.js';

export { validate } from './validate.js';
export type YamlDocument = SourceDocument;

/** Aliases in one file, and how far they may multiply its content. */
export const MAX_ALIASES = 200;

function offsetOf(document: Document, keys: Keys): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of keys) {
    const pair = isMap(node) ? node.items.find((item) => String(item.key) === String(key)) : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

/** Faults that the parser lets through, or would take quadratic time to find. */
function checkNodes(document: Document, fail: (offset: number, cause: string) => never): void {
  let aliases = 0;
  visit(document, (_, node) => {
    if (isAlias(node)) {
      const offset = node.range?.[0] ?? 0;
      if (++aliases > MAX_ALIASES) fail(offset, `more than ${MAX_ALIASES} YAML aliases; write the values out`);
      if (!node.resolve(document)) fail(offset, `*${node.source} reads as a YAML alias; put it in quotes`);
    } else if (isMap(node)) {
      const seen = new Set<unknown>();
      for (const { key } of node.items) {
        if (!isScalar(key)) fail(node.range?.[0] ?? 0, 'a key must be plain text; put it in quotes');
        if (seen.has(key.value)) fail(key.range?.[0] ?? 0, `the key "${key.value}" is given twice; remove one`);
        seen.add(key.value);
      }
    }
  });
}

/** An unquoted `*.example.com` is an alias to YAML, but people mean the domain. */
function quoteWildcards(text: string): string {
  return text.replace(/(^\s*-\s+|[[,]\s*|:[ \t]+)(\*\.[^\s,[\]{}"']+)(?=[ \t]*(?:[,\]#]|$))/gm, "$1'$2'");
}

export function parseYaml(text: string, path: string): YamlDocument {
  const parse = (source: string): [Document, LineCounter] => {
    const lineCounter = new LineCounter();
    return [parseDocument(source, { lineCounter, prettyErrors: false, uniqueKeys: false }), lineCounter];
  };
  let [document, lines] = parse(text);
  if (text.includes('*.') && hasWildcardAlias(document)) [document, lines] = parse(quoteWildcards(text));
  const placeOf = (offset: number): string => `${path}:${Math.max(1, lines.linePos(offset).line)}`;
  const fail = (offset: number, cause: string): never => {
    throw new UsageError(`${placeOf(offset)}: ${cause}`);
  };
  const [error] = document.errors;
  if (error?.code === 'MULTIPLE_DOCS') fail(error.pos[0], 'a second YAML document starts here; remove the "---"');
  if (error) fail(error.pos[0], `not valid YAML: ${error.message}`);
  try {
    checkNodes(document, fail);
    return { value: document.toJS({ maxAliasCount: MAX_ALIASES }), place: (keys) => placeOf(offsetOf(document, keys)) };
  } catch (cause) {
    throw cause instanceof UsageError
      ? cause
      : new UsageError(`${path}: too many aliases or levels: ${messageOf(cause)}`);
  }
}

function hasWildcardAlias(document: Document): boolean {
  let found = false;
  if (document.errors.length > 0) return false;
  visit(document, {
    Alias(_, alias) {
      found ||= alias.source.startsWith('.');
    },
  });
  return found;
}

export function readYamlFile(path: string): YamlDocument {
  return parseYaml(readTextFile(path), path);
}
