import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount, printable } from '../../../base/format/table.js';
import { request } from '../data/questions.js';
import { currentSpan, HISTORY_LAG_MS, type Scope } from '../data/scope.js';
import { isoOf } from '../view/view.js';

/** The most that the API gives. */
const MAX_ROWS = 20_000;
const KEEP_URL_MS = 60_000;

/** A plain link could not send the token as a header. Answers what the user must be told. */
async function download(scope: Scope): Promise<string | undefined> {
  const span = currentSpan(scope);
  const question = { order: 'bytes', limit: MAX_ROWS, format: 'csv' };
  const response = await request({ ...scope, source: 'flows' }, span, question, new AbortController().signal);
  const href = URL.createObjectURL(await response.blob());
  const name = `flows-${isoOf(span.since).replace(/[-:]/g, '')}.csv`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
  if (response.headers.get('flowsift-truncated') === 'true')
    return `The file has only the largest ${formatCount(MAX_ROWS)} flows. flowsift query --csv gives them all.`;
  if (Number(response.headers.get('flowsift-warnings')) > 0)
    return 'The file may be incomplete. The list of flows says why.';
  const isLate = span.until > scope.now() - HISTORY_LAG_MS;
  return isLate ? 'The file comes from the history, which may not have the last 90 seconds yet.' : undefined;
}

export function CsvButton({ scope }: { scope: Scope }): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const [message, setMessage] = useState<string>();
  const start = async (): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    setMessage(await download(scope).catch((error: Error) => `No file: ${printable(error.message)}.`));
    setBusy(false);
  };
  return (
    <div class="anchor">
      <button type="button" class="button" aria-busy={isBusy} onClick={start} onBlur={() => setMessage(undefined)}>
        Download CSV
      </button>
      {message && (
        <p class="popup" role="alert">
          {message}
        </p>
      )}
    </div>
  );
}
