import type { FlowRecord } from '../../src/account/records/fields.js';
import type { TimedFrame } from '../../src/generator/index.js';
import { loadCatalog } from '../../src/names/catalog.js';
import { campusFrames } from '../../src/run/demo/frames.js';
import { addDemoSettings } from '../../src/run/demo/settings.js';
import { LocalRun } from '../../src/run/files/local-run.js';
import { settingsWith } from './pipeline.js';

/** Unix seconds at this hour of a day. */
export function localTime(hour: number) {
  return new Date(2026, 9, 14, hour).getTime() / 1000;
}

export async function demoSetup(values: Record<string, unknown> = {}) {
  const settings = await settingsWith({ 'flows.max': 20_000, ...values });
  addDemoSettings(settings);
  return { settings, catalog: await loadCatalog(settings) };
}

/** What the classifier makes of the first seconds of a demo. */
export async function demoRecords(origin: number, seconds: number, values: Record<string, unknown> = {}) {
  const frames: TimedFrame[] = [];
  for (const frame of campusFrames(origin)) {
    if (frame.time >= 1e6 * (origin + seconds)) break;
    frames.push(frame);
  }
  const { settings, catalog } = await demoSetup(values);
  return new LocalRun(settings, catalog).feed(frames).finish();
}

export function hostOf(flow: FlowRecord) {
  return flow.direction === 'in' ? flow.server_ip : flow.client_ip;
}

export function bytesOf(flows: FlowRecord[]) {
  return flows.reduce((sum, flow) => sum + flow.client_bytes + flow.server_bytes, 0);
}

/** Largest first. */
export function bytesBy<Flow extends FlowRecord>(flows: Flow[], keyOf: (flow: Flow) => string) {
  const totals = new Map<string, number>();
  for (const flow of flows) totals.set(keyOf(flow), (totals.get(keyOf(flow)) ?? 0) + bytesOf([flow]));
  return new Map([...totals].sort((a, b) => b[1] - a[1]));
}
