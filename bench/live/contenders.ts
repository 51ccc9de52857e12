import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { UserError } from '../../src/base/errors.js';
import { packagePath } from '../../src/base/paths.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { metricIn } from '../../test/support/cli.js';
import { type Testbed, waitFor } from '../../test/support/netns.js';
import type { Build, Builds } from '../builds.js';
import { type Peer, peerProgram } from '../peers/build.js';

export interface Listener {
  pid: number;
  /** Packets since it started. */
  seen(): Promise<number>;
  /** Answers all that it printed. */
  stop(): Promise<string>;
}

export interface Contender {
  name: string;
  start(testbed: Testbed): Promise<Listener>;
}

export const NAMES = ['one', 'two', 'cap', 'ndpi', 'libpcap'] as const;
export type Name = (typeof NAMES)[number];
export type Contenders = Record<Name, Contender> & { other?: Contender };

/** On the loopback of the testbed's own namespace. */
const LISTEN = '127.0.0.1:10480';

/** A process in the receiver's namespace. */
class Program {
  private output = '';
  private readonly child: ChildProcess;
  private readonly closed: Promise<unknown>;

  constructor(
    { receiver }: Testbed,
    private readonly command: string[],
  ) {
    this.child = receiver.spawn(command[0], command.slice(1));
    this.closed = once(this.child, 'close');
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.on('data', (text) => {
        this.output += text;
      });
    }
  }

  get pid(): number {
    return this.child.pid as number;
  }

  /** Waits for a match in what it prints from now on. */
  prints(pattern: RegExp): Promise<RegExpExecArray> {
    const from = this.output.length;
    return waitFor(`${this.command.join(' ')} to print ${pattern}`, () => {
      if (this.child.exitCode !== null) throw new UserError(`"${this.command.join(' ')}" failed: ${this.output}`);
      return pattern.exec(this.output.slice(from));
    });
  }

  stop = async (): Promise<string> => {
    this.child.kill('SIGTERM');
    await this.closed;
    return this.output;
  };
}

export function flowsift({ name, command }: Build, variant: string, ...flags: string[]): Contender {
  async function start(testbed: Testbed): Promise<Listener> {
    const daemon = new Program(testbed, [...command, 'run', '-i', testbed.links[0], '--listen', LISTEN, ...flags]);
    await daemon.prints(/"event":"ready"/);
    async function seen(): Promise<number> {
      return metricIn((await testbed.receiver.get(`http://${LISTEN}/metrics`)).body, 'flowsift_packets_total');
    }
    return { pid: daemon.pid, seen, stop: daemon.stop };
  }
  return { name: `${name} (${variant})`, start };
}

/** How long flowsift lets the kernel fill a block of its buffer. It is no setting, so the source is asked. */
function blockTimeoutMs(): string {
  const source = packagePath('native/ring.c');
  const match = /\bBLOCK_TIMEOUT_MS = (\d+)/.exec(readFileSync(source, 'utf8'));
  if (!match) throw new Error(`${source} has no BLOCK_TIMEOUT_MS to give the peers`);
  return match[1];
}

function peer(name: string, which: Peer): Contender {
  async function start(testbed: Testbed): Promise<Listener> {
    const bufferBytes = String((await loadSettings()).capture.buffer_size);
    const program = new Program(testbed, [peerProgram(which), testbed.links[0], bufferBytes, blockTimeoutMs()]);
    await program.prints(/^ready\n/m);
    async function seen(): Promise<number> {
      process.kill(program.pid, 'SIGUSR1');
      return Number((await program.prints(/^seen (\d+)\n/m))[1]);
    }
    return { pid: program.pid, seen, stop: program.stop };
  }
  return { name, start };
}

export function contendersOf({ own, other }: Builds): Contenders {
  // Left to choose, a checkout whose binding is not built would be measured on `cap`.
  const native = '--set=capture.backend=native';
  return {
    one: flowsift(own, '1 worker', '--workers=1', native),
    two: flowsift(own, '2 workers', '--workers=2', native),
    cap: flowsift(own, '1 worker, cap', '--workers=1', '--set=capture.backend=cap'),
    other: other && flowsift(other, '1 worker', '--workers=1', native),
    ndpi: peer("nDPI's library", 'ndpi'),
    libpcap: peer('bare libpcap', 'libpcap'),
  };
}
