import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { UsageError } from '../../src/base/errors.js';
import { guardFor } from '../../src/serve/api/access.js';
import { temporaryFolder } from '../support/temporary.js';

const TOKEN = 'a-token-for-these-tests';
const file = join(temporaryFolder('guard'), 'api.token');

function guardWith(content: string) {
  writeFileSync(file, content);
  return guardFor(file);
}

const from = (remoteAddress, headers) => ({ socket: { remoteAddress }, headers });
const local = guardFor(null);

function assertRefused(reply, status: number, reason: RegExp, what: string) {
  assert.equal(reply?.status, status, what);
  assert.match(JSON.parse(reply.body).error, reason, what);
}

test('without a token, only a loopback peer passes', () => {
  for (const peer of ['127.0.0.1', '127.255.0.9', '::1', '::ffff:127.0.0.1'])
    assert.equal(local(from(peer, { host: 'localhost' })), undefined, peer);
  for (const peer of ['192.0.2.1', '10.127.0.1', '128.0.0.1', '::ffff:192.0.2.1', '2001:db8::1', '::', undefined])
    assertRefused(local(from(peer, { host: 'localhost' })), 403, /only on loopback/, String(peer));
});

test('without a token, the Host must be localhost or a loopback address', () => {
  for (const host of ['localhost', 'LocalHost:10480', '127.0.0.1', '127.9.9.9:1', '[::1]', '[::1]:10480'])
    assert.equal(local(from('127.0.0.1', { host })), undefined, host);
  const others = ['sensor.example', 'localhost.example', 'a.localhost', '127.0.0.1.example', '127.example', '127.1'];
  const malformed = ['localhost:80:80', 'localhost:x', 'a.example:localhost', '[localhost]', '::1', '', undefined];
  for (const host of [...others, '192.0.2.1:10480', '[2001:db8::1]', ...malformed])
    assertRefused(local(from('127.0.0.1', { host })), 403, /as the Host/, String(host));
});

test("without a token, a proxy's header is refused, even when it is empty", () => {
  const sending = (name: string) => local(from('::1', { host: 'localhost', [name]: '' }));
  for (const name of ['forwarded', 'via', 'x-real-ip', 'x-forwarded-for', 'x-forwarded-host', 'x-forwarded-proto'])
    assertRefused(sending(name), 403, /through a proxy/, name);
  for (const name of ['accept', 'authorization', 'x-trivia', 'viable']) assert.equal(sending(name), undefined, name);
});

test('a token lets anyone in, and nothing else does', () => {
  const guard = guardWith(`${TOKEN}\n`);
  for (const authorization of [`Bearer ${TOKEN}`, `bearer  ${TOKEN}`])
    assert.equal(guard(from('192.0.2.1', { authorization, host: 'sensor.example', via: '1.1 proxy' })), undefined);
  const near = ['', TOKEN.slice(1), TOKEN.slice(0, -1), `${TOKEN}x`, TOKEN.toUpperCase(), `${TOKEN} ${TOKEN}`];
  const forms = [undefined, '', TOKEN, `Bearer${TOKEN}`, `Basic ${TOKEN}`, `Not Bearer ${TOKEN}`];
  for (const authorization of [...forms, ...near.map((token) => `Bearer ${token}`)]) {
    const reply = guard(from('127.0.0.1', { authorization, host: 'localhost' }));
    assertRefused(reply, 401, /missing or wrong/, String(authorization));
    assert.equal(reply.headers['www-authenticate'], 'Bearer');
    assert.ok(!reply.body.includes(TOKEN));
  }
});

test('a token has 16 to 1,024 ASCII characters and no spaces, and is read once', () => {
  for (const token of ['!'.repeat(16), '~'.repeat(1024)]) {
    const guard = guardWith(token);
    writeFileSync(file, TOKEN);
    assert.equal(guard(from('::1', { authorization: `Bearer ${token}` })), undefined);
    assert.equal(guard(from('::1', { authorization: `Bearer ${TOKEN}` }))?.status, 401);
  }
  for (const token of ['', 'a'.repeat(15), 'a'.repeat(1025), `${TOKEN} ${TOKEN}`, `${TOKEN}\n${TOKEN}`, `${TOKEN}é`])
    assert.throws(() => guardWith(token), UsageError, token);
  assert.throws(() => guardFor(`${file}.missing`), /api\.token\.missing/);
});
