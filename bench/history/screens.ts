// The console's first screen over a history, in a real browser.
import type { Page } from 'playwright-core';
import { HOUR_SECONDS } from '../../src/account/history/parquet/layout.js';
import { UserError } from '../../src/base/errors.js';
import { launchBrowser, settled } from '../../test/support/browser.js';
import { RunningDaemon } from '../../test/support/cli.js';
import { inRounds, medians, printTable } from '../report.js';
import { HOURS, MIDNIGHT, ONE_HOST } from './day.js';

export const DAYS = 30;
const ROUNDS = 3;
const TIMEOUT_MS = 120_000;
/** The daemon must not expire the generated days. */
const KEEP_ALL = '--set=history.max_size=10TB';

const timeAt = (hour: number): string => new Date(1000 * (MIDNIGHT + hour * HOUR_SECONDS)).toISOString();
const between = (first: number, end: number): string => `since=${timeAt(first)}&until=${timeAt(end)}`;

/** As with "the last 24 hours" and "the last 30 days", the ranges begin and end inside a day. */
const DAY = between(0.25, HOURS);
const MONTH = between(4 - HOURS * (DAYS - 1), HOURS - 1);
const VIEWS = {
  'A day': DAY,
  '30 days': MONTH,
  "One host's week": `${between(-6 * HOURS, HOURS)}&host=${ONE_HOST}`,
  "One network's 30 days": `${MONTH}&network=network-1`,
  "One service's 30 days": `${MONTH}&service=application-1`,
};

/** Seconds from the first question until every panel is filled. */
async function secondsToFill(page: Page, url: string): Promise<number> {
  await page.goto('about:blank');
  const asked = page.waitForRequest(/api\/flows/).then(() => performance.now());
  await page.goto(url);
  const start = await asked;
  await page.waitForFunction('document.querySelector(".panel") && !document.querySelector("[aria-busy=true]")');
  const seconds = (performance.now() - start) / 1000;
  const text = await page.locator('main').innerText();
  if (/No answer|No traffic|incomplete/.test(text)) throw new UserError(`${url} shows no whole answer: ${text}`);
  return seconds;
}

/** `setting` names the history, as in `history.path=FOLDER`. */
export async function measureScreens(title: string, setting: string, note: string): Promise<void> {
  const daemon = await RunningDaemon.start(['--demo', '--workers=1', `--set=${setting}`, KEEP_ALL]);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ timezoneId: 'UTC', bypassCSP: true });
    page.setDefaultTimeout(TIMEOUT_MS);
    await Promise.all([page.waitForResponse(/api\/flows/), page.goto(daemon.url)]);
    await settled(page);
    const measure = async (view: string) => ({ seconds: await secondsToFill(page, `${daemon.url}/?${view}`) });
    const firsts = await inRounds(Object.values(VIEWS), 1, measure);
    const later = await inRounds(Object.values(VIEWS), ROUNDS, measure);
    const rows = Object.keys(VIEWS).map((name, i) => [
      name,
      ...[firsts, later].map((samples) => `${medians(samples[i]).seconds.toFixed(2)} s`),
    ]);
    printTable(title, ['', 'The first time', `Median of ${ROUNDS} more`], rows, note);
  } finally {
    await Promise.all([browser.close(), daemon.stop()]);
  }
}
