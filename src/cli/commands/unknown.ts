import { refuseUnderPrivacy } from '../../account/reports/privacy.js';
import { UsageError } from '../../base/errors.js';
import { loadCatalog } from '../../names/catalog.js';
import { DRAFTED } from '../../names/site-drafts.js';
import { draftSignatures, evidenceOf, titleOf } from '../../run/authoring/draft.js';
import { Unknowns } from '../../run/authoring/unknowns.js';
import { FileRun } from '../../run/files/file-run.js';
import { eachRecord, report } from './file-command.js';
import { settingsFrom } from './options.js';
import type { ReadFlags } from './read.js';

/** `read --unknown`: ranks what was not named, and drafts signatures for it. */
export async function readUnknown(files: string[], flags: ReadFlags): Promise<void> {
  if (flags.flows !== undefined)
    throw new UsageError('--unknown writes drafts and no records; leave out either it or --flows');
  const settings = await settingsFrom(flags);
  refuseUnderPrivacy(settings, 'read --unknown');
  const catalog = await loadCatalog(settings);
  const fallbacks = new Set(catalog.names.draft().applications.flatMap(({ name, fallback }) => (fallback ? name : [])));
  const unknowns = new Unknowns((application) => fallbacks.has(application));
  const run = new FileRun(files, settings, catalog, {
    wantsRecords: true,
    trace: { kind: 'openings' },
  });
  await eachRecord(run, (record) => unknowns.add(record));

  const summary = run.summary();
  const draft = draftSignatures(unknowns, summary.bytes);
  const unknown = unknowns
    .ranked()
    .slice(0, DRAFTED)
    .map((group) => ({ name: titleOf(group), flows: group.flows, bytes: group.bytes, evidence: evidenceOf(group) }));
  await report(run, flags.json ? JSON.stringify({ ...summary, unknown, draft }) : draft);
}
