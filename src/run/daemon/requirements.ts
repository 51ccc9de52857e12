import { checkHistory } from '../../account/history/output.js';
import { checkCollector } from '../../account/records/ipfix/exporter.js';
import { Privacy } from '../../account/reports/privacy.js';
import type { Settings } from '../../base/settings/settings.js';
import { checkCapture } from '../../packets/capture/live/index.js';
import { guardFor } from '../../serve/api/access.js';
import { checkSnapshot } from './cache-saver.js';
import { checkQueues, liveOptions } from './input.js';
import { checkRecords } from './output-checks.js';

/** Throws a UserError for what stops the daemon, and warns of what it can run with. It creates and changes nothing. */
export type Requirement = (settings: Settings, warn: (message: string) => void) => unknown;

/** What the daemon needs of this machine. Both `run` and `check` go through the list. */
export const REQUIREMENTS: Requirement[] = [
  (settings, warn) => checkCapture(liveOptions(settings), warn),
  checkQueues,
  checkRecords,
  ({ ipfix }) => ipfix.collector && checkCollector(ipfix.collector),
  ({ history }) => checkHistory(history),
  checkSnapshot,
  (settings) => new Privacy(settings),
  ({ api }) => guardFor(api.token_file),
];
