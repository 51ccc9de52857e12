import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { packagePath } from '../../src/base/paths.js';
import { waitFor } from '../support/netns.js';

/** Node.js cannot listen for Unix datagrams. */
const LISTENER = `
import os, socket, sys
address = sys.argv[1]
listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
os.umask(0)
listener.bind('\\0' + address[1:] if address[0] == '@' else address)
listener.settimeout(60)
print('listening', flush=True)
while True: print(listener.recv(4096).decode(), flush=True)`;

/** For a test's options. In CI the test runs regardless, and fails. */
export function needs(...commands: string[]) {
  const missing = commands.find((command) => spawnSync(command, ['--version']).error);
  return process.env.CI !== 'true' && missing !== undefined && `needs ${missing}`;
}

/** Stands in for systemd, and answers the growing list of lines that it is sent. */
export async function listenForNotices(t, address: string) {
  const child = spawn('python3', ['-c', LISTENER, address], { stdio: ['ignore', 'pipe', 'inherit'] });
  t.after(() => child.kill());
  const lines: string[] = [];
  createInterface({ input: child.stdout }).on('line', (line) => lines.push(line));
  await waitFor('the listener', () => lines.shift());
  return lines;
}

export function changesIn(notices: string[]) {
  return notices.filter((line) => /^(READY|RELOADING|STOPPING)=1$/.test(line)).map((line) => line.split('=')[0]);
}

export function unitSetting(key: string) {
  const lines = readFileSync(packagePath('systemd/flowsift.service'), 'utf8').split('\n');
  return lines.filter((line) => line.startsWith(`${key}=`)).flatMap((line) => line.slice(key.length + 1).split(' '));
}

export function install(root: string, ...interfaces: string[]) {
  const env = { ...process.env, DESTDIR: root };
  return spawnSync('sh', [packagePath('scripts/install.sh'), ...interfaces], { env, encoding: 'utf8' });
}

/** Its example passes when `opening` is LABX1. */
export function signatureWithExample(opening: string) {
  return `- protocol: lab
  category: iot
  rules: [{ transport: udp, match: [{ text: LABX1 }] }]
  examples: [{ transport: udp, messages: [{ client: ${opening} go }] }]
`;
}
