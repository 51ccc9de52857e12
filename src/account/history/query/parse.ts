import { UsageError } from '../../../base/errors.js';
import { formatCount } from '../../../base/format/table.js';
import { addressWords, formatAddress, parseAddress, parsePrefix } from '../../../base/net/address.js';
import { didYouMean } from '../../../base/settings/suggest.js';
import { type Moment, parseDuration, parseMoment, SECOND } from '../../../base/time/moment.js';
import { FIELD_NAMES, type FieldType } from '../../records/fields.js';
import { COLUMN_TYPES } from '../row.js';
import type { Dimension, Query, Value } from './query.js';

// From the flags of `flowsift query`, or the parameters of `/api/flows`, to a question.

export const PARAMETERS = [
  'since',
  'until',
  'at',
  'host',
  'port',
  'service',
  'where',
  'by',
  'step',
  'order',
  'limit',
  'directions',
] as const;
export type Parameter = (typeof PARAMETERS)[number];
/** Each parameter's values, in the order given. */
export type Parameters = Partial<Record<Parameter, string[]>>;

export const DIMENSIONS: readonly Dimension[] = ['host', 'sensor', ...FIELD_NAMES];

/** A week by the minute fits. */
const MAX_POINTS = 11_000;
const MINUTE_SECONDS = 60;
const MAX_STEP_SECONDS = 366 * 86400;
const MAX_VALUES = 256;
const MAX_PORT = 65535;
const MAX_INTEGER = 2 ** 32 - 1;
const SHOWN_CHARS = 80;
const A_TIME = 'a time such as 2026-09-21T14:00:00Z, "2026-09-21 14:00" or "yesterday 14:00", or an age such as 1h';
const FLAGS = new Map([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
]);

function wholeNumber(text: string, least: number, most: number): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
}

/** As records spell it. */
function canonicalAddress(text: string): string | undefined {
  const address = parseAddress(text);
  return address === undefined ? undefined : formatAddress(addressWords(address), 0, text.includes(':'));
}

function parseHost(text: string): Pick<Query, 'address' | 'port'> | undefined {
  const [, ipv6, ipv4, digits] = /^(?:\[([^/]*)\]|([\d.]+))(?::(\d+))?$/.exec(text) ?? [];
  const address = parsePrefix(ipv6 ?? ipv4 ?? text);
  const port = digits === undefined ? null : wholeNumber(digits, 0, MAX_PORT);
  return address === undefined || port === undefined ? undefined : { address, port };
}

function parseStep(text: string, resolution: number): number | undefined {
  const seconds = parseDuration(text) ?? 0;
  return seconds > 0 && seconds % resolution === 0 && seconds <= MAX_STEP_SECONDS ? seconds : undefined;
}

class QueryParser {
  constructor(
    private readonly given: Parameters,
    private readonly prefix: string,
    private readonly now: number,
    private readonly resolution: number,
  ) {}

  parse(): Query {
    const range = this.range();
    const step = this.step(range);
    const hasDirections = this.one('directions', 'true or false', (text) => FLAGS.get(text || 'true')) ?? false;
    const by = this.groups() ?? (step !== null || hasDirections ? [] : null);
    const order = this.one('order', 'start or bytes', (text) =>
      text === 'start' || text === 'bytes' ? text : undefined,
    );
    if (by !== null && order === 'start')
      this.fail('order', 'totals have no start, and come largest first; leave it out');
    const limit = this.one('limit', 'a whole number from 1 up', (text) => wholeNumber(text, 1, MAX_INTEGER));
    return { ...range, ...this.ends(), where: this.where(), by, step, hasDirections, order: order ?? 'start', limit };
  }

  private fail(name: string, problem: string): never {
    throw new UsageError(`${this.prefix}${name}: ${problem}`);
  }

  private read<T>(name: string, text: string, wanted: string, parse: (text: string) => T | undefined): T {
    const value = parse(text.trim());
    if (value !== undefined) return value;
    return this.fail(name, `expected ${wanted}, but got ${JSON.stringify(text.slice(0, SHOWN_CHARS))}`);
  }

  private one<T>(name: Parameter, wanted: string, parse: (text: string) => T | undefined): T | null {
    const texts = this.given[name] ?? [];
    if (texts.length > 1) this.fail(name, 'it is given more than once; keep one');
    return texts.length === 0 ? null : this.read(name, texts[0], wanted, parse);
  }

  private moment(name: Parameter): Moment | null {
    return this.one(name, A_TIME, (text) => parseMoment(text, this.now));
  }

