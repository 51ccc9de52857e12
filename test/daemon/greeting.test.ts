import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { greeting } from '../../src/cli/commands/greeting.js';
import { TextLog } from '../../src/run/log/text.js';
import { CLI, metricIn } from '../support/cli.js';
import { waitFor } from '../support/netns.js';

const RUN = [CLI, 'run', '--demo', '--workers', '1', '--listen', '127.0.0.1:0'];
const skip = process.platform !== 'linux' || spawnSync('script', ['-V']).error ? "needs util-linux's script" : false;

function watch(t, child, stream) {
  t.after(() => child.kill());
  let text = '';
  stream.on('data', (data) => {
    text += String(data).replaceAll('\r', '');
  });
  return { child, text: () => text, shows: (pattern) => waitFor(String(pattern), () => pattern.exec(text)) };
}

function onTerminal(t, ...args) {
  const command = [process.execPath, ...RUN, ...args].map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['-qec', `exec ${command}`, '/dev/null']);
  return watch(t, child, child.stdout);
}

test('on a terminal, run greets, shows one of many elephants, and stops at Ctrl-C', { skip }, async (t) => {
  const terminal = onTerminal(t);
  const [, url] = await terminal.shows(/^ {2}Console {2}(http:\S+)\/\n[\s\S]*Ctrl-C/m);
  const elephants = async () => metricIn(await (await fetch(`${url}/metrics`)).text(), 'flowsift_elephants_total');
  await waitFor('elephants', async () => (await elephants()) >= 3);
  terminal.child.stdin.write('\x03');
  assert.deepEqual(await once(terminal.child, 'close'), [0, null]);
  assert.equal(terminal.text().match(/^\d\d:\d\d:\d\d info {2}elephant flow: /gm).length, 1);
  assert.match(terminal.text(), /info {2}stopped\n$/);
  assert.doesNotMatch(terminal.text(), /[{}]/);
});

test('log.format forces either form', { skip }, async (t) => {
  const terminal = onTerminal(t, '--set', 'log.format=json');
  const child = spawn(process.execPath, [...RUN, '--set', 'log.format=text']);
  await watch(t, child, child.stderr).shows(/^flowsift is classifying demo traffic\.$/m);
  await terminal.shows(/^\{.*"event":"ready".*\}$/m);
  terminal.child.stdin.write('\x03');
  await once(terminal.child, 'close');
  assert.doesNotMatch(terminal.text(), /Console/);
});

test('the greeting gives addresses that a browser opens, and no password', () => {
  const history = { path: '/var/flows', clickhouse: 'http://user:secret@db.example:8123/flows' };
  const greet = (url) => greeting({ activity: 'capturing on eth1', url, history });
  assert.match(greet('http://0.0.0.0:10480'), /Console {2}http:\/\/127\.0\.0\.1:10480\/ /);
  assert.match(greet('http://[::]:10480'), /Metrics {2}http:\/\/\[::1\]:10480\/metrics/);
  assert.match(greet('http://10.0.0.0:1'), /10\.0\.0\.0:1\/\n/);
  assert.match(greet('http://[::1]:1'), /History {2}\/var\/flows and http:\/\/db\.example:8123\/flows\n/);
});

test('a line stays one line of text, and elephants are summed up each minute', () => {
  const lines = [];
  const log = new TextLog({ write: (line) => lines.push(line) });
  const write = (second, entry) =>
    log.write(JSON.stringify({ time: new Date(2026, 0, 1, 9, 0, second), level: 'info', ...entry }));
  const flow = { client_ip: '2001:db8::1', client_port: 5, server_ip: '192.0.2.1', server_port: 443 };
  for (const second of [0, 1, 59, 60])
    write(second, { event: 'elephant', msg: 'elephant flow', service: '\x1b[2J', ...flow });
  write(61, { level: 'error', msg: 'a worker\ndied', err: { message: 'no memory' } });
  assert.deepEqual(lines, [
    '09:00:00 info  elephant flow: \\u{1b}[2J, [2001:db8::1]:5 to 192.0.2.1:443\n',
    '09:01:00 info  elephant flow: \\u{1b}[2J, [2001:db8::1]:5 to 192.0.2.1:443 (and 2 more since the last)\n',
    '09:01:01 error a worker; died: no memory\n',
  ]);
});
