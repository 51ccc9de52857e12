import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TransportWord } from '../../src/signatures/candidate-layout.js';
import { openImage } from '../../src/signatures/image.js';
import { loadDefinitions, loadSignatures } from '../../src/signatures/load.js';
import { NEAR_BYTES } from '../../src/signatures/trigger.js';
import { hex, Probe, seededRandom, TCP, UDP } from './probe.js';

const loaded = await loadSignatures([]);
const probe = new Probe(loaded);
const { protocols } = (await loadDefinitions([])).builtIn;

test('each built-in protocol matches its examples and not its near misses', () => {
  for (const { name, examples } of protocols) {
    for (const example of examples) {
      const flow = probe.flow(example);
      const found = example.messages.map((message) => flow[message.side](hex(message.hex))?.split('/')[0]);
      assert.equal(found.includes(name), !example.nearMiss, `${example.place} gave ${found}`);
    }
  }
});

test('the built-in triggers keep the scan short', () => {
  const { transports } = openImage(loaded.image.buffer);
  for (const transport of [TCP, UDP]) {
    assert.ok(transports[transport * TransportWord.Count + TransportWord.Reach] <= NEAR_BYTES);
  }
});

test('random bytes are hardly ever named, on any well-known port', () => {
  const random = seededRandom(5);
  const noise = () => Uint8Array.from({ length: 1 + random(200) }, () => random(256));
  for (const { transport, ports } of protocols.flatMap((protocol) => protocol.ports)) {
    let named = 0;
    for (let i = 0; i < 200; i++) {
      const { client, server } = probe.flow({ transport, port: ports[0] });
      if ([client, server, client, server, client, server].some((send) => send(noise()) !== null)) named++;
    }
    assert.ok(named < 2, `${named} of 200 flows to port ${ports[0]} were named`);
  }
});
