import type { JSX } from 'preact';
import { printable } from '../../../base/format/table.js';
import type { Polled } from '../data/polling.js';
import type { Scope } from '../data/scope.js';
import type { Rates, Throughput } from '../data/throughput.js';
import { FilterLink } from '../parts/link.js';
import { noteOn, Panel, Placeholder } from '../parts/panel.js';
import { Quantity } from '../parts/quantity.js';
import { Warnings } from '../parts/warnings.js';
import { useView } from '../view/navigation.js';
import { formatBytes, formatDuration, formatRate } from '../words/quantities.js';
import { formatSpan } from '../words/times.js';
import { Chart } from './chart.js';
import { type Colours, colourOf } from './colours.js';
import { Verdict } from './verdict.js';

/** The rate "now" is the mean of this many steps. */
const LAST_STEPS = 3;

function Figure({ way, throughput }: { way: keyof Rates; throughput: Throughput | undefined }): JSX.Element {
  const isNow = useView().range.kind === 'now';
  const rates = throughput?.total[way] ?? [];
  const { edges = [], bytes } = throughput ?? {};
  const latest = rates.slice(-LAST_STEPS);
  // The last step of a range may be short, so its rate must not weigh as much as the others.
  const mean = isNow
    ? latest.reduce((sum, rate) => sum + rate, 0) / latest.length
    : (1000 * (bytes?.[way] ?? 0)) / (edges[edges.length - 1] - edges[0]);
  return (
    <div class="figure">
      <span class="note">
        {way === 'in' ? 'In' : 'Out'}, {isNow ? 'now' : 'on average'}
      </span>
      <strong>{rates.length === 0 ? '–' : <Quantity text={formatRate(mean)} />}</strong>
      <span class="note">
        {throughput &&
          rates.length > 0 &&
          `peak ${formatRate(Math.max(...rates))} · ${formatBytes(throughput.bytes[way])}`}
      </span>
    </div>
  );
}

interface ThroughputProps {
  scope: Scope;
  total: Polled<Throughput>;
  layered: Polled<Throughput>;
  colours: Colours;
}

/** The total stands in for the layers while they are sought, or cannot be had. */
export function ThroughputPanel({ scope, total, layered, colours }: ThroughputProps): JSX.Element {
  const { zone } = useView();
  const isTotalAlone = !total.isLoading && !total.error && (layered.isLoading || layered.error !== undefined);
  const polled = isTotalAlone || (total.error && layered.isLoading) ? total : layered;
  const { data } = polled;
  const hasTraffic = data !== undefined && data.bytes.in + data.bytes.out > 0 && data.edges.length > 1;
  return (
    <Panel
      class="throughput"
      title="Throughput"
      note={noteOn(polled, 'drag across the chart to look closer')}
      actions={<Verdict />}
      isBusy={polled.isLoading}
    >
      <div class="figures">
        <Figure way="in" throughput={data} />
        <Figure way="out" throughput={data} />
      </div>
      {hasTraffic ? (
        <Chart throughput={data} colours={colours} />
      ) : (
        <Placeholder of={polled}>
          {data?.caveats.expiredBefore ? 'Nothing to draw.' : 'No traffic in this range.'}
        </Placeholder>
      )}
      <ul class="legend" aria-label="Services in the chart" aria-busy={layered.isLoading}>
        {isTotalAlone && hasTraffic && (
          <li class={layered.error ? 'bad' : 'note'}>
            {layered.error ? `No services: ${printable(layered.error.message)}.` : 'Loading the services…'}
          </li>
        )}
        {data?.layers.map(({ service }) => (
          <li class="named" key={service}>
            <span class="swatch" style={{ background: colourOf(colours, service) }} />
            {service === null ? 'All others' : <FilterLink field="service" value={service} />}
          </li>
        ))}
      </ul>
      {data && scope.source === 'flows' && (
        <p class="note aside">
          The chart and the lists count {formatSpan(data.span, zone)}. A step is {formatDuration(scope.stepMs / 1000)}.
        </p>
      )}
      <Warnings caveats={data?.caveats} lacking="traffic is drawn for this filter" />
    </Panel>
  );
}
