import { Counter } from '../../counters.js';
import { MAX_NAME_BYTES } from '../../dissect/findings.js';
import { applicationIn, labelOf, Method, protocolIn, Word } from '../../flow/layout.js';
import { Note } from '../../flow/notes.js';
import type { Context } from '../context.js';
import { Field, Mark } from '../inspection.js';
import { NAME_START, type NameStore } from './name-store.js';

/** Beside a label: its application came from the name, and is looked up again in case the signatures have changed. */
const BY_NAME = 1 << 30;
/** Beside a label, so that one which is all unknown is not 0. */
const PRESENT = 1 << 31;

/** How a flow leaves its label and name to a later flow of the same connection, and how a flow takes another's. */
export class Inheritance {
  private readonly name: Uint8Array = new Uint8Array(MAX_NAME_BYTES);

  constructor(private readonly context: Context) {}

  /** The flow's label, in the form that `take` reads. It is never 0. */
  labelLeftBy = (flow: number): number => {
    const { table, inspections } = this.context;
    const label = table.get(flow, Word.Label);
    const field = inspections.has(flow, Mark.NameLent) ? Field.LentApplication : Field.NameApplication;
    return label | PRESENT | (applicationIn(label) === inspections.get(flow, field) ? BY_NAME : 0);
  };

  /** Saves the name that gives the flow its site, and answers its number, or 0. */
  nameLeftBy = (flow: number, names: NameStore, time: number): number => {
    const { notes, inspections } = this.context;
    const length = notes.read(flow, inspections.has(flow, Mark.NameLent) ? Note.DnsName : Note.Hostname, this.name);
    return length === 0 ? 0 : names.save(this.name, length, time);
  };

  /** Gives the flow what another left. */
  take = (flow: number, left: number, clientSide: number, names: NameStore, name: number): void => {
    const { table, inspections } = this.context;
    const label = left & ~(BY_NAME | PRESENT);
    const isByName = this.lendName(flow, names, name) && (left & BY_NAME) !== 0;
    const application = isByName ? inspections.get(flow, Field.LentApplication) : applicationIn(label);
    inspections.set(flow, Field.InheritedLabel, labelOf(protocolIn(label), application));
    inspections.set(flow, Field.InheritedClient, clientSide);
    inspections.mark(flow, Mark.Inherited);
    table.setClientSide(flow, clientSide, 0);
    table.setLabel(flow, protocolIn(label), application, Method.Related);
  };

  /** Notes a name that the flow did not show itself. False if the store has forgotten it. */
  lendName = (flow: number, names: NameStore, name: number): boolean => {
    const { notes, inspections, matcher, counters } = this.context;
    if (!names.load(name)) return false;
    if (!notes.put(flow, Note.DnsName, names.text, NAME_START, names.end)) counters[Counter.NotesLost]++;
    inspections.set(flow, Field.LentApplication, matcher.applicationOfName(names.text, NAME_START, names.end));
    inspections.mark(flow, Mark.NameLent);
    return true;
  };

  /** Takes back all that the flow had from others. */
  renounce = (flow: number): void => {
    const { notes, inspections } = this.context;
    if (inspections.has(flow, Mark.NameLent)) notes.remove(flow, Note.DnsName);
    inspections.unmark(flow, Mark.Inherited | Mark.NameLent);
  };
}
