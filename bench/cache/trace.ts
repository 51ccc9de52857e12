import { Transport } from '../../src/base/net/transports.js';
import { campusTraffic, type FlowTruth, type TimedFrame } from '../../src/generator/index.js';

export interface Trace {
  frames: TimedFrame[];
  truths: Map<string, FlowTruth>;
}

const SHAPE = { seconds: 3 * 3600, drift: 10, bulk: 0 };
/** One TCP flow in this many loses every segment with a payload. */
const SILENT_EVERY = 5;

const IP_AT = 14;
const IPV4 = { headerBytes: 20, lengthAt: 2, transportAt: 9 };
const IPV6 = { headerBytes: 40, lengthAt: 4, transportAt: 6 };
const TCP_OFFSET_AT = 12;

/** Enough for the generator's frames, which have no tags, options or extension headers before TCP. */
function isLost({ data }: TimedFrame): boolean {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const ip = data[IP_AT] >> 4 === 4 ? IPV4 : IPV6;
  if (data[IP_AT + ip.transportAt] !== Transport.Tcp) return false;
  const tcpAt = IP_AT + ip.headerBytes;
  const end = (ip === IPV4 ? IP_AT : tcpAt) + view.getUint16(IP_AT + ip.lengthAt);
  const hasPayload = end > tcpAt + 4 * (data[tcpAt + TCP_OFFSET_AT] >> 4);
  return hasPayload && (view.getUint16(tcpAt) + view.getUint16(tcpAt + 2)) % SILENT_EVERY === 0;
}

export function flowKey(...ends: [string, number | null, string, number | null]): string {
  return ends.join(' ');
}

export function makeTrace(seed: number, shared: number, flows: number): Trace {
  const trace: Trace = { frames: [], truths: new Map() };
  const onFlow = (flow: FlowTruth): void => {
    trace.truths.set(flowKey(flow.clientIp, flow.clientPort, flow.serverIp, flow.serverPort), flow);
  };
  for (const frame of campusTraffic({ ...SHAPE, flows, seed, shared, onFlow }))
    if (!isLost(frame)) trace.frames.push(frame);
  return trace;
}
