import { formatCount } from '../../../base/format/table.js';
import { DAY, MINUTE } from '../../../base/time/duration.js';
import type { Stretch } from '../../../base/time/moment.js';
import type { Column } from '../row.js';
import { FLOW_COLUMNS } from './columns.js';
import { isCumulative } from './flows-statement.js';
import { isAmong, longestSilence, type Query, timeRange, type Value } from './query.js';
import type { Cells, Run } from './sql.js';

// A listing reads only the rows near its range. The few flows that reach further are then read again, by their start.

/** How far beyond the rows of the listing a flow is followed. */
const REACH_DAYS = 32;
/** Each search for a flow's end looks this many times further than the one before. */
const WIDENING = 8;
/** Flows that are followed up and put in order together. The API's longest answer fits. */
const PART_FLOWS = 20_001;
/** With more, a statement would be too long for ClickHouse. */
const STARTS_AT_ONCE = 5000;

const cell = (flow: Cells, column: Column): Value => flow[FLOW_COLUMNS.indexOf(column)] as Value;
const numberIn = (flow: Cells, column: Column): number => Number(cell(flow, column));
const bytesOf = (flow: Cells): number => numberIn(flow, 'client_bytes') + numberIn(flow, 'server_bytes');

function keyOf(flow: Cells): string {
  const ends = (['client', 'server'] as const).map((end) => `${cell(flow, `${end}_ip`)} ${cell(flow, `${end}_port`)}`);
  return JSON.stringify([
    cell(flow, 'sensor'),
    cell(flow, 'start'),
    cell(flow, 'transport'),
    cell(flow, 'vlan'),
    ends.sort(),
  ]);
}

function rowsRead(query: Query): Stretch {
  const [from, to] = timeRange(query);
  return { from: from ?? Number.NEGATIVE_INFINITY, to: to ?? Number.POSITIVE_INFINITY };
}

/** Where to look for what a flow lacks after the rows in `read`, or nothing if it is whole. */
function lackOf(flow: Cells, read: Stretch, query: Query, stride: number): Stretch | undefined {
  const mayGoOn = cell(flow, 'end_reason') === null && numberIn(flow, 'end') + longestSilence(query) >= read.to;
  if (flow[FLOW_COLUMNS.length] && !mayGoOn) return undefined;
  const [earliest, latest] = flow.slice(FLOW_COLUMNS.length + 1).map(Number);
  const start = numberIn(flow, 'start');
  return {
    from: Math.min(start, earliest) - MINUTE,
    to: Math.max(start + MINUTE, latest + MINUTE, mayGoOn ? read.to + stride : 0),
  };
}

/** Replaces the flows that are cut, and answers those that are still not whole. */
async function complete(flows: Cells[], query: Query, run: Run): Promise<Set<Cells>> {
  const first = rowsRead(query);
  const reach = { from: first.from - REACH_DAYS * DAY, to: first.to + REACH_DAYS * DAY };
  let read = first;
  let places = [...flows.keys()];
  for (let stride = WIDENING * longestSilence(query); ; stride *= WIDENING) {
    const lacks = places.map((place) => lackOf(flows[place], read, query, stride));
    places = places.filter((_, i) => lacks[i]);
    const wider = lacks.reduce<Stretch>(
      (sum, lack = sum) => ({
        from: Math.max(reach.from, Math.min(sum.from, lack.from)),
        to: Math.min(reach.to, Math.max(sum.to, lack.to)),
      }),
      read,
    );
    // A flow from before a step of the clock may lack rows that were read, since it starts after the range.
    const isEarly =
      read === first &&
      places.some((place) => numberIn(flows[place], 'start') >= (query.until ?? Number.POSITIVE_INFINITY));
    if (wider.from === read.from && wider.to === read.to && !isEarly)
      return new Set(places.map((place) => flows[place]));
    read = wider;
    const byKey = new Map(places.map((place) => [keyOf(flows[place]), place]));
    const starts = [...new Set(places.map((place) => numberIn(flows[place], 'start')))];
    const [from, to] = [read.from, read.to].map((time) => (Number.isFinite(time) ? time : null));
    while (starts.length > 0) {
      const followUp: Query['followUp'] = { starts: starts.splice(0, STARTS_AT_ONCE), range: [from, to] };
      for await (const found of run({ ...query, limit: null, followUp })) {
        for (const flow of found) {
          const place = byKey.get(keyOf(flow));
          if (place !== undefined) flows[place] = flow;
        }
      }
    }
  }
}

async function* inParts(pieces: AsyncIterable<Cells[]>, size: number): AsyncIterable<Cells[]> {
  const part: Cells[] = [];
  for await (const piece of pieces) {
    for (const flow of piece) {
      if (part.length === size) yield part.splice(0);
      part.push(flow);
    }
  }
  if (part.length > 0) yield part;
}

/** The flows that were alive in the range, each with all its rows. */
export async function* wholeFlows(query: Query, warn: (message: string) => void, run: Run): AsyncIterable<Cells[]> {
  const tests = query.where.filter(([name]) => isCumulative(name));
  const passes = (flow: Cells): boolean => tests.every(([name, values]) => isAmong(cell(flow, name), values));
  let room = query.limit ?? Number.POSITIVE_INFINITY;
  let cut = 0;
  try {
    // Those tests may yet turn flows away, so the store cannot know how many to give.
    for await (const part of inParts(run(tests.length > 0 ? { ...query, limit: null } : query), PART_FLOWS)) {
      const incomplete = await complete(part, query, run);
      if (query.order === 'bytes') part.sort((a, b) => bytesOf(b) - bytesOf(a));
      const flows = part.filter(passes).slice(0, room);
      cut += flows.filter((flow) => incomplete.has(flow)).length;
      room -= flows.length;
      yield flows;
      if (room === 0) return;
    }
  } finally {
    if (cut > 0)
      warn(
        `the counts of ${formatCount(cut)} of these flows are too low: their other rows are not in the history, or are more than ${REACH_DAYS} days from the range`,
      );
  }
}
