import { parse } from 'acorn';
import { simple as walk } from 'acorn-walk';

export function treeOf(text) {
  return parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
}

/** By name, the classes that take no part in inheritance. esbuild writes each as `Name = class {…}`. */
export function plainClasses(tree) {
  const classes = new Map();
  const parents = new Set();
  walk(tree, {
    VariableDeclarator({ id, init }) {
      if (init?.type === 'ClassExpression' && !init.superClass) classes.set(id.name, init);
    },
    Class: ({ superClass }) => parents.add(superClass?.name),
  });
  for (const parent of parents) classes.delete(parent);
  return classes;
}

export function isOrdinary(func) {
  return !func.generator && !func.async;
}

export function methodsOf({ body }) {
  return body.body.filter((member) => member.kind === 'method' && !member.static && isOrdinary(member.value));
}

/** The text of `span` with each `{ start, end, text }` put in. The edits do not overlap. */
export function edited(text, edits, span = { start: 0, end: text.length }) {
  let result = '';
  let at = span.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at, span.end);
}
