import type { JSX } from 'preact';
import { printable } from '../../../base/format/table.js';

/** What the history says is missing from its answer. */
export function Warnings({ warnings = [] }: { warnings?: string[] }): JSX.Element | null {
  if (warnings.length === 0) return null;
  return <p class="aside bad">This may be incomplete: {printable(warnings.join('; '))}</p>;
}
