import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hostFirst } from '../../../account/reports/direction.js';
import { printable } from '../../../base/format/table.js';
import type { Flow } from '../data/questions.js';
import { Icon } from '../parts/icon.js';
import { Quantity } from '../parts/quantity.js';
import { useView } from '../view/navigation.js';
import { formatBytes, formatDuration } from '../words/quantities.js';
import { reasonFor } from '../words/reason.js';
import { formatTime } from '../words/times.js';
import { FlowCells } from './flow-cells.js';
import { FlowDetails } from './flow-details.js';

/** Ports are reused, so an answer to a notice must show which flow was there at the very second. */
function Timing({ start, end, at }: Record<'start' | 'end' | 'at', number>): JSX.Element {
  if (start < at + 1000 && end >= at) return <span class="tag good">open at that time</span>;
  const gap = formatDuration(Math.max(1, (end < at ? at - end : start - at) / 1000));
  return <span class="tag">{end < at ? `${gap} before` : `${gap} after`}</span>;
}

export function FlowRow({ flow }: { flow: Flow }): JSX.Element {
  const { zone, range } = useView();
  const [isOpen, setOpen] = useState(false);
  const [start, end] = [Date.parse(flow.start), Date.parse(flow.end)];
  const [sent, received] = hostFirst(flow.direction).map((end) => flow[`${end}_bytes`]);
  return (
    <>
      <tr>
        <td class="start">
          <button
            type="button"
            class="disclose"
            title="Details"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Icon name="later" />
            {formatTime(start, zone)}
          </button>
          <div class="note">
            {formatDuration((end - start) / 1000)}
            {range.kind === 'moment' ? (
              <Timing start={start} end={end} at={range.at} />
            ) : (
              flow.elephant && <span class="tag">elephant</span>
            )}
          </div>
        </td>
        <FlowCells flow={flow} />
        <td class="reason">
          <p>{printable(reasonFor(flow))}</p>
        </td>
        <td class="number" data-label="In">
          <Quantity text={formatBytes(received)} />
        </td>
        <td class="number" data-label="Out">
          <Quantity text={formatBytes(sent)} />
        </td>
      </tr>
      {isOpen && (
        <tr class="details">
          <td colSpan={7}>
            <FlowDetails flow={flow} />
          </td>
        </tr>
      )}
    </>
  );
}
