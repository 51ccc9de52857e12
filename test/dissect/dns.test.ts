import assert from 'node:assert/strict';
import { test } from 'node:test';
import { concat, hex, prefixed } from '../../src/generator/bytes.js';
import { dnsHttpsResponse, dnsQuery, dnsResponse } from '../../src/generator/protocols/dns.js';
import { Progress } from '../../src/packets/dissect/dissector.js';
import { NameSource } from '../../src/packets/dissect/findings.js';
import { CLIENT, SERVER, splits, tcp, udp } from './flow.js';

const response = dnsResponse('A.example', ['192.0.2.1', '2001:db8::1']);
const answers = ['a.example c0000201', 'a.example 20010db8000000000000000000000001'];

test('a query gives its question, and a response its addresses', () => {
  const flow = udp('dns');
  assert.equal(flow.send(CLIENT, dnsQuery('A.example')), Progress.Next);
  assert.deepEqual([flow.name, flow.source, flow.clientSide], ['a.example', NameSource.Question, CLIENT]);
  assert.deepEqual([flow.send(SERVER, response), flow.answers], [Progress.Next, answers]);
});

test('over TCP each answer is told once, however the stream is cut', () => {
  const stream = concat(prefixed(2, response), prefixed(2, dnsResponse('b.example', ['192.0.2.2'])));
  for (const pieces of splits(stream)) {
    const flow = tcp('dns');
    assert.equal(flow.sendAll(SERVER, pieces), Progress.Next);
    assert.deepEqual([flow.answers, flow.clientSide], [[...answers, 'b.example c0000202'], CLIENT]);
  }
});

test('a datagram cut at any byte gives only its whole answers', () => {
  for (let length = 0; length < response.length; length++) {
    const flow = udp('dns');
    assert.equal(flow.send(SERVER, response.subarray(0, length), response.length - length), Progress.Next);
    assert.deepEqual(flow.answers, length < response.length - 28 ? [] : [answers[0]]);
  }
});

test('a CNAME target is read through its pointers, unless they loop', () => {
  const plain = dnsResponse('a.example', [], { aliases: ['xyz.abcd'] });
  const head = plain.subarray(0, -12);
  for (const [target, aliases] of [
    [hex('03 63646e c00e'), ['cdn.example']],
    [concat([0xc0, head.length + 2]), []],
    [hex('03 63646e c0ff'), []],
  ]) {
    const flow = udp('dns');
    flow.send(SERVER, concat(head, prefixed(2, target)));
    assert.deepEqual(flow.aliases, aliases);
  }
});

test('an HTTPS record gives its target and its hints, and nothing when it is cut', () => {
  const service = dnsHttpsResponse('a.example', ['192.0.2.1', '2001:db8::1'], 'pool.example');
  for (let length = 0; length <= service.length; length++) {
    const flow = udp('dns');
    flow.send(SERVER, service.subarray(0, length), service.length - length);
    assert.deepEqual([flow.answers, flow.aliases], length < service.length ? [[], []] : [answers, ['pool.example']]);
  }
});

test('a failure resolves nothing', () => {
  const flow = udp('dns');
  flow.send(SERVER, response.with(3, 0x83));
  assert.deepEqual([flow.name, flow.answers], ['a.example', []]);
});

test('a looping, overlong or ambiguous question is no name', () => {
  const header = dnsQuery('a').subarray(0, 12);
  const long = prefixed(1, 'a'.repeat(63));
  for (const name of [hex('01 61 c00c'), concat(long, long, long, long, [0]), '\x03a.b\0', '\x03a b\0']) {
    const flow = udp('dns');
    assert.deepEqual([flow.send(CLIENT, concat(header, name, hex('0001 0001'))), flow.name], [Progress.Next, null]);
  }
  assert.equal(udp('dns').send(CLIENT, 'GET / HTTP/1.1\r\n\r\n'), Progress.Foreign);
});
