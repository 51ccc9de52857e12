import type { Span } from '../view/view.js';
import { askTotals, type Total } from './questions.js';
import { currentSpan, HISTORY_LAG_MS, RESOLUTION_MS, type Scope } from './scope.js';

export const CHARTED_SERVICES = 8;
const MAX_POINTS = 200;
/** Just after a start the chart leaves out the time before it, down to this length. */
const LEAST_CHART_MS = 30_000;
const HISTORY_STEP_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440, 10080, 43200];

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
  layers: Layer[];
  bytes: { in: number; out: number };
  /** The history's, as of a file that it could not read. */
  warnings: string[];
}

function stepOf({ source }: Scope, { since, until }: Span): number {
  if (source === 'recent') return RESOLUTION_MS.recent;
  const steps = HISTORY_STEP_MINUTES.map((minutes) => 60_000 * minutes);
  return steps.find((step) => (until - since) / step <= MAX_POINTS) ?? steps[steps.length - 1];
}

/** In whole units of the source. Minutes that the history has only in part would look like a fall in traffic. */
function chartedSpan(scope: Scope): Span {
  const unit = RESOLUTION_MS[scope.source];
  const { since, until } = currentSpan(scope);
  const stored = scope.source === 'flows' ? Math.floor((scope.now() - HISTORY_LAG_MS) / unit) + 1 : Infinity;
  const first = Math.floor(since / unit);
  return { since: unit * first, until: unit * Math.max(first + 1, Math.min(Math.ceil(until / unit), stored)) };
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

export async function loadThroughput(scope: Scope, signal: AbortSignal): Promise<Throughput> {
  const span = chartedSpan(scope);
  const step = stepOf(scope, span);
  const series = { step: `${step / 1000}s` };
  const [all, top] = await Promise.all([
    askTotals(scope, span, series, signal),
    askTotals(scope, span, { by: 'service', limit: CHARTED_SERVICES }, signal),
  ]);
  const services = top.rows.flatMap(({ service }) => service ?? []);
  const question = { ...series, by: 'service', service: services };
  const rows = services.length === 0 ? [] : (await askTotals(scope, span, question, signal)).rows;

  const edges = edgesOf(all.held, step);
  const total = ratesOf(all.rows, edges, step);
  const layers: Layer[] = services.map((service) => {
    const own = rows.filter((row) => row.service === service);
    return { service, ...ratesOf(own, edges, step) };
  });
  const sum = (bytes: 'bytes_in' | 'bytes_out'): number => all.rows.reduce((sum, row) => sum + row[bytes], 0);
  return {
    span: { since: Math.max(span.since, Math.min(all.held.since, span.until - LEAST_CHART_MS)), until: span.until },
    edges,
    total,
    layers: top.truncated ? [...layers, remainderOf(total, layers)] : layers,
    bytes: { in: sum('bytes_in'), out: sum('bytes_out') },
    warnings: all.warnings,
  };
}
