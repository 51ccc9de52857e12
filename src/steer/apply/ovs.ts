import { type ExecFileException, execFile } from 'node:child_process';
import { UsageError } from '../../base/errors.js';
import type { Node } from '../topology.js';
import { formatChange, parseFlows } from './ovs-flows.js';
import { type Change, type Entry, type Switch, TIMEOUT_MS } from './switch.js';

const BRIDGE_NAME = /^\w[\w.-]*$/;
const CONNECTION = /^(unix:[^\p{Cc}]+|tcp:(\w[\w.-]*|\[[\da-fA-F:.]+\])(:\d{1,5})?)$/u;
const MAX_DUMP_BYTES = 256 << 20;

/** An Open vSwitch bridge, reached through `ovs-ofctl`. */
export class OvsSwitch implements Switch {
  readonly target: string;

  constructor(
    node: Node,
    private readonly timeoutMs: number = TIMEOUT_MS,
  ) {
    this.target = node.bridge ?? node.name;
    if (BRIDGE_NAME.test(this.target) || CONNECTION.test(node.bridge ?? '')) return;
    throw new UsageError(
      `${node.place}: ${JSON.stringify(this.target)} cannot name a bridge; set bridge to a name, unix:PATH or tcp:HOST:PORT`,
    );
  }

  async read(): Promise<Entry[]> {
    return parseFlows(await this.ofctl(['--no-stats', '--no-names', '--', 'dump-flows', this.target]));
  }

  /** A bundle takes effect whole or not at all. */
  async write(change: Change): Promise<void> {
    await this.ofctl(['--bundle', '--no-names', '--', 'add-flows', this.target, '-'], formatChange(change));
  }

  private ofctl(args: string[], input: string = ''): Promise<string> {
    const options = { timeout: this.timeoutMs, killSignal: 'SIGKILL', maxBuffer: MAX_DUMP_BYTES } as const;
    return new Promise((resolve, reject) => {
      const child = execFile('ovs-ofctl', ['-O', 'OpenFlow13', ...args], options, (error, stdout, stderr) =>
        error ? reject(new Error(this.explain(error, stderr))) : resolve(stdout),
      );
      // A child that stops reading has failed, and its exit says why.
      child.stdin?.on('error', () => {}).end(input);
    });
  }

  private explain(error: ExecFileException, stderr: string): string {
    if (error.code === 'ENOENT') return 'ovs-ofctl was not found; install Open vSwitch, or use --ryu';
    if (error.killed) return `no answer within ${this.timeoutMs / 1000} s; check that the switch is running`;
    return stderr.trim().split('\n').slice(0, 2).join('; ') || error.message;
  }
}
