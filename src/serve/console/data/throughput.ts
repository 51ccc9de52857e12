import type { Span } from '../view/view.js';
import { type Answer, askTotals, type Caveats, type Total } from './questions.js';
import { TOP } from './ranking.js';
import { countedSpan, type Scope } from './scope.js';

/** Just after a start the chart leaves out the time before it, down to this length. */
const LEAST_CHART_MS = 30_000;

/** Bytes a second in each step. */
export interface Rates {
  in: number[];
  out: number[];
}

/** `service` is null for all the services that have no layer of their own. */
export type Layer = Rates & { service: string | null };

export interface Throughput {
  span: Span;
  /** The start of each step that the source holds, and then the end of the last. */
  edges: number[];
  total: Rates;
  /** Empty until the services are known. */
  layers: Layer[];
  bytes: { in: number; out: number };
  caveats: Caveats;
}

/** Steps are counted from 1970, so the first and the last may be short. */
function edgesOf({ since, until }: Span, step: number): number[] {
  if (since >= until) return [];
  const edges = [since];
  for (let edge = step * (Math.floor(since / step) + 1); edge < until; edge += step) edges.push(edge);
  return [...edges, until];
}

function ratesOf(rows: Total[], edges: number[], step: number): Rates {
  const byStep = new Map(rows.map((row) => [Math.floor(Date.parse(row.time ?? '') / step), row]));
  const rates = (bytes: 'bytes_in' | 'bytes_out'): number[] =>
    edges.slice(1).map((end, i) => (1000 * (byStep.get(Math.floor(edges[i] / step))?.[bytes] ?? 0)) / (end - edges[i]));
  return { in: rates('bytes_in'), out: rates('bytes_out') };
}

function remainderOf(total: Rates, layers: Layer[]): Layer {
  const left = (way: keyof Rates): number[] =>
    total[way].map((rate, i) => Math.max(0, rate - layers.reduce((sum, layer) => sum + layer[way][i], 0)));
  return { service: null, in: left('in'), out: left('out') };
}

const seriesOf = ({ stepMs }: Scope): { step: string } => ({ step: `${stepMs / 1000}s` });

function totalOf({ rows, held, caveats }: Answer<Total>, span: Span, step: number): Throughput {
  const edges = edgesOf(held, step);
  const sum = (bytes: 'bytes_in' | 'bytes_out'): number => rows.reduce((sum, row) => sum + row[bytes], 0);
  return {
    span: { since: Math.max(span.since, Math.min(held.since, span.until - LEAST_CHART_MS)), until: span.until },
    edges,
    total: ratesOf(rows, edges, step),
    layers: [],
    bytes: { in: sum('bytes_in'), out: sum('bytes_out') },
    caveats,
  };
}

export async function loadTotal(scope: Scope, signal: AbortSignal): Promise<Throughput> {
  const span = countedSpan(scope);
  return totalOf(await askTotals(scope, span, seriesOf(scope), signal), span, scope.stepMs);
}

export async function loadLayered(scope: Scope, signal: AbortSignal): Promise<Throughput> {
  const span = countedSpan(scope);
  const [whole, top] = await Promise.all([
    loadTotal(scope, signal),
    askTotals(scope, span, { by: 'service', limit: TOP }, signal),
  ]);
  const services = top.rows.flatMap(({ service }) => service ?? []);
  if (services.length === 0) return whole;
  const { rows, caveats } = await askTotals(
    scope,
    span,
    { ...seriesOf(scope), by: 'service', service: services },
    signal,
  );
  const layers: Layer[] = services.map((service) => {
    const own = rows.filter((row) => row.service === service);
    return { service, ...ratesOf(own, whole.edges, scope.stepMs) };
  });
  // The total may also hold traffic from before the time that its services are known for.
  const hasOthers = top.truncated || caveats.expiredBefore !== whole.caveats.expiredBefore;
  return {
    ...whole,
    layers: hasOthers ? [...layers, remainderOf(whole.total, layers)] : layers,
    caveats: { ...whole.caveats, warnings: [...new Set([...whole.caveats.warnings, ...caveats.warnings])] },
  };
}
