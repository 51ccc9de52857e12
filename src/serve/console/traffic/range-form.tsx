import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { navigate, useView } from '../view/navigation.js';
import type { Span } from '../view/view.js';
import { formatTime, formatZone } from '../words/times.js';

/** Two times, in the page's zone. */
export function RangeForm({ span, onClose }: { span: Span; onClose(): void }): JSX.Element {
  const { zone } = useView();
  const first = useRef<HTMLInputElement>(null);
  const [texts, setTexts] = useState(() =>
    [span.since, span.until].map((time) => formatTime(time, zone).replace(' ', 'T')),
  );
  const [since, until] = texts.map((text) => Date.parse(zone === 'utc' ? `${text}Z` : text));
  useEffect(() => first.current?.focus(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!(since < until)) return;
    navigate({ range: { kind: 'span', since, until } });
    onClose();
  };
  return (
    <form class="popup range-form" onSubmit={submit} onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      {['From', 'To'].map((name, i) => (
        <label key={name}>
          {name}
          <input
            ref={i === 0 ? first : undefined}
            type="datetime-local"
            step={1}
            required
            value={texts[i]}
            onInput={({ currentTarget }) => setTexts((old) => old.with(i, currentTarget.value))}
          />
        </label>
      ))}
      <div class="row">
        <span class={since >= until ? 'bad' : 'note'}>
          {since >= until ? 'The start must come first.' : `In ${formatZone(since || span.since, zone)}`}
        </span>
        <button type="submit" class="button primary">
          Show
        </button>
      </div>
    </form>
  );
}
