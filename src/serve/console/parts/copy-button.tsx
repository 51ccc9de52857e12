import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

const CONFIRM_MS = 2000;

/** Browsers keep `navigator.clipboard` from a page that comes over plain HTTP, as it does from most sensors. */
function copy(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

export function CopyButton({ label, text }: { label: string; text(): string }): JSX.Element {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome && setTimeout(() => setOutcome(undefined), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  return (
    <button type="button" class="button copy" onClick={() => setOutcome(copy(text()) ? 'Copied' : 'Refused')}>
      <span class={outcome && 'unseen'}>{label}</span>
      <span aria-live="polite">{outcome}</span>
    </button>
  );
}
