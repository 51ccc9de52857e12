import type { ComponentChildren, JSX } from 'preact';

export type Fact = [name: string, value: ComponentChildren];

/** Names and values. A fact whose value is null is left out. */
export function Facts({ facts }: { facts: Fact[] }): JSX.Element {
  return (
    <dl class="facts">
      {facts
        .filter(([, value]) => value !== null)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
