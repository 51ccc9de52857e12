import type { FlowRecord } from '../../../account/records/fields.js';
import { type Field, isoOf, type Span } from '../view/view.js';
import { get } from './api.js';
import type { Scope, Source } from './scope.js';

/** Longer than the daemon lets a question wait and run. */
const TIMEOUT_MS = 50_000;

export type Flow = FlowRecord & { host: string; sensor: string | null };

export type Total = Partial<Record<Field, string | null>> & {
  time?: string;
  flows: number;
  bytes: number;
  bytes_in: number;
  bytes_out: number;
};

export interface Answer<Row> {
  rows: Row[];
  truncated: boolean;
  /** The part of the span that the source holds. */
  held: Span;
  /** Flows under this many bytes in a step of `recent` count under their service alone. */
  smallestFlow: number;
  warnings: string[];
}

interface Body<Row> {
  rows: Row[];
  truncated: boolean;
  since?: string;
  until?: string;
  smallest_flow?: number;
  warnings?: string[];
}

type Question = Record<string, string | number | string[]>;

/** The daemon answers one question at a time and has a short queue, which one tab must not fill. */
const turns: Record<Source, Promise<unknown>> = { recent: Promise.resolve(), flows: Promise.resolve() };

export function request(
  { source, filters, hasPseudonyms }: Scope,
  span: Span,
  question: Question,
  signal: AbortSignal,
): Promise<Response> {
  const parameters: Question = {
    ...filters,
    ...(hasPseudonyms && { pseudonym: 'true' }),
    since: isoOf(Math.max(0, span.since)),
    until: isoOf(span.until),
    ...question,
  };
  const search = new URLSearchParams(
    Object.entries(parameters).flatMap(([name, values]) => [values].flat().map((value) => [name, String(value)])),
  );
  const response = turns[source].then(() => get(`${source}?${search}`, signal, TIMEOUT_MS));
  turns[source] = response.catch(() => {});
  return response;
}

export async function ask<Row>(
  scope: Scope,
  span: Span,
  question: Question,
  signal: AbortSignal,
): Promise<Answer<Row>> {
  const response = await request(scope, span, question, signal);
  const body: Body<Row> = await response.json();
  const held = {
    since: body.since ? Math.max(span.since, Date.parse(body.since)) : span.since,
    until: body.until ? Math.min(span.until, Date.parse(body.until)) : span.until,
  };
  return {
    rows: body.rows,
    truncated: body.truncated,
    held,
    smallestFlow: body.smallest_flow ?? 0,
    warnings: body.warnings ?? [],
  };
}

export function askTotals(scope: Scope, span: Span, question: Question, signal: AbortSignal): Promise<Answer<Total>> {
  return ask(scope, span, { directions: 'true', ...question }, signal);
}
