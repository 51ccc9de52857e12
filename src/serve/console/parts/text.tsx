import type { JSX } from 'preact';
import { printable } from '../../../base/format/table.js';

/** Text from a packet or a link. It cannot reorder its neighbours or grow beyond its line. */
export function Text({ value }: { value: string }): JSX.Element {
  const shown = printable(value);
  return (
    <bdi class="text" title={shown}>
      {shown}
    </bdi>
  );
}
