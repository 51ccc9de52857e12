import assert from 'node:assert/strict';
import { isIP } from 'node:net';
import type { FlowRecord } from '../../src/account/records/fields.js';
import * as wrap from '../../src/generator/encapsulate.js';
import { concat, DEFAULT_START, type Random, type TimedFrame, toPcap, toPcapng } from '../../src/generator/index.js';
import { Frame } from '../../src/packets/capture/batch.js';
import { CaptureReader, MemoryInput } from '../../src/packets/capture/file/index.js';
import { Counter } from '../../src/packets/counters.js';
import { LocalRun } from '../../src/run/files/local-run.js';
import { bytesIn, settingsWith, signatures } from '../support/pipeline.js';
import { conversation } from './conversations.js';
import { disorder, mutate } from './mutate.js';

const SETTINGS = await Promise.all(
  [
    {},
    { 'capture.deduplicate': true, 'cache.policy': 'trusting', 'flows.separate_vlans': true },
    { 'capture.tunnel_depth': 1, 'flows.idle_timeout': '2s', 'flows.active_timeout': '1s', 'cache.policy': 'off' },
    { 'capture.tunnel_depth': 8, 'capture.max_fragmented': 2, 'flows.max': 16, 'flows.max_openings': 1 },
  ].map(settingsWith),
);
const PAUSES = [0, 0, 0, 0.01, 0.01, 1, 3, 200, 4000, -5];
/** Few enough flows that their records fit the ring, and enough to fill the smallest table. */
const MOST_CONVERSATIONS = 30;

function checkRecord(record: FlowRecord) {
  const check = (isTrue: boolean, rule: string) => isTrue || assert.fail(`${rule}: ${JSON.stringify(record)}`);
  check(Date.parse(record.start) >= 0 && Date.parse(record.end) >= 0, 'times must be dates');
  check(record.end >= record.start, 'a flow cannot end before it starts');
  check(isIP(record.client_ip) !== 0 && isIP(record.server_ip) !== 0, 'addresses must be addresses');
  for (const text of [record.protocol, record.application, record.hostname, record.alpn, record.ja4])
    check(text === null || /^[!-~]{1,253}$/.test(text), 'names must be printable');
  for (const count of [record.client_packets, record.server_packets, record.client_bytes, record.server_bytes])
    check(Number.isSafeInteger(count) && count >= 0, 'counts must be whole numbers');
}

/** Ends the run, and checks that each frame is in one flow or was skipped for one reason. */
export function checkRun(run: LocalRun, frames: number, bytes?: number) {
  const records = run.finish();
  records.forEach(checkRecord);
  const [counters] = run.shared.counters;
  const undecoded = counters.subarray(Counter.Undecoded, Counter.FlowsByMethod).reduce((sum, count) => sum + count);
  const inFlows = records.reduce((sum, record) => sum + record.client_packets + record.server_packets, 0);
  assert.equal(counters[Counter.Packets], frames, 'frames read');
  assert.equal(inFlows + undecoded + counters[Counter.DuplicatePackets], frames, 'frames in flows or skipped');
  assert.equal(counters[Counter.Flows] + counters[Counter.Openings], 0, 'flows and buffers still held');
  if (bytes === undefined || undecoded > 0) return;
  const bytesInFlows = records.reduce((sum, record) => sum + record.client_bytes + record.server_bytes, 0);
  assert.equal(bytesInFlows + counters[Counter.DuplicateBytes], bytes, 'bytes in flows or skipped');
}

function fragment(frames: TimedFrame[], random: Random) {
  const size = 8 * random.pick([8, 40, 150]);
  return frames.flatMap((frame) =>
    random.chance(0.5) ? disorder(wrap.fragmented(frame, size, random.between(1, 20)), random) : [frame],
  );
}

function encapsulate(frames: TimedFrame[], random: Random) {
  let result = frames;
  for (let depth = random.pick([0, 0, 1, 1, 2, 5]); depth > 0; depth--) {
    const kind = random.pick(wrap.TUNNEL_KINDS);
    if (random.chance(0.15)) result = fragment(result, random);
    result = result.map((frame) => wrap.inTunnel(frame, kind));
  }
  return random.chance(0.3) ? fragment(result, random) : result;
}

function damageFrame(frame: TimedFrame, random: Random): TimedFrame {
  if (random.chance(0.25)) return wrap.snapped(frame, random.between(0, frame.data.length));
  return { time: frame.time, data: mutate(frame.data, random) };
}

function feedConversations(random: Random, carry: (frames: TimedFrame[]) => [TimedFrame[], number?]) {
  const run = new LocalRun(random.pick(SETTINGS), signatures);
  const fed: TimedFrame[] = [];
  let time = DEFAULT_START;
  for (let left = random.between(1, MOST_CONVERSATIONS); left > 0; left--) {
    time += random.pick(PAUSES) * 1e6;
    const [frames, linkType] = carry(conversation(random, time));
    run.feed(frames, linkType);
    fed.push(...frames);
  }
  checkRun(run, fed.length, bytesIn(fed));
}

/** Reassembly, the matcher and the dissectors. */
export function fuzzPayloads(random: Random) {
  feedConversations(random, (frames) => [random.chance(0.5) ? disorder(frames, random) : frames]);
}

/** Links, tunnels and fragments. */
export function fuzzFrames(random: Random) {
  const rate = random.pick([0, 0.1, 0.7]);
  feedConversations(random, (frames) => {
    const link = random.pick(wrap.LINK_KINDS);
    const sent = encapsulate(frames.slice(0, 8), random).map((frame) => wrap.onLink(frame, link));
    const seen = sent.map((frame) => (random.chance(rate) ? damageFrame(frame, random) : frame));
    return [disorder(seen, random), wrap.linkTypeOf(link)];
  });
}

/** The capture readers, and the pipeline under whatever times and lengths they let through. */
export function fuzzContainers(random: Random) {
  const write = random.pick([toPcap, toPcapng]);
  const section = () => {
    const sound = write(conversation(random), { bigEndian: random.chance(0.5), nanoseconds: random.chance(0.5) });
    return random.chance(0.6) ? mutate(sound, random) : sound;
  };
  const file = concat(section(), section(), section());
  const reader = new CaptureReader('fuzz', new MemoryInput(file, random.pick([7, 500, 1 << 20])));
  const run = new LocalRun(random.pick(SETTINGS), signatures);
  let frames = 0;
  while (reader.read()) {
    const { count, index, data } = reader.batch;
    for (let at = 0; at < count * Frame.Stride; at += Frame.Stride) {
      const [offset, captured] = [index[at + Frame.Offset], index[at + Frame.Captured]];
      assert.ok(offset >= 0 && captured >= 0 && offset + captured <= data.length, 'a frame must lie in its buffer');
      assert.ok(index[at + Frame.Wire] >= captured, 'a frame cannot be shorter on the wire');
      assert.ok(index[at + Frame.Micros] >>> 0 < 1e6, 'microseconds must be less than a second');
    }
    run.pipeline.run(reader.batch);
    frames += count;
  }
  checkRun(run, frames);
}
