import type { JSX } from 'preact';
import { useDaemon } from '../data/daemon.js';
import type { Scope } from '../data/scope.js';
import { CopyButton } from '../parts/copy-button.js';
import { Icon } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { Text } from '../parts/text.js';
import { useView } from '../view/navigation.js';
import { FIELDS, FILTER_NAMES, hrefOf, isFiltered, isMoving, spanOf, withoutFilter } from '../view/view.js';
import { describeRange } from '../words/times.js';
import { CsvButton } from './csv-button.js';
import { RangePicker } from './range-picker.js';

function Subject(): JSX.Element {
  const { filters, range, zone } = useView();
  return (
    <div class="subject">
      {!isFiltered(filters) && <strong>All traffic</strong>}
      {FIELDS.filter((field) => field in filters).map((field) => (
        <span class="chip" key={field}>
          <span class="note">{FILTER_NAMES[field]}</span>
          <Text value={filters[field] ?? ''} />
          <Link
            label={`Remove the filter on ${FILTER_NAMES[field].toLowerCase()}`}
            to={{ filters: withoutFilter(filters, field) }}
          >
            <Icon name="remove" />
          </Link>
        </span>
      ))}
      <span class="when">{describeRange(range, zone)}</span>
    </div>
  );
}

export function Toolbar({ scope }: { scope: Scope | undefined }): JSX.Element {
  const view = useView();
  const { now, hasHistory, status } = useDaemon();
  /** With its times fixed, so that it shows the same tomorrow. */
  const link = (): string => {
    const range =
      isMoving(view.range) && hasHistory ? { kind: 'span' as const, ...spanOf(view.range, now()) } : view.range;
    return new URL(hrefOf({ ...view, range }), location.href).href;
  };
  return (
    <div class="toolbar">
      <Subject />
      <RangePicker />
      <div class="row">
        <CopyButton label="Copy link" text={link} />
        {scope && hasHistory && <CsvButton scope={scope} />}
      </div>
      {status.privacy.pseudonyms && (
        <p class="note privacy">
          Campus addresses are pseudonyms here, also in a search. To look up a real address, run{' '}
          <code>flowsift query</code> with the key.
        </p>
      )}
    </div>
  );
}
