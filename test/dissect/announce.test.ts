import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Progress } from '../../src/packets/dissect/dissector.js';
import { CLIENT, SERVER, splits, tcp, udp } from './flow.js';

test('FTP announces each data connection once, cut at any byte', () => {
  for (const [side, lines, announced] of [
    [CLIENT, 'TYPE I\r\nport 192,0,2,1,4,1\r\nLIST\r\n', ['tcp 192.0.2.1 1025']],
    [
      CLIENT,
      'EPRT |1|192.0.2.1|6275|\r\nEPRT !2!2001:DB8::a:1!5282!\r\n',
      ['tcp 192.0.2.1 6275', 'tcp 2001:db8::a:1 5282'],
    ],
    [SERVER, '227 Entering Passive Mode (198,51,100,2,195,80).\r\n', ['tcp 198.51.100.2 50000']],
    [SERVER, '229 Extended Passive Mode (|||6446|)\r\n', ['tcp sender 6446']],
    [CLIENT, 'PORT 192,0,2,256,4,1\r\nPORT 1,2,3,4,5\r\nEPRT |2|1::2::3|1|\r\nEPRT |1|1.2.3.4|65536|\r\n', []],
  ]) {
    for (const pieces of splits(lines)) {
      const flow = tcp('ftp');
      assert.deepEqual([flow.sendAll(side, pieces), flow.announced], [Progress.Next, announced]);
    }
  }
});

const sdp = [
  'v=0',
  'c=IN IP4 192.0.2.1',
  'm=audio 4000 RTP/AVP 0',
  'm=video 5000 RTP/SAVP 96',
  'c=IN IP6 2001:db8::2',
  'a=rtcp:5005',
  'm=audio 0 RTP/AVP 0',
  'm=message 7000 TCP/MSRP *',
  'm=image 6000 udptl t38',
  '',
].join('\r\n');
const invite = `INVITE sip:bob@example.com SIP/2.0\r\nContent-Length: ${sdp.length}\r\n\r\n${sdp}`;
const media = ['192.0.2.1 4000', '192.0.2.1 4001', '2001:db8::2 5000', '2001:db8::2 5005', '192.0.2.1 6000'].map(
  (endpoint) => `udp ${endpoint}`,
);

test('SIP announces its media, and no endpoint that a cut has changed', () => {
  const whole = udp('sip');
  assert.deepEqual([whole.send(CLIENT, invite), whole.announced], [Progress.Next, media]);
  for (let length = 0; length < invite.indexOf('m=video'); length++) {
    const flow = udp('sip');
    flow.send(CLIENT, invite.slice(0, length), invite.length - length);
    assert.deepEqual(flow.announced, []);
  }
  assert.equal(udp('sip').send(CLIENT, 'GET / HTTP/1.1\r\n\r\n'), Progress.Foreign);
});

test('SIP over TCP announces once, cut at any byte', () => {
  for (const pieces of splits(`\r\n\r\n${invite}SIP/2.0 100 Trying\r\nl: 0\r\n\r\n`)) {
    const flow = tcp('sip');
    assert.deepEqual([flow.sendAll(CLIENT, pieces), flow.announced], [Progress.Next, media]);
  }
});

test("a TFTP request announces its sender's endpoint", () => {
  const flow = udp('tftp');
  assert.deepEqual(
    [flow.send(CLIENT, '\0\x01boot.img\0OCTET\0'), flow.announced],
    [Progress.Done, ['udp sender 50000']],
  );
  assert.equal(udp('tftp').send(CLIENT, '\0\x01boot.img\0'), Progress.Foreign);
});
