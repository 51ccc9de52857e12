import type { FlowRecord } from '../../account/records/fields.js';
import { refuseUnderPrivacy } from '../../account/reports/privacy.js';
import { UsageError, UserError } from '../../base/errors.js';
import { formatCount, printable } from '../../base/format/table.js';
import { addressWords, formatAddress, parseAddress } from '../../base/net/address.js';
import { withOwners } from '../../names/catalog.js';
import { compileLibrary } from '../../names/signatures/compiler/compile.js';
import { loadDefinitions } from '../../names/signatures/load.js';
import { Names } from '../../names/signatures/names.js';
import { type End, flowKeyOf, isSelected } from '../../packets/pipeline/tracing.js';
import { Explainer } from '../../run/authoring/explainer.js';
import { FileRun } from '../../run/files/file-run.js';
import { eachRecord, report } from './file-command.js';
import { type SettingFlags, settingsFrom } from './options.js';

export interface ExplainFlags extends SettingFlags {
  flow?: string[];
  limit: string;
}

const MAX_LIMIT = 100;
/** The flows that start first are not quite those that send payload first, so more are traced than shown. */
const TRACED_FLOWS = 500;

/** `443`, `10.0.0.7`, `10.0.0.7:50000`, `2001:db8::7` or `[2001:db8::7]:50000`. */
function parseTerm(text: string): Partial<End> {
  const [, host, digits] = /^(?:\[?(.*?)\]?:)?(\d+)$/.exec(parseAddress(text) === undefined ? text : '') ?? [
    text,
    text,
  ];
  const port = digits === undefined ? undefined : Number(digits);
  const address = host ? parseAddress(host) : undefined;
  if ((host ? address === undefined : port === undefined) || (port ?? 0) > 65535) {
    throw new UsageError(`--flow ${text}: expected a port, an address or ADDRESS:PORT, such as 10.0.0.7:50000`);
  }
  return {
    port,
    address: address === undefined ? undefined : formatAddress(addressWords(address), 0, host.includes(':')),
  };
}

function endsOf(record: FlowRecord): End[] {
  return [
    { address: record.client_ip, port: record.client_port ?? 0 },
    { address: record.server_ip, port: record.server_port ?? 0 },
  ];
}

export async function explain(file: string, flags: ExplainFlags): Promise<void> {
  const selection = (flags.flow ?? []).map(parseTerm);
  const limit = Number(flags.limit);
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_LIMIT)
    throw new UsageError(`--limit: expected a whole number from 1 to ${MAX_LIMIT}`);
  const settings = await settingsFrom(flags);
  refuseUnderPrivacy(settings, 'explain');
  // Each flow is to be judged by its own bytes.
  settings.cache.policy = 'off';
  settings.workers = 1;
  const library = await loadDefinitions(settings.signatures.paths);
  const signatures = compileLibrary(library, new Names());
  const run = new FileRun([file], settings, await withOwners(signatures, settings.owners.paths), {
    wantsRecords: true,
    trace: { kind: 'trace', selection, flows: TRACED_FLOWS },
  });

  const earliest: FlowRecord[] = [];
  let chosen = 0;
  await eachRecord(run, (record) => {
    if (!isSelected(selection, endsOf(record))) return;
    chosen++;
    earliest.splice(earliest.findLastIndex(({ start }) => start <= record.start) + 1, 0, record);
    earliest.splice(limit);
  });

  const explainer = new Explainer(library, signatures);
  const parts = earliest.map((record) => {
    const key = flowKeyOf(record.transport, endsOf(record));
    return explainer
      .explain(
        record,
        run.traced.filter(({ flowKey }) => flowKey === key),
      )
      .map(printable)
      .join('\n');
  });
  if (chosen > limit)
    parts.push(`These are the first ${limit} of ${formatCount(chosen)} flows. Choose with --flow ADDRESS:PORT.`);
  await report(run, chosen === 0 ? null : parts.join('\n\n'));
  if (chosen === 0 && !process.exitCode)
    throw new UserError(`${file} has no such flow; list its flows with: flowsift read FILE --flows -`);
}
