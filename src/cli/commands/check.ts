import { UsageError, UserError } from '../../base/errors.js';
import { formatCount } from '../../base/format/table.js';
import { isSettingsFile, type Settings } from '../../base/settings/settings.js';
import { withOwners } from '../../names/catalog.js';
import { compileLibrary } from '../../names/signatures/compiler/compile.js';
import { loadDefinitions } from '../../names/signatures/load.js';
import { Names } from '../../names/signatures/names.js';
import { checkMarks } from '../../packets/inline/marks.js';
import { type ExampleFailure, runExamples } from '../../run/authoring/examples.js';
import { failureInWords } from '../../run/authoring/own-examples.js';
import { findShadows } from '../../run/authoring/shadows.js';
import { NETWORK_CHECKS } from '../../run/daemon/network-checks.js';
import { REQUIREMENTS } from '../../run/daemon/requirements.js';
import { becomeUser } from '../../run/daemon/user.js';
import { chooseSource, NO_SOURCE, type RunFlags, settingsFrom } from './options.js';
import { complain } from './terminal.js';

interface CheckFlags extends RunFlags {
  filesOnly?: boolean;
}

function warn(message: string): void {
  complain(`warning: ${message}`);
}

/** Reports every requirement that fails, and throws the last. */
async function checkMachine(settings: Settings): Promise<void> {
  let failure: UserError | undefined;
  for (const requirement of [...REQUIREMENTS, ...NETWORK_CHECKS]) {
    try {
      await requirement(settings, warn);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (failure) complain(failure.message);
      failure = error;
    }
  }
  if (failure) throw failure;
}

/** Loads the signatures and owners, with `files` as further signatures, runs every example, and answers a summary. */
async function checkCatalog(settings: Settings, files: string[]): Promise<string> {
  const library = await loadDefinitions([...settings.signatures.paths, ...files]);
  const { builtIn, user } = library;
  const signatures = compileLibrary(library, new Names());
  checkMarks(settings.inline, signatures.names.draft());
  const protocols = [...user.protocols, ...builtIn.protocols];
  const failures = await runExamples(protocols, await withOwners(signatures, settings.owners.paths));

  // A user's rule may well mean to take over what a built-in one matches.
  const ownExamples = new Set(user.protocols.flatMap(({ examples }) => examples));
  const isError = ({ example }: ExampleFailure): boolean => user.protocols.length === 0 || ownExamples.has(example);
  const overruled = failures.filter((failure) => !isError(failure)).map(failureInWords);
  for (const warning of [...(user.skipped ?? []), ...findShadows(library), ...overruled]) warn(warning);
  const errors = failures.filter(isError);
  for (const failure of errors) complain(failureInWords(failure));
  const examples = protocols.reduce((count, protocol) => count + protocol.examples.length, 0);
  if (errors.length > 0) throw new UsageError(`${errors.length} of ${formatCount(examples)} examples failed`);

  const sizes = Object.entries(signatures.counts).map(([kind, count]) => `${formatCount(count)} ${kind}`);
  return `${sizes.join(', ')}. ${formatCount(examples - failures.length)} examples pass.`;
}

/** Tries all that `run` would with the same flags, short of capturing. */
export async function check(files: string[], { filesOnly, ...flags }: CheckFlags): Promise<void> {
  for (const file of files) {
    if (await isSettingsFile(file))
      throw new UsageError(`${file} holds settings, not signatures; run "flowsift check -c ${file}"`);
  }
  const settings = await settingsFrom(flags);
  if (!chooseSource(flags, settings) && flags.config !== undefined) warn(`for \`run\`, ${NO_SOURCE}`);
  // With no settings at all, only signatures are in question.
  const isForDaemon = !filesOnly && Object.keys(flags).length > 0;
  if (isForDaemon && !becomeUser(settings))
    warn(`files are tried as you; run with sudo to try them as ${settings.user}`);
  if (isForDaemon) await checkMachine(settings);
  console.log(`Settings and signatures are valid: ${await checkCatalog(settings, files)}`);
}
