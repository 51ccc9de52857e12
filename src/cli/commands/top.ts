import { emitKeypressEvents, type Key } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError, UserError } from '../../base/errors.js';
import type { ApiClient, Sample } from '../../serve/api/client.js';
import { type ClientFlags, clientFor } from './daemon-client.js';
import { type Line, render, type Scene, type Tone } from './top-view.js';

export interface TopFlags extends ClientFlags {
  interval: string;
  once?: boolean;
}

const LEAST_INTERVAL = 0.1;
const MOST_INTERVAL = 3600;
/** However long the interval, the first rates and the next try after a failure come this soon. */
const PROMPT_MS = 1000;
const RETRY_MS = 100;
const SNAPSHOT = { columns: 132, rows: 50, bar: '#' };

// The alternate screen, with no cursor and no wrapping; and back.
const ENTER_SCREEN = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE_SCREEN = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';
const TONES: Record<Tone, string> = { plain: '0', title: '1', heading: '7', alarm: '1;31', faint: '2' };

function intervalMs(text: string): number {
  const seconds = Number(text.replace(/s$/, ''));
  if (seconds >= LEAST_INTERVAL && seconds <= MOST_INTERVAL) return 1000 * seconds;
  throw new UsageError(`--interval: expected seconds from ${LEAST_INTERVAL} to ${MOST_INTERVAL}, but got "${text}"`);
}

/** A restarted daemon counts from zero, so no rate spans a restart. */
function sceneOf(url: string, before: Sample, now: Sample): Scene {
  return { url, now, before: before.status.started === now.status.started ? before : undefined };
}

/** The daemon's totals move once a second, so a shorter interval waits for that. */
async function sampleAfter(client: ApiClient, before: Sample): Promise<Sample> {
  let now = await client.sample();
  for (
    let waited = 0;
    now.traffic.uptime_seconds === before.traffic.uptime_seconds && waited < PROMPT_MS;
    waited += RETRY_MS
  ) {
    await sleep(RETRY_MS);
    now = await client.sample();
  }
  return now;
}

function paint({ text, tone }: Line, row: number): string {
  const style = tone === 'alarm' && process.env.NO_COLOR ? TONES.title : TONES[tone];
  return `\x1b[${row + 1};1H\x1b[2K\x1b[${style}m${text}\x1b[0m`;
}

function draw(scene: Scene): void {
  const { stdout, env } = process;
  const bar = /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || '') ? '■' : '#';
  const lines = render(scene, { columns: stdout.columns || 80, rows: stdout.rows || 24, bar }, true);
  stdout.write(lines.map(paint).join(''));
}

/** The terminal is given back at exit, whatever the reason for it. */
function takeTerminal(): void {
  const { stdin, stdout } = process;
  const quit = (): never => process.exit(0);
  process.on('exit', () => {
    stdout.write(LEAVE_SCREEN);
    if (stdin.isTTY) stdin.setRawMode(false);
  });
  process.on('SIGINT', quit).on('SIGTERM', quit);
  stdout.write(ENTER_SCREEN);
  if (!stdin.isTTY) return;
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on('keypress', (_text: string, { name, ctrl }: Key) => {
    if (name === 'q' || (ctrl && name === 'c')) quit();
  });
}

async function watch(client: ApiClient, first: Sample, interval: number): Promise<never> {
  let scene: Scene = { url: client.url, now: first };
  takeTerminal();
  process.stdout.on('resize', () => draw(scene));
  for (;;) {
    draw(scene);
    await sleep(scene.before && !scene.problem ? interval : Math.min(interval, PROMPT_MS));
    try {
      scene = sceneOf(client.url, scene.now, await sampleAfter(client, scene.now));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      scene = { ...scene, problem: error.message };
    }
  }
}

export async function top(flags: TopFlags): Promise<void> {
  const interval = intervalMs(flags.interval);
  const client = await clientFor(flags);
  const first = await client.sample();
  if (!flags.once && process.stdout.isTTY && process.env.TERM !== 'dumb') return watch(client, first, interval);
  await sleep(interval);
  const lines = render(sceneOf(client.url, first, await sampleAfter(client, first)), SNAPSHOT, false);
  console.log(lines.map(({ text }) => text.trimEnd()).join('\n'));
}
