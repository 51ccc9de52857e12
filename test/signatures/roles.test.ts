import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hex, Random, udp } from '../../src/generator/index.js';
import { compileText } from '../../src/names/signatures/load.js';
import { classify, pick } from '../support/pipeline.js';

const random = new Random(3);
const zeros = (count) => '00'.repeat(count);
const noise = (count) => Buffer.from(random.bytes(count)).toString('hex');
const between = (clientPort, port) => udp(`10.0.0.1:${clientPort}`, `100.64.0.1:${port}`);

/** The signature, both ports, and a reply. Either the ports are equal or neither is the protocol's. */
const REPLIES = [
  ['ntp/time', 123, 123, `240206e9 ${zeros(8)} ${noise(36)}`],
  ['ntp/control', 123, 123, `1682 0001 ${zeros(8)}`],
  ['dhcp/options', 67, 67, `02010601 ${zeros(232)} 63825363 350102 ff`],
  ['dhcpv6/message', 547, 547, '07 010203 0008 0002 0000'],
  ['snmp/community', 40000, 41000, '3013 020101 040161 a20b 020101 020100 020100 3000'],
  ['radius/message', 1812, 1812, `02 07 0014 ${noise(16)}`],
  ['kerberos/udp', 40000, 41000, '6b0c 300a a003020105 a10302010b'],
  ['stun/cookie', 40000, 41000, `0101 000c 2112a442 ${noise(12)} 0020 0008 0001 ${noise(6)}`],
  ['coap/content', 5683, 5683, '6045 1234 ff31'],
  ['dns/any-port', 40000, 41000, '1234 8180 0001 0000 0000 0000 0161 00 0001 0001'],
  ['ipsec/ike', 500, 500, `${noise(16)} 00 20 22 20 00000000 0000001c`],
  ['l2tp/with-length', 1701, 1701, 'c802 0014 0000 0000 0000 0000 8008 0000 0000 0002'],
  ['wireguard/response', 51820, 51820, `02000000 ${noise(72)} ${zeros(16)}`],
];

for (const [signature, clientPort, port, reply] of REPLIES) {
  test(`a reply that opens a flow of ${signature} comes from the server`, async () => {
    const [record] = await classify(between(clientPort, port).server(hex(reply)).frames);
    assert.deepEqual(pick(record, 'signature', 'client_ip'), [signature, '10.0.0.1']);
  });
}

test('a rule cannot have both a side and checks for it', async () => {
  const rule = '{ transport: udp, side: client, match: { text: LAB }, server_if: { text: LABS } }';
  await assert.rejects(compileText(`- { protocol: lab, rules: [${rule}] }`), /side settles the sender already/);
});

test('WireGuard and WARP keep their names on the ports of IPsec and L2TP', async () => {
  for (const port of [500, 1701, 4500, 41000]) {
    for (const reserved of ['000000', 'a1b2c3']) {
      const opened = between(50000, port).client(hex(`01${reserved} ${noise(128)} ${zeros(16)}`));
      const joined = between(50001, port);
      for (let count = 1; count <= 4; count++) {
        const data = (index) => hex(`04${reserved} ${index} 0${count} ${zeros(7)} ${noise(48)}`);
        joined.client(data('0a0b0c0d')).server(data('1a2b3c4d'));
      }
      const expected = reserved === '000000' || port === 41000 ? 'wireguard' : 'cloudflare-warp';
      for (const { frames } of [opened, joined]) {
        assert.deepEqual(pick((await classify(frames))[0], 'protocol', 'method'), [expected, 'signature'], `${port}`);
      }
    }
  }
});

test("ESP whose SPI starts like WireGuard's data is still IPsec", async () => {
  const flow = between(4500, 4500);
  for (const count of [1, 2]) flow.client(hex(`04a1b2c3 0000000${count} ${zeros(7)} 0${count} ${noise(48)}`));
  assert.equal((await classify(flow.frames))[0].signature, 'ipsec/esp-nat');
});
