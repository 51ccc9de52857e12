import type { JSX } from 'preact';
import { printable } from '../../../base/format/table.js';
import type { Caveats } from '../data/questions.js';
import { useView } from '../view/navigation.js';
import { formatZonedTime } from '../words/times.js';

/** What the history says is missing from its answer. `lacking` follows "no", as in "hosts are listed". */
export function Warnings({ caveats, lacking }: { caveats: Caveats | undefined; lacking: string }): JSX.Element | null {
  const { zone } = useView();
  if (caveats === undefined) return null;
  const { warnings, expiredBefore } = caveats;
  return (
    <>
      {expiredBefore !== null && (
        <p class="note aside">
          Flows before {formatZonedTime(expiredBefore, zone)} have expired and only their totals are kept, so no{' '}
          {lacking} before then.
        </p>
      )}
      {warnings.length > 0 && <p class="aside bad">This may be incomplete: {printable(warnings.join('; '))}</p>}
    </>
  );
}
