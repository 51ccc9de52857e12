import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useDaemon } from '../data/daemon.js';
import { usePolled } from '../data/polling.js';
import { ask, type Flow } from '../data/questions.js';
import { countedSpan, currentSpan, type Scope } from '../data/scope.js';
import { Link } from '../parts/link.js';
import { noteOn, Panel, Placeholder } from '../parts/panel.js';
import { useSteadyRows } from '../parts/steady-rows.js';
import { Warnings } from '../parts/warnings.js';
import { isFiltered, spanOf } from '../view/view.js';
import { formatRate } from '../words/quantities.js';
import { flowKey } from './flow-cells.js';
import { FlowRow } from './flow-row.js';
import { LIST_PERIOD_MS } from './ranking-panel.js';

const LIMITS = [25, 100, 500];
const HALF_DAY_MS = 43_200_000;

function NothingFound({ scope }: { scope: Scope }): JSX.Element {
  const { since, until } = spanOf(scope.range, scope.now());
  const canWiden = useDaemon().hasHistory && isFiltered(scope.filters) && until - since < HALF_DAY_MS;
  if (!canWiden) return <>No flow matches.</>;
  if (scope.range.kind !== 'moment')
    return (
      <span>
        No flow matches. <Link to={{ range: { kind: 'last', seconds: 86400 } }}>Search the last 24 hours</Link>
      </span>
    );
  return (
    <span>
      No flow matches. If the time zone may be wrong,{' '}
      <Link to={{ range: { ...scope.range, withinSeconds: HALF_DAY_MS / 1000 } }}>search 12 hours either side</Link>.
      Behind NAT, the mirror may see other addresses and ports.
    </span>
  );
}

export function FlowsPanel({ scope }: { scope: Scope }): JSX.Element {
  const [order, setOrder] = useState<'bytes' | 'start'>('bytes');
  const [limit, setLimit] = useState(LIMITS[0]);
  const key = `${scope.key} ${order} ${limit}`;
  const periodMs = scope.periodMs && Math.max(scope.periodMs, LIST_PERIOD_MS);
  // The other panels count what lies within the range. A moment has no other panels, and its flows are shown whole.
  const isMoment = scope.range.kind === 'moment';
  const question = { order, limit, clip: String(!isMoment) };
  const polled = usePolled(key, periodMs, (signal) =>
    ask<Flow>(scope, (isMoment ? currentSpan : countedSpan)(scope), question, signal),
  );
  const { data, isLoading } = polled;
  const keyOf = (flow: Flow): string => `${flow.sensor} ${flow.vlan} ${flowKey(flow)}`;
  const [rows, holding] = useSteadyRows(data?.rows ?? [], `${key} ${isLoading}`, keyOf);
  const nextLimit = LIMITS.find((each) => each > limit);
  const count = data?.truncated
    ? `the ${order === 'bytes' ? 'largest' : 'earliest'} ${rows.length}`
    : `${rows.length} found`;
  const orders = (['bytes', 'start'] as const).map((each) => (
    <button type="button" key={each} aria-pressed={each === order} onClick={() => setOrder(each)}>
      {each === 'bytes' ? 'Largest' : 'Earliest'}
    </button>
  ));
  return (
    <Panel
      class="flows"
      title="Flows"
      note={noteOn(polled, data ? count : '')}
      actions={<div class="choices">{orders}</div>}
      isBusy={isLoading}
    >
      {rows.length === 0 ? (
        <Placeholder of={polled}>
          {data?.caveats.expiredBefore ? 'None to list.' : <NothingFound scope={scope} />}
        </Placeholder>
      ) : (
        <table class="stacking" {...holding}>
          <thead>
            <tr>
              <th class="start">Start</th>
              <th>Client</th>
              <th>Server</th>
              <th>Service</th>
              <th class="reason">Why this label</th>
              <th class="number">In</th>
              <th class="number">Out</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((flow) => (
              <FlowRow key={keyOf(flow)} flow={flow} />
            ))}
          </tbody>
        </table>
      )}
      {data?.truncated && nextLimit && (
        <button type="button" class="button more" onClick={() => setLimit(nextLimit)}>
          Show {nextLimit}
        </button>
      )}
      {data !== undefined && data.smallestFlow > 0 && (
        <p class="note aside">
          The link is busy, so flows under {formatRate(data.smallestFlow / 2)} are not listed, and count under their
          service alone. A history has them all.
        </p>
      )}
      <Warnings caveats={data?.caveats} lacking="flows are listed" />
    </Panel>
  );
}
