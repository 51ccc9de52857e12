import type { OwnerTable } from '../../names/owners/table.js';
import { siteOf } from '../../names/site.js';
import { Note, PIECE_HEADER_BYTES } from '../../packets/flow/notes.js';
import { Direction } from './direction.js';
import type { Privacy } from './privacy.js';

/** What can give a flow its service name, best first. */
export const BASES = ['application', 'site', 'owner', 'protocol'] as const;
export type Basis = (typeof BASES)[number];

const NO_NOTES: readonly string[] = Array.from({ length: Note.Count }, () => '');

/** The notes that a worker exported to `text[start, end)`, by `Note`. One that is absent is empty. */
export function readNotes(text: Buffer, start: number, end: number): string[] {
  const notes = NO_NOTES.slice();
  for (let at = start; at < end; ) {
    const next = at + PIECE_HEADER_BYTES + text[at + 1];
    notes[text[at]] += text.toString('latin1', at + PIECE_HEADER_BYTES, next);
    at = next;
  }
  return notes;
}

/** The server's name. A flow has one from DNS only where its own says nothing. */
export function serverName(notes: readonly string[]): string {
  return notes[Note.DnsName] || (notes[Note.Question] === '' ? notes[Note.Hostname] : '');
}

export function visibleSite(notes: readonly string[], privacy: Privacy): string | null {
  const name = privacy.dropsHostnames ? '' : serverName(notes);
  return name === '' ? null : privacy.hostname(siteOf(name) ?? '');
}

/** The owner of the end outside the campus, or else of the server. A pseudonym has none, since it would narrow it down. */
export function visibleOwner(
  { owners, privacy }: { owners: OwnerTable; privacy: Privacy },
  words: Int32Array,
  clientAt: number,
  serverAt: number,
  direction: Direction,
): number {
  const at = direction === Direction.In ? clientAt : serverAt;
  return direction === Direction.Internal && privacy.hides(words, at) ? 0 : owners.find(words, at);
}
