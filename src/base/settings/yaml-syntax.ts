import { Composer, CST, type Document, Lexer, type LineCounter, Parser, type YAMLError } from 'yaml';

// Text to a YAML document, in bounded time, and with the slips of typing and pasting put right.

export type Fail = (offset: number, cause: string) => never;

export const MAX_LEVELS = 64;
/** Keys, values and lists in one file. */
export const MAX_VALUES = 100_000;
/** The same with punctuation, spaces and line ends. */
const MAX_TOKENS = 8 * MAX_VALUES;
const STARTS_VALUE = new Set(['scalar', 'single-quoted-scalar', 'double-quoted-scalar', 'flow-seq-start']);
const NO_BREAK_SPACE = '\u00a0';
/** A line's indentation, list dashes and key, up to its value. */
const LINE_HEAD = /^[ \u00a0-]*(?:\w[\w.-]*[ \u00a0]*:[ \u00a0]*)?/gm;

/** Text copied from a web page has no-break spaces, which YAML takes for letters. Those inside a value stay. */
function withPlainSpaces(text: string): string {
  if (!text.includes(NO_BREAK_SPACE)) return text;
  return text.replace(LINE_HEAD, (head) => head.replaceAll(NO_BREAK_SPACE, ' '));
}

function* boundedTokens(text: string, lines: LineCounter, fail: Fail): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  let tokens = 0;
  let values = 0;
  let previous = '';
  lines.addNewLine(0);
  for (const token of new Lexer().lex(text)) {
    // An unquoted `*.example.com` is an alias to YAML, but people mean the domain.
    if (token.startsWith('*.') && previous !== CST.SCALAR) yield* parser.next(CST.SCALAR);
    yield* parser.next(token);
    previous = token;
    if (STARTS_VALUE.has(CST.tokenType(token) ?? '')) values++;
    if (values > MAX_VALUES || ++tokens > MAX_TOKENS) {
      fail(parser.offset, `too long, as a file holds about ${MAX_VALUES} values at most; split it into several files`);
    }
    if (parser.stack.length > MAX_LEVELS) fail(parser.offset, `nested more than ${MAX_LEVELS} levels deep; flatten it`);
  }
  yield* parser.end();
}

/** The parser's own words for these slips describe its state, not the cause. */
function causeOf(error: YAMLError, text: string): string {
  const [offset] = error.pos;
  const [line] = text.slice(text.lastIndexOf('\n', offset) + 1).split('\n', 1);
  if (/^ *\t/.test(line)) return 'the line is indented with a tab; use spaces';
  if (line.startsWith('```')) return 'the line is a Markdown fence; remove it';
  if (line.includes(NO_BREAK_SPACE)) return 'the line has a no-break space; type an ordinary one';
  return error.message;
}

export function parseSyntax(source: string, lines: LineCounter, fail: Fail): Document {
  const text = withPlainSpaces(source);
  const { stackTraceLimit } = Error;
  // The composer makes an Error of every fault, and their stack traces would take most of the time.
  Error.stackTraceLimit = 0;
  try {
    const composer = new Composer({ uniqueKeys: false, logLevel: 'error' });
    const [document, second] = composer.compose(boundedTokens(text, lines, fail), true, text.length);
    const [error] = document.errors;
    if (error) fail(error.pos[0], `not valid YAML: ${causeOf(error, text)}`);
    if (second) fail(second.range[0], 'a second YAML document starts here; remove the "---"');
    return document;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
