import * as v from 'valibot';
import { UsageError } from '../errors.js';
import { didYouMean } from './suggest.js';

export type Keys = readonly (string | number)[];

/** Parsed data that remembers where each part was written. */
export interface SourceDocument {
  value: unknown;
  /** Such as `flowsift.yaml:12`, for the part at `keys` or its nearest parent. */
  place(keys: Keys): string;
}

/** What a schema may hold inside it. */
interface Nested {
  entries?: Record<string, Nested>;
  wrapped?: Nested;
  item?: Nested;
  value?: Nested;
  options?: Nested[];
  pipe?: Nested[];
}

/** The keys that `schema` allows in the mapping at `keys`. */
function keysAllowed(schema: Nested, keys: Keys): string[] {
  const alternatives = [schema.wrapped, ...(schema.options ?? []), ...(schema.pipe?.slice(1) ?? [])];
  const found = alternatives.flatMap((inner) => (typeof inner === 'object' ? keysAllowed(inner, keys) : []));
  if (keys.length === 0) return [...found, ...Object.keys(schema.entries ?? {})];
  const child = schema.entries?.[keys[0]] ?? schema.item ?? schema.value;
  return child === undefined ? found : [...found, ...keysAllowed(child, keys.slice(1))];
}

const KINDS: Record<string, string> = {
  Object: 'a mapping of keys to values',
  Array: 'a list',
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  null: 'nothing',
};
const LONGEST_QUOTE = 80;

function inWords(kind: string): string {
  return KINDS[kind] ?? (kind.length > LONGEST_QUOTE ? `${kind.slice(0, LONGEST_QUOTE)}…` : kind);
}

function expectation(issue: v.BaseIssue<unknown>): string {
  const choices = [...(issue.expected ?? '').matchAll(/"([^"]+)"/g)].map((match) => match[1]);
  const hint = typeof issue.input === 'string' ? didYouMean(issue.input, choices) : '';
  const expected = choices.length > 1 ? `one of ${choices.join(', ')}` : inWords(issue.expected ?? issue.type);
  return `expected ${expected}, but got ${inWords(issue.received)}${hint}`;
}

function describe(schema: v.GenericSchema, issue: v.BaseIssue<unknown>, keys: Keys): string {
  const name = keys.filter((key) => typeof key === 'string').join('.');
  if (issue.path?.at(-1)?.origin === 'key' && issue.type.endsWith('object')) {
    if (issue.expected !== 'never') return `"${name}" is missing`;
    const allowed = [...new Set(keysAllowed(schema as Nested, keys.slice(0, -1)))];
    const hint =
      didYouMean(String(keys.at(-1)), allowed) || (allowed.length ? `; known keys: ${allowed.join(', ')}` : '');
    return `unknown key "${name}"${hint}`;
  }
  return name === '' ? issue.message : `${name}: ${issue.message}`;
}

/** The document's value as `schema` shapes it. Else a UsageError with the place and cause of the first fault. */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  document: SourceDocument,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, document.value, { message: expectation });
  if (result.success) return result.output;
  // A misspelt key also shows up as a missing one, and the misspelling is the more useful to hear of.
  const parentOf = (issue: v.BaseIssue<unknown>): unknown => issue.path?.at(-1)?.input;
  const [first] = result.issues;
  const issue =
    result.issues.find((other) => other.expected === 'never' && parentOf(other) === parentOf(first)) ?? first;
  const keys = (issue.path ?? []).map((step) => step.key as string | number);
  throw new UsageError(`${document.place(keys)}: ${describe(schema, issue, keys)}`);
}
