import type { JSX } from 'preact';
import { printable } from '../../../base/format/table.js';
import { useDaemon } from '../data/daemon.js';
import { type Fact, Facts } from '../parts/facts.js';
import { Text } from '../parts/text.js';
import { useView } from '../view/navigation.js';
import type { FoundTime, Search } from '../view/search.js';
import { FIELDS, FILTER_NAMES, spanOf, type Zone } from '../view/view.js';
import { describeRange, formatZone } from '../words/times.js';

const EXAMPLES: Fact[] = [
  ['An abuse notice', '10.1.0.77:51234 2026-12-20 14:03:11 UTC'],
  ['A host, earlier', '10.1.0.77 1h ago'],
  ['A prefix and a port', '2001:db8::/48 port 22 yesterday'],
  ['A service', 'youtube last 6h'],
];

const AS_PSEUDONYM = 'A campus address is taken as a pseudonym. For a real one, use flowsift query with the key.';

function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1).replace(/\.?$/, '.')}`;
}

function zoneReading({ zone: written, range }: FoundTime, zone: Zone, now: number): string | null {
  if (written === 'needless') return null;
  if (written === 'unsaid') return `None is given, so it is read as ${formatZone(spanOf(range, now).since, zone)}`;
  return `Read as UTC${written.offset.replace(/^.00:00$/, '')}, as written`;
}

/** Says how the search box understands its text, before anything is searched. */
export function SearchReading({ search }: { search: Search | Error | undefined }): JSX.Element {
  const { zone, range } = useView();
  const { now, status } = useDaemon();
  if (search === undefined)
    return <Facts facts={EXAMPLES.map(([name, text]) => [name, <code key={name}>{text}</code>])} />;
  if (search instanceof Error) return <p class="bad">{printable(sentence(search.message))}</p>;
  const { filters, time, ignored } = search;
  const facts: Fact[] = [
    ...FIELDS.map((field): Fact => [FILTER_NAMES[field], filters[field] ? <Text value={filters[field]} /> : null]),
    ['Time', time ? describeRange(time.range, zone) : `${describeRange(range, zone)}, as on the page`],
    ['Zone', time ? zoneReading(time, zone, now()) : null],
    ['Note', time?.notes.length ? printable(time.notes.map(sentence).join(' ')) : null],
    ['Privacy', filters.host && status.privacy.pseudonyms ? AS_PSEUDONYM : null],
    ['Left out', ignored.length > 0 ? <Text value={ignored.join(' ')} /> : null],
  ];
  return <Facts facts={facts} />;
}
