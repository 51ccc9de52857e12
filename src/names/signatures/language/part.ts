import type * as v from 'valibot';
import { UsageError } from '../../../base/errors.js';
import { type Keys, type SourceDocument, validate } from '../../../base/settings/validate.js';

const LONGEST_QUOTE = 60;

/** A value in a signature file that knows where it was written. */
export class Part {
  constructor(
    private readonly document: SourceDocument,
    readonly value: unknown,
    private readonly keys: Keys = [],
  ) {}

  get place(): string {
    return this.document.place(this.keys);
  }

  get isGiven(): boolean {
    return this.value !== undefined;
  }

  get isMapping(): boolean {
    return typeof this.value === 'object' && this.value !== null && !Array.isArray(this.value);
  }

  /** The value as a message shows it. */
  get quoted(): string {
    if (this.isMapping) return 'a mapping';
    if (Array.isArray(this.value)) return 'a list';
    if (this.value === null) return 'an empty value';
    const text = JSON.stringify(String(this.value));
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  }

  at(key: string | number): Part {
    const value = (this.value as Record<string | number, unknown> | null | undefined)?.[key];
    return new Part(this.document, value, [...this.keys, key]);
  }

  /** A single value stands for a list of one, and no value for an empty list. */
  items(limit = Number.POSITIVE_INFINITY): Part[] {
    if (!Array.isArray(this.value)) return this.value === undefined || this.value === null ? [] : [this];
    if (this.value.length > limit) this.fail(`more than ${limit} items; split the list`);
    return this.value.map((_, i) => this.at(i));
  }

  /** As `items`, where a key that is given must not be empty. */
  someItems(limit: number): Part[] {
    const items = this.items(limit);
    return this.isGiven && items.length === 0 ? this.fail('it is empty; give a value') : items;
  }

  read<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> {
    return validate(schema, { value: this.value, place: (keys) => this.document.place([...this.keys, ...keys]) });
  }

  fail(cause: string): never {
    const key = this.keys.findLast((step) => typeof step === 'string');
    throw new UsageError(`${this.place}: ${key === undefined ? '' : `${key}: `}${cause}`);
  }
}
