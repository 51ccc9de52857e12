import type { FlowRecord } from '../../account/records/fields.js';
import { Transport } from '../../base/net/transports.js';
import { loadSettings } from '../../base/settings/settings.js';
import { DEFAULT_START, hex, portless, type TimedFrame, tcp, udp } from '../../generator/index.js';
import type { Catalog } from '../../names/catalog.js';
import type { Example, ProtocolDefinition } from '../../names/signatures/language/definition.js';
import { LocalRun } from '../files/local-run.js';

/** Where an example gives no ports: two that no protocol has. */
const CLIENT_PORT = 61001;
const SERVER_PORT = 41001;
const GAP_MICROS = 10_000;

export interface ExampleFailure {
  protocol: string;
  example: Example;
  /** The signature that took it, or null when none did. */
  signature: string | null;
}

/** Each example has addresses of its own, so that none can tell about another. */
function addressesOf(number: number): [string, string] {
  const host = `${((number >> 16) + 1).toString(16)}:${((number & 0x7fff) | 0x8000).toString(16)}:${((number >> 15) & 1) + 1}`;
  return [`2001:db8:1::${host}`, `2001:db8:2::${host}`];
}

function framesOf(
  { transport, port = SERVER_PORT, clientPort = CLIENT_PORT, messages }: Example,
  number: number,
): TimedFrame[] {
  const [client, server] = addressesOf(number);
  const ends = [`[${client}]:${clientPort}`, `[${server}]:${port}`] as const;
  const options = { start: DEFAULT_START, gap: GAP_MICROS };
  const datagrams = transport === Transport.Udp ? udp(...ends, options) : portless(transport, client, server, options);
  const conversation = transport === Transport.Tcp ? tcp(...ends, options).handshake() : datagrams;
  for (const message of messages) conversation[message.side](hex(message.hex));
  return conversation.frames;
}

/** Plays each example through the whole pipeline, as a conversation, and answers those that come out wrong. */
export async function runExamples(
  protocols: readonly ProtocolDefinition[],
  catalog: Catalog,
): Promise<ExampleFailure[]> {
  const cases = protocols.flatMap(({ name, examples }) => examples.map((example) => ({ protocol: name, example })));
  const overrides = Object.entries({ 'cache.policy': 'off', 'capture.tunnel_depth': 0, 'flows.max': cases.length + 1 });
  const run = new LocalRun(
    await loadSettings(
      undefined,
      overrides.map(([key, value]) => ({ key, value, origin: 'check' })),
    ),
    catalog,
  );
  for (const [number, { example }] of cases.entries()) run.feed(framesOf(example, number));
  const records = new Map<string, FlowRecord>();
  for (const record of run.finish()) records.set(record.client_ip, record).set(record.server_ip, record);

  return cases.flatMap(({ protocol, example }, number) => {
    const record = records.get(addressesOf(number)[0]);
    const signature = record?.signature ?? null;
    const isMatched = signature !== null && record?.protocol === protocol;
    return isMatched === example.nearMiss ? { protocol, example, signature } : [];
  });
}
