// Compiles the programs in C that flowsift is compared with, and reads what they print.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/base/errors.js';
import { formatCount } from '../../src/base/format/table.js';
import { packagePath } from '../../src/base/paths.js';
import { temporaryFolder } from '../../test/support/temporary.js';

export interface ProtocolTotal {
  name: string;
  packets: number;
  flows: number;
}

const PEERS = {
  libpcap: { sources: ['libpcap.c'], libraries: ['-lpcap'], needs: 'libpcap-dev' },
  ndpi: { sources: ['ndpi.c', 'flow-table.c'], libraries: ['-lpcap', '-lndpi'], needs: 'libndpi-dev 4.2' },
};
const PROTOCOLS_SHOWN = 8;

export type Peer = keyof typeof PEERS;

const folder = temporaryFolder('peers');

/** The path of the program, which is compiled at the first call. */
export function peerProgram(peer: Peer): string {
  const program = join(folder, peer);
  if (existsSync(program)) return program;
  const { sources, libraries, needs } = PEERS[peer];
  const args = ['-O2', '-flto', '-o', program, 'capture.c', ...sources, ...libraries];
  const options = { cwd: packagePath('bench/peers'), encoding: 'utf8' } as const;
  const { status, stderr, error } = spawnSync(process.env.CC || 'cc', args, options);
  if (status === 0) return program;
  throw new UserError(`cannot compile the ${peer} peer; install gcc and ${needs}\n${error?.message ?? stderr}`);
}

/** Most flows first. */
export function protocolsIn(output: string): ProtocolTotal[] {
  return [...output.matchAll(/^protocol (.+) (\d+) (\d+)$/gm)]
    .map(([, name, packets, flows]) => ({ name, packets: Number(packets), flows: Number(flows) }))
    .sort((a, b) => b.flows - a.flows);
}

/** A sentence that shows that the library did classify. It is empty for the output of any other program. */
export function describeProtocols(output: string): string {
  const protocols = protocolsIn(output);
  if (protocols.length === 0) return '';
  const all = protocols.reduce((sum, { flows }) => sum + flows, 0);
  const first = protocols
    .slice(0, PROTOCOLS_SHOWN)
    .map(({ name, flows, packets }) => `${name} ${formatCount(flows)} (${formatCount(packets)} packets)`);
  return `nDPI's library put ${formatCount(all)} flows under ${protocols.length} labels, led by ${first.join(', ')}.`;
}
