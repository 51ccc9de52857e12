import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Progress } from '../../src/packets/dissect/dissector.js';
import { CLIENT, SERVER, splits, tcp } from './flow.js';

for (const [request, name] of [
  ['GET / HTTP/1.1\r\nAccept: */*\r\nhOsT:  Example.COM.:8080 \r\nX: y\r\n\r\n', 'example.com'],
  ['GET / HTTP/1.1\nHost:[2001:DB8::1]:80\n\n', '2001:db8::1'],
  ['GET http://user:pw@proxied.example:81/a@b HTTP/1.1\r\nHost: other.example\r\n\r\n', 'proxied.example'],
  ['CONNECT tunnel.example:443 HTTP/1.1\r\n\r\n', 'tunnel.example'],
  [
    'GET /?u=http://a.example/ HTTP/1.1\r\nX-Host: b.example\r\nHost: c.example\r\nHost: d.example\r\n\r\n',
    'c.example',
  ],
  ['M-POST / HTTP/1.1\r\nHost: 2001:DB8:2::20\r\n\r\n', '2001:db8:2::20'],
  ['GET / HTTP/1.1\r\nHost: 2001:db8::1:50000\r\n\r\n', null],
  ['GET /\r\n\r\n', null],
  ['GET / HTTP/1.0\r\nReferer: http://a.example/\r\n\r\n', null],
  ['GET / HTTP/1.1\r\nHost: two words\r\n\r\n', null],
]) {
  test(`${JSON.stringify(request)} names ${name}, cut at any byte`, () => {
    for (const pieces of splits(request)) {
      const flow = tcp('http');
      const answers = pieces.map((piece) => flow.send(CLIENT, piece));
      assert.equal(answers.pop(), name ? Progress.Done : Progress.Next);
      assert.ok(answers.every((answer) => answer === Progress.More));
      assert.deepEqual([flow.name, flow.clientSide], [name, CLIENT]);
    }
  });
}

test('a host is reported before the header ends, but not before its line does', () => {
  const flow = tcp('http');
  assert.deepEqual([flow.send(CLIENT, 'GET / HTTP/1.1\r\nHost: example.co'), flow.name], [Progress.More, null]);
  assert.deepEqual([flow.send(CLIENT, 'm\r\n'), flow.name], [Progress.More, 'example.com']);
});

test('bodies and responses name nothing', () => {
  const flow = tcp('http');
  assert.equal(flow.send(SERVER, 'HTTP/1.1 200 OK\r\nHost: a.example\r\n\r\n'), Progress.Next);
  assert.equal(flow.clientSide, CLIENT);
  assert.equal(flow.send(SERVER, '<html>'), Progress.Next);
  assert.equal(flow.send(CLIENT, 'POST / HTTP/1.0\r\n\r\nHost: a.example\r\n'), Progress.Next);
  assert.equal(flow.name, null);
});

test('other protocols are foreign', () => {
  for (const opening of ['SSH-2.0-x\r\n', 'OPTIONS rtsp://a.example RTSP/1.0\r\n', '\x16\x03\x01']) {
    const flow = tcp('http');
    assert.deepEqual([flow.send(CLIENT, opening), flow.name], [Progress.Foreign, null]);
  }
});