  private range(): Pick<Query, 'since' | 'until'> {
    const { prefix } = this;
    const [since, until, at] = [this.moment('since'), this.moment('until'), this.moment('at')];
    if (at && (since || until)) this.fail('at', `it is a range by itself; leave out ${prefix}since and ${prefix}until`);
    if (since && until && since.time >= until.time) this.fail('since', `it must be earlier than ${prefix}until`);
    return { since: at?.from ?? since?.time ?? null, until: at?.to ?? until?.time ?? null };
  }

  private step({ since, until }: Pick<Query, 'since' | 'until'>): number | null {
    const { resolution } = this;
    const unit = resolution === MINUTE_SECONDS ? 'whole minutes' : `a multiple of ${resolution} seconds`;
    const step = this.one('step', `${unit} up to a year, such as 1m, 15m, 1h or 1d`, (text) =>
      parseStep(text, resolution),
    );
    if (step === null) return null;
    if (since === null) this.fail('step', `a time series needs a start; add ${this.prefix}since`);
    const points = Math.ceil(((until ?? this.now) - since) / SECOND / step);
    if (points <= MAX_POINTS) return step;
    return this.fail(
      'step',
      `that is ${formatCount(points)} points, and ${formatCount(MAX_POINTS)} is the most; take a longer step or a shorter range`,
    );
  }

  private ends(): Pick<Query, 'address' | 'port' | 'isOneEnd'> {
    const host = this.one('host', 'an address, a prefix or ADDRESS:PORT, such as 10.1.0.0/16', parseHost);
    const port = this.one('port', `a port from 0 to ${MAX_PORT}`, (text) => wholeNumber(text, 0, MAX_PORT));
    const isOneEnd = host !== null && host.port !== null;
    if (isOneEnd && port !== null) this.fail('port', `${this.prefix}host has a port already; keep one`);
    return { address: host?.address ?? null, port: host?.port ?? port, isOneEnd };
  }

  private dimension(name: Parameter, text: string): Dimension {
    const advice = (): string => didYouMean(text, DIMENSIONS) || `; choose from ${DIMENSIONS.join(', ')}`;
    return (
      DIMENSIONS.find((dimension) => dimension === text.trim().toLowerCase()) ??
      this.fail(name, `there is no field ${JSON.stringify(text.slice(0, SHOWN_CHARS))}${advice()}`)
    );
  }

  private groups(): Dimension[] | undefined {
    const names = this.given.by?.flatMap((list) => list.split(',')).filter((name) => name.trim() !== '');
    return names && [...new Set(names.map((name) => this.dimension('by', name)))];
  }

  private value(dimension: Dimension, text: string): Value {
    const readers: Record<FieldType, [wanted: string, parse: (trimmed: string) => Value | undefined]> = {
      text: ['text', () => text],
      time: [A_TIME, (time) => parseMoment(time, this.now)?.time],
      address: [`one address (a prefix goes in ${this.prefix}host)`, canonicalAddress],
      integer: [`a whole number up to ${MAX_INTEGER}`, (digits) => wholeNumber(digits, 0, MAX_INTEGER)],
      count: ['a whole number', (digits) => wholeNumber(digits, 0, Number.MAX_SAFE_INTEGER)],
      decimal: ['a number', (digits) => (/^\d{1,15}(\.\d+)?$/.test(digits) ? Number(digits) : undefined)],
      flag: ['true or false', (word) => FLAGS.get(word.toLowerCase())],
    };
    return text === 'null' ? null : this.read(`where ${dimension}`, text, ...readers[COLUMN_TYPES[dimension]]);
  }

  /** The values of one field are alternatives. */
  private where(): Query['where'] {
    const { service = [], where = [] } = this.given;
    const terms = [...service.map((name) => `service=${name}`), ...where];
    if (terms.length > MAX_VALUES) this.fail('where', `${MAX_VALUES} values are the most; ask in parts`);
    const values = new Map<Dimension, Value[]>();
    for (const term of terms) {
      const [, field, text] = this.read('where', term, 'FIELD=VALUE, such as category=video', () => {
        return /^([^=]+)=(.*)$/s.exec(term) ?? undefined;
      });
      const dimension = this.dimension('where', field);
      values.set(dimension, [...(values.get(dimension) ?? []), this.value(dimension, text)]);
    }
    return [...values];
  }
}

/**
 * Throws a `UsageError`, in which `prefix` stands before a parameter's name. `now` is in Unix microseconds, and a step
 * is a multiple of `resolution` seconds.
 */
export function parseQuery(
  given: Parameters,
  prefix: '--' | '',
  now: number = Date.now() * 1000,
  resolution: number = MINUTE_SECONDS,
): Query {
  return new QueryParser(given, prefix, now, resolution).parse();
}
