import type { JSX } from 'preact';

/** Sets a text such as `1.33 GB` so that numbers and units each line up in a column. */
export function Quantity({ text }: { text: string }): JSX.Element {
  const [number, unit] = text.split(' ');
  return (
    <span class="quantity">
      {number} <span class={unit.endsWith('/s') ? 'unit rate' : 'unit'}>{unit}</span>
    </span>
  );
}
