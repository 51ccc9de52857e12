import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Random, tcp, udp } from '../../src/generator/index.js';
import { NEAR_BYTES } from '../../src/names/signatures/compiler/trigger.js';
import { loadDefinitions } from '../../src/names/signatures/load.js';
import { TransportWord } from '../../src/names/signatures/matcher/candidate-layout.js';
import { openImage } from '../../src/names/signatures/matcher/image.js';
import { runExamples } from '../../src/run/authoring/examples.js';
import { findShadows } from '../../src/run/authoring/shadows.js';
import { signatures, start } from '../support/pipeline.js';
import { TCP, UDP } from './probe.js';

const library = await loadDefinitions([]);
const { protocols } = library.builtIn;

test('each protocol has a category, a source, an example and a near miss', () => {
  assert.ok(protocols.filter(({ rules }) => rules.length > 0).length >= 200);
  const hasChecks = ({ rules }) => rules.some(({ match }) => match.length > 0);
  const isWhole = ({ category, source, examples }) =>
    category && source && new Set(examples.map(({ nearMiss }) => nearMiss)).size === 2;
  assert.deepEqual(
    protocols.filter((protocol) => hasChecks(protocol) && !isWhole(protocol)).map(({ name }) => name),
    [],
  );
});

test('each protocol matches its examples and not its near misses', async () => {
  assert.deepEqual(await runExamples(protocols, signatures), []);
});

test('no built-in signature is shadowed', () => {
  assert.deepEqual(findShadows(library), []);
});

test('the built-in triggers keep the scan short', () => {
  const { transports } = openImage(signatures.image.buffer);
  for (const transport of [TCP, UDP]) {
    assert.ok(transports[transport * TransportWord.Count + TransportWord.Reach] <= NEAR_BYTES);
  }
});

test('flows of random bytes are hardly ever named, on any port that a signature mentions', async (t) => {
  const FLOWS = Number(process.env.NOISE_FLOWS ?? 12);
  const random = new Random(5);
  const services = protocols.flatMap(({ ports, rules }) => [
    ...ports.map(({ transport, ports: [port] }) => `${transport} ${port}`),
    ...rules.flatMap(({ transports, ports }) =>
      transports.flatMap((transport) => ports.map(([port]) => `${transport} ${port}`)),
    ),
  ]);
  const run = await start({ 'cache.policy': 'off', 'capture.tunnel_depth': 0 });
  let flows = 0;
  for (const service of new Set(services)) {
    const [transport, port] = service.split(' ').map(Number);
    for (let n = 0; n < FLOWS; n++, flows++) {
      const ends = [`10.0.0.1:${61000 + n}`, `100.64.0.1:${port}`] as const;
      const flow = transport === TCP ? tcp(...ends, { gap: 0 }).handshake() : udp(...ends, { gap: 0 });
      const noise = () => random.bytes(random.between(1, n % 2 === 0 ? 200 : 1200));
      for (let turn = 0; turn < 8; turn++) flow.client(noise()).server(noise());
      run.feed(flow.frames);
    }
  }
  const named = run.finish().filter(({ signature }) => signature !== null);
  const culprits = named.map(({ signature, server_port }) => `${signature} on ${server_port}`).sort();
  t.diagnostic(`${named.length} of ${flows} flows were named: ${culprits.join(', ')}`);
  assert.ok(named.length < 0.002 * flows);
});
