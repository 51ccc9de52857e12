import type { JSX } from 'preact';
import { formatCount } from '../../../base/format/table.js';
import type { Elephant } from '../../api/shapes.js';
import { getJson } from '../data/api.js';
import { usePolled } from '../data/polling.js';
import { currentSpan, type Scope } from '../data/scope.js';
import { noteOn, Panel, Placeholder } from '../parts/panel.js';
import { Quantity } from '../parts/quantity.js';
import { useSteadyRows } from '../parts/steady-rows.js';
import { isoOf } from '../view/view.js';
import { formatBytes, formatDuration, formatRate } from '../words/quantities.js';
import { FlowCells, flowKey } from './flow-cells.js';
import { LIST_PERIOD_MS } from './ranking-panel.js';

const SHOWN = 5;

export function ElephantsPanel({ scope }: { scope: Scope }): JSX.Element {
  const polled = usePolled(scope.key, LIST_PERIOD_MS, async (signal) => {
    const { elephants } = await getJson<{ elephants: Elephant[] }>(
      `elephants?until=${isoOf(currentSpan(scope).until)}`,
      signal,
    );
    return elephants.filter(({ end_reason }) => end_reason === null);
  });
  const all = polled.data ?? [];
  const ended = (elephant: Elephant): Elephant => ({ ...elephant, bytes_per_second: Number.NaN });
  const [rows, holding] = useSteadyRows(all.slice(0, SHOWN), scope.key, flowKey, ended);
  const note =
    all.length > SHOWN ? `the fastest of ${formatCount(all.length)} open now` : 'the heavy flows that are open now';
  return (
    <Panel class="elephants" title="Elephants" note={noteOn(polled, note)}>
      {rows.length === 0 ? (
        <Placeholder of={polled}>No flow is above the elephant threshold.</Placeholder>
      ) : (
        <table class="stacking" {...holding}>
          <thead>
            <tr>
              <th>Client</th>
              <th>Server</th>
              <th>Service</th>
              <th class="number">Open for</th>
              <th class="number">So far</th>
              <th class="number">Rate</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((elephant) => (
              <tr key={flowKey(elephant)}>
                <FlowCells flow={elephant} />
                <td class="number" data-label="Open for">
                  {formatDuration(Math.max(1, (scope.now() - Date.parse(elephant.start)) / 1000))}
                </td>
                <td class="number" data-label="So far">
                  <Quantity text={formatBytes(elephant.bytes)} />
                </td>
                <td class="number" data-label="Rate">
                  {Number.isNaN(elephant.bytes_per_second) ? (
                    '–'
                  ) : (
                    <Quantity text={formatRate(elephant.bytes_per_second)} />
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Panel>
  );
}
