import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, type Node, visit } from 'yaml';
import { messageOf, UsageError } from '../errors.js';
import { readTextFile } from './text-file.js';
import type { Keys, SourceDocument } from './validate.js';
import { type Fail, parseSyntax } from './yaml-syntax.js';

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
function checkNodes(document: Document, fail: Fail): void {
  const anchors = new Map<string, Node>();
  let aliases = 0;
  visit(document, (_, node, parents) => {
    if (isNode(node) && node.anchor) anchors.set(node.anchor, node);
    if (isAlias(node)) {
      const offset = node.range?.[0] ?? 0;
      if (++aliases > MAX_ALIASES) fail(offset, `more than ${MAX_ALIASES} YAML aliases; write the values out`);
      const target = anchors.get(node.source);
      if (!target) fail(offset, `*${node.source} reads as a YAML alias; put it in quotes`);
      if (parents.includes(target)) fail(offset, `the alias *${node.source} is inside itself; write the value out`);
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

/** `adjust` may change the nodes before they become values. */
export function parseYaml(text: string, path: string, adjust?: (document: Document) => void): YamlDocument {
  const lines = new LineCounter();
  const placeOf = (offset: number): string => `${path}:${Math.max(1, lines.linePos(offset).line)}`;
  const fail: Fail = (offset, cause) => {
    throw new UsageError(`${placeOf(offset)}: ${cause}`);
  };
  const document = parseSyntax(text, lines, fail);
  checkNodes(document, fail);
  adjust?.(document);
  try {
    return { value: document.toJS({ maxAliasCount: MAX_ALIASES }), place: (keys) => placeOf(offsetOf(document, keys)) };
  } catch (cause) {
    throw new UsageError(`${path}: too many aliases or merges (${messageOf(cause)}); write the values out`);
  }
}

export function readYamlFile(path: string): YamlDocument {
  return parseYaml(readTextFile(path), path);
}
