import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { usePolled } from '../data/polling.js';
import type { RankedField } from '../data/ranking.js';
import { isWholeLinkNow, type Scope } from '../data/scope.js';
import { type Layer, loadLayered, loadTotal, type Throughput } from '../data/throughput.js';
import { type Colours, coloursFor } from './colours.js';
import { ElephantsPanel } from './elephants-panel.js';
import { RankingPanel } from './ranking-panel.js';
import { ThroughputPanel } from './throughput-panel.js';

const NO_COLOURS: Colours = new Map();

/** Layers that swapped places as their totals crossed would make the whole chart jump. */
function inOrderOf(before: Layer[], layers: Layer[]): Layer[] {
  const placeOf = ({ service }: Layer): number => {
    const place = before.findIndex((layer) => layer.service === service);
    if (service === null) return Infinity;
    return place < 0 ? before.length : place;
  };
  return layers.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** About one address, what it did matters more than who it is. */
function fieldsOf({ filters: { host } }: Scope): RankedField[] {
  const isOneAddress = host !== undefined && !host.includes('/');
  return isOneAddress ? ['service', 'owner', 'host', 'network'] : ['host', 'service', 'owner', 'network'];
}

/** The chart and the rankings, which share their colours. */
export function Overview({ scope }: { scope: Scope }): JSX.Element {
  const shown = useRef<{ key: string; layers: Layer[] }>({ key: '', layers: [] });
  const total = usePolled(scope.key, scope.periodMs, (signal) => loadTotal(scope, signal));
  const layered = usePolled(scope.key, scope.periodMs, async (signal): Promise<Throughput & { colours: Colours }> => {
    const throughput = await loadLayered(scope, signal);
    const layers = inOrderOf(shown.current.key === scope.key ? shown.current.layers : [], throughput.layers);
    shown.current = { key: scope.key, layers };
    return { ...throughput, layers, colours: coloursFor(layers.flatMap(({ service }) => service ?? [])) };
  });
  const colours = layered.data?.colours ?? NO_COLOURS;
  const lists = fieldsOf(scope).map((field) => (
    <RankingPanel key={field} scope={scope} field={field} colours={colours} />
  ));
  return (
    <>
      <ThroughputPanel scope={scope} total={total} layered={layered} colours={colours} />
      <div class={isWholeLinkNow(scope) ? 'rankings changing' : 'rankings'}>
        {lists.slice(0, 2)}
        {isWholeLinkNow(scope) && <ElephantsPanel scope={scope} />}
        {lists.slice(2)}
      </div>
    </>
  );
}
