import { formatAddress } from '../../base/net/address.js';
import type { Message } from '../../base/net/message.js';
import { transportName } from '../../base/net/transports.js';
import type { Context, MessageObserver } from '../classify/context.js';
import { Kind, Word } from '../flow/layout.js';
import { Note } from '../flow/notes.js';

// What `explain` and `read --unknown` see of the payload. Neither runs in the daemon, so these may allocate.

const OPENING_SAMPLE_BYTES = 64;
const SIZE_BYTES = 4;
const MAX_TRACED_MESSAGES = 64;

export interface End {
  address: string;
  port: number;
}

/** A flow is chosen when each term fits one of its ends. */
export type Selection = Partial<End>[];

export type TraceSpec = { kind: 'openings' } | { kind: 'trace'; selection: Selection; flows: number };

export interface TracedMessage {
  flowKey: string;
  sender: End;
  message: Message;
}

export function isSelected(selection: Selection, ends: readonly End[]): boolean {
  return selection.every(({ address, port }) =>
    ends.some((end) => (address ?? end.address) === end.address && (port ?? end.port) === end.port),
  );
}

/** The same for both directions. */
export function flowKeyOf(transport: string, ends: readonly End[]): string {
  return [transport, ...ends.map(({ address, port }) => `${address} ${port}`).sort()].join(' ');
}

/** A flow's first message: its size on the wire, and its first bytes as Latin-1. */
export interface Opening {
  size: number;
  bytes: string;
}

/** Reads what `openingSampler` noted. */
export function parseOpening(note: string): Opening {
  return { size: Buffer.from(note, 'latin1').readUInt32BE(), bytes: note.slice(SIZE_BYTES) };
}

/** Notes the size and first bytes of the client's first message, or the server's until the client has spoken. */
function openingSampler({ table, notes }: Context): MessageObserver {
  const note = Buffer.alloc(SIZE_BYTES + OPENING_SAMPLE_BYTES);
  return (flow, { data, start, end, missing, side, ordinal }) => {
    if (ordinal !== 0 || (side !== table.clientSide(flow) && table.get(flow, Word.Notes) !== 0)) return;
    const sample = data.subarray(start, Math.min(end, start + OPENING_SAMPLE_BYTES));
    note.writeUInt32BE(end - start + missing);
    note.set(sample, SIZE_BYTES);
    notes.put(flow, Note.Opening, note, 0, SIZE_BYTES + sample.length);
  };
}

function tracer(
  { table }: Context,
  selection: Selection,
  flows: number,
  send: (traced: TracedMessage) => void,
): MessageObserver {
  const counts = new Map<string, number>();
  return (flow, message) => {
    const isIpv6 = (table.get(flow, Word.Kind) & Kind.Ipv6) !== 0;
    const ends = [0, 1].map((side) => ({
      address: formatAddress(table.words, table.addressAt(flow, side), isIpv6),
      port: table.port(flow, side),
    }));
    const flowKey = flowKeyOf(transportName(message.transport), ends);
    const count = counts.get(flowKey) ?? 0;
    if (count === 0 ? counts.size === flows || !isSelected(selection, ends) : count === MAX_TRACED_MESSAGES) return;
    counts.set(flowKey, count + 1);
    const data = new Uint8Array(message.data.subarray(message.start, message.end));
    send({ flowKey, sender: ends[message.side], message: { ...message, data, start: 0, end: data.length } });
  };
}

export function createObserver(
  spec: TraceSpec,
  context: Context,
  send: (traced: TracedMessage) => void,
): MessageObserver {
  return spec.kind === 'openings' ? openingSampler(context) : tracer(context, spec.selection, spec.flows, send);
}
