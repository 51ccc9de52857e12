import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { printable } from '../../../base/format/table.js';
import type { Polled } from '../data/polling.js';

interface PanelProps {
  title: string;
  note?: string;
  actions?: ComponentChildren;
  class?: string;
  isBusy?: boolean;
  children: ComponentChildren;
}

export function Panel({ title, note, actions, isBusy, children, ...rest }: PanelProps): JSX.Element {
  const id = useId();
  return (
    <section class={`panel ${rest.class ?? ''}`} aria-labelledby={id} aria-busy={isBusy}>
      <div class="panel-head">
        <h2 id={id}>{title}</h2>
        <span class="note">{note}</span>
        {actions}
      </div>
      {children}
    </section>
  );
}

/** Stands in for data that is not there, and says why. The children are for an answer that is empty. */
export function Placeholder({ of, children }: { of: Polled<unknown>; children: ComponentChildren }): JSX.Element {
  if (of.error) return <p class="placeholder bad">No answer: {printable(of.error.message)}.</p>;
  return <p class="placeholder">{of.isLoading ? 'Loading…' : children}</p>;
}

/** Says so when the data on show could not be renewed. A daemon that is gone has a notice of its own. */
export function noteOn({ data, error }: Polled<unknown>, note: string): string {
  return data !== undefined && error?.status ? `Not up to date: ${printable(error.message)}` : note;
}
