import { UsageError } from '../../../base/errors.js';
import { LIMITS } from '../limits.js';
import type { Named, NamedApplication, NameTables } from '../names.js';

/** Finds names in one table, and adds those that are new. */
class Register<Entry extends Named> {
  private readonly ids: Map<string, number>;
  private readonly used = new Set<number>();

  constructor(
    readonly entries: Entry[],
    private readonly kind: string,
    private readonly limit: number,
  ) {
    this.ids = new Map(entries.map(({ name }, id) => [name, id]));
  }

  /** How many names this load has. */
  get count(): number {
    return this.used.size;
  }

  has(name: string): boolean {
    return this.used.has(this.ids.get(name) ?? 0);
  }

  /** A name's first use in a load clears what earlier loads said about it. */
  idOf(name: string, place: string): number {
    const id = this.ids.get(name) ?? this.entries.length;
    if (id > this.limit) {
      throw new UsageError(
        `${place}: more than ${this.limit} ${this.kind} names, counting earlier loads; use fewer, or restart`,
      );
    }
    if (!this.used.has(id)) this.entries[id] = { ...this.entries[0], name };
    this.ids.set(name, id);
    this.used.add(id);
    return id;
  }
}

/** Gives ids to the names of one load, in a draft of the name tables. */
export class Numbering {
  readonly protocols: Register<Named>;
  readonly applications: Register<NamedApplication>;
  readonly signatures: Register<Named>;

  constructor(draft: NameTables) {
    this.protocols = new Register(draft.protocols, 'protocol', LIMITS.names);
    this.applications = new Register(draft.applications, 'application', LIMITS.names);
    this.signatures = new Register(draft.signatures, 'rule', LIMITS.signatureNames);
  }
}
