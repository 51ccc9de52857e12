import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { render } from '../../src/cli/commands/top-view.js';
import { ApiClient } from '../../src/serve/api/client.js';
import { CLI, flowsift, RunningDaemon, scratch } from '../support/cli.js';
import { waitFor } from '../support/netns.js';

const DEMO = ['--demo', '--workers', '1', '--set', 'elephants.min_packets=20'];

test('top prints one plain snapshot off a terminal, and one line when it cannot', async (t) => {
  const token = scratch('top.token', 'a-token-for-these-tests');
  const daemon = await RunningDaemon.start([...DEMO, '--set', `api.token_file=${token}`]);
  t.after(() => daemon.stop());
  await daemon.event('elephant');
  const { status, stdout } = flowsift(['top', '--url', daemon.url, '--token-file', token, '--interval', '0.5']);
  assert.equal(status, 0);
  for (const part of [/^Link +[\d.]+ [kMG]b\/s/m, /^SERVICE.*\n.*% #+$/m, /^ELEPHANT \([1-9]/m])
    assert.match(stdout, part);
  assert.ok(!stdout.includes('\x1b'));
  assert.match(flowsift(['top', '--url', daemon.url]).stderr, /^flowsift: .* wants a token.*--token-file\n$/);
  for (const flags of [
    ['--interval', '0'],
    ['--listen', '127.0.0.1:0'],
    ['--url', 'sensor:1'],
  ])
    assert.equal(flowsift(['top', '--url', daemon.url, ...flags]).status, 2, flags[0]);
  await daemon.stop();
  const absent = flowsift(['top', '--url', daemon.url]);
  assert.deepEqual([absent.status, absent.stdout], [1, '']);
  assert.match(absent.stderr, /^flowsift: no daemon answers at .*\n$/);
});

test('the view fits any screen, and no text steers the terminal', async (t) => {
  const daemon = await RunningDaemon.start(DEMO);
  t.after(() => daemon.stop());
  await daemon.event('elephant');
  const sample = await new ApiClient(daemon.url, null).sample();
  const spoil = (_key: string, value: unknown) => (typeof value === 'string' ? `\x1b[2J\x9b\n\u202e${value}` : value);
  const now = JSON.parse(JSON.stringify(sample), spoil);
  for (const columns of [1, 40, 80, 200]) {
    for (const rows of [1, 8, 24, 70]) {
      const lines = render({ url: daemon.url, now }, { columns, rows, bar: '#' }, true);
      assert.equal(lines.length, rows);
      for (const { text } of lines) assert.ok(text.length <= columns && /^[ -~]*$/.test(text), text);
    }
  }
});

const skip = process.platform !== 'linux' || spawnSync('script', ['-V']).error ? "needs util-linux's script" : false;

test('on a terminal, top outlives a restart, and q gives the screen back', { skip }, async (t) => {
  let daemon = await RunningDaemon.start(DEMO);
  t.after(() => daemon.stop());
  const command = `'${process.execPath}' '${CLI}' top --url ${daemon.url} --interval 0.2`;
  const terminal = spawn('script', ['-qec', command, '/dev/null'], { env: { ...process.env, TERM: 'xterm' } });
  t.after(() => terminal.kill());
  let output = '';
  terminal.stdout.on('data', (data) => {
    output += data;
  });
  const shows = (pattern: RegExp) => {
    output = '';
    return waitFor(String(pattern), () => pattern.test(output));
  };
  await shows(/Link +\d/);
  await daemon.stop();
  await shows(/Retrying: no daemon answers/);
  daemon = await RunningDaemon.start([...DEMO, '--listen', new URL(daemon.url).host]);
  await shows(/Faults {2}none/);
  terminal.stdin.write('q');
  assert.deepEqual(await once(terminal, 'close'), [0, null]);
  assert.ok(output.endsWith('\x1b[?25h\x1b[?1049l'));
});
