import { UsageError } from '../../../base/errors.js';
import { LIMITS } from '../limits.js';
import {
  type AutomatonTables,
  AutomatonWord,
  foldCase,
  LAST_OFFSET_BIT,
  NO_OUTPUT,
  OutputWord,
  START_SLOT_BITS,
  startSlot,
} from '../matcher/automaton.js';

/** Keywords have MIN_KEYWORD_BYTES or more. Several may have the same bytes. */
export interface Keyword {
  bytes: readonly number[];
  value: number;
  /** Where in a message it is wanted, from `offsetBits`. */
  offsets: number;
}

export function offsetBits(first: number, last: number): number {
  return (-1 << Math.min(first, LAST_OFFSET_BIT)) & (-1 >>> (LAST_OFFSET_BIT - Math.min(last, LAST_OFFSET_BIT)));
}

/** Where the keyword's last byte is wanted. */
function endBits({ bytes, offsets }: Keyword): number {
  let ends = offsets;
  for (let i = 1; i < bytes.length; i++) ends = (ends << 1) | (ends & (1 << LAST_OFFSET_BIT));
  return ends;
}

const nextOf = (output: number): number => output * OutputWord.Count + OutputWord.Next;

interface TrieNode {
  children: Map<number, TrieNode>;
  /** The longest proper suffix that is in the trie too. The root has none. */
  suffix?: TrieNode;
  output: number;
  state: number;
}

function newNode(): TrieNode {
  return { children: new Map(), output: NO_OUTPUT, state: 0 };
}

/** Class 0 is every byte that is in no keyword. */
function classify(keywords: readonly Keyword[]): Uint8Array {
  const classes = new Uint8Array(256);
  let count = 0;
  for (const { bytes } of keywords) for (const byte of bytes) classes[foldCase(byte)] ||= ++count;
  return classes.map((_, byte) => classes[foldCase(byte)]);
}

function buildTrie(
  keywords: readonly Keyword[],
  byteClasses: Uint8Array,
  outputs: Int32Array,
  maxStates: number,
): TrieNode {
  const root = newNode();
  let states = 1;
  keywords.forEach(({ bytes }, i) => {
    let node = root;
    for (const byte of bytes) {
      const child = node.children.get(byteClasses[byte]) ?? newNode();
      if (!node.children.has(byteClasses[byte])) states++;
      node.children.set(byteClasses[byte], child);
      node = child;
    }
    outputs[nextOf(i + 1)] = node.output;
    node.output = i + 1;
    if (states > maxStates) {
      throw new UsageError(`the signatures' patterns need more than ${maxStates} automaton states; load fewer`);
    }
  });
  return root;
}

/** Links each node to its suffix and chains their outputs. Returns the nodes, shallowest first. */
function linkSuffixes(root: TrieNode, outputs: Int32Array): TrieNode[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const [byteClass, child] of node.children) {
      let shorter = node.suffix;
      while (shorter !== undefined && !shorter.children.has(byteClass)) shorter = shorter.suffix;
      child.suffix = shorter?.children.get(byteClass) ?? root;
      let last = child.output;
      while (outputs[nextOf(last)] !== NO_OUTPUT) last = outputs[nextOf(last)];
      if (last === NO_OUTPUT) child.output = child.suffix.output;
      else outputs[nextOf(last)] = child.suffix.output;
      nodes.push(child);
    }
  }
  return nodes;
}

function buildTransitions(nodes: readonly TrieNode[], rowSize: number): Int32Array {
  const quiet = nodes.filter((node) => node.output === NO_OUTPUT);
  [...quiet, ...nodes.filter((node) => node.output !== NO_OUTPUT)].forEach((node, row) => {
    node.state = AutomatonWord.Root + row * rowSize;
  });
  const transitions = new Int32Array(AutomatonWord.Root + nodes.length * rowSize);
  transitions[AutomatonWord.RowSize] = rowSize;
  transitions[AutomatonWord.FirstReporting] = AutomatonWord.Root + quiet.length * rowSize;
  const shallow = [nodes[0], ...nodes[0].children.values()].filter((node) => node.output === NO_OUTPUT);
  transitions[AutomatonWord.FirstDeep] = AutomatonWord.Root + shallow.length * rowSize;
  for (const { state, suffix, children, output } of nodes) {
    if (suffix === undefined) transitions.fill(state, state, state + rowSize);
    else transitions.copyWithin(state, suffix.state, suffix.state + rowSize);
    for (const [byteClass, child] of children) transitions[state + byteClass] = child.state;
    transitions[state + rowSize - 1] = output;
  }
  return transitions;
}

function buildStarts(keywords: readonly Keyword[]): Int32Array {
  const starts = new Int32Array(1 << START_SLOT_BITS);
  for (const { bytes, offsets } of keywords)
    starts[startSlot((bytes[0] << 16) | (bytes[1] << 8) | bytes[2])] |= offsets;
  return starts;
}

export function buildAutomaton(keywords: readonly Keyword[]): AutomatonTables {
  const byteClasses = classify(keywords);
  const rowSize = Math.max(...byteClasses) + 2;
  const rows = keywords.flatMap((keyword) => [keyword.value, NO_OUTPUT, endBits(keyword)]);
  const outputs = Int32Array.from([0, NO_OUTPUT, 0, ...rows]);
  const root = buildTrie(keywords, byteClasses, outputs, Math.floor(LIMITS.automatonCells / rowSize));
  return {
    byteClasses,
    outputs,
    starts: buildStarts(keywords),
    transitions: buildTransitions(linkSuffixes(root, outputs), rowSize),
  };
}
