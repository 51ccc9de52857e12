import { simple as walk } from 'acorn-walk';
import { edited, treeOf } from './syntax.mjs';

/** A sum of two names may be text, so it does not count. A name that is added to a number is taken to be one. */
function isNumeric({ type, value, operator, left, right }) {
  if (type === 'Literal') return typeof value === 'number';
  if (type !== 'BinaryExpression') return false;
  return operator === '+' ? isNumeric(left) || isNumeric(right) : operator === '-' || operator === '*';
}

/**
 * Turns `table[at + 3]` into `table[at + 3 | 0]`, which V8 compiles with no checks for overflow. It means the same
 * while the index is a whole number below 2^31, as the limits on every table see to.
 */
export function truncateIndices(text) {
  const edits = [];
  walk(treeOf(text), {
    MemberExpression({ computed, property, end }) {
      if (computed && property.type !== 'Literal' && isNumeric(property))
        edits.push({ start: end - 1, end: end - 1, text: ' | 0' });
    },
  });
  return edited(text, edits);
}
