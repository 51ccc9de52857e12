import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Namespace, skip as skipLive } from './netns.js';

const TIMEOUT_SECONDS = 30;

function obstacle() {
  const installed = process.env.PATH?.split(':').some((folder) => existsSync(join(folder, 'ovs-vswitchd')));
  if (!installed) return 'this test needs Open vSwitch';
  return existsSync('/dev/net/tun') ? false : "Open vSwitch's userspace datapath needs /dev/net/tun";
}

/** For a test's options: why Open vSwitch cannot run here. In CI the test runs regardless, and fails. */
export const skip: string | false = skipLive || (process.env.CI === 'true' ? false : obstacle());

/** A private Open vSwitch, on the userspace datapath so that it needs no kernel module. */
export class Ovs {
  readonly folder = mkdtempSync(join(tmpdir(), 'flowsift-ovs-'));
  /** A whole environment, in which the Open vSwitch tools reach this instance from any namespace. */
  readonly env: NodeJS.ProcessEnv = {
    ...process.env,
    OVS_RUNDIR: this.folder,
    OVS_DBDIR: this.folder,
    OVS_LOGDIR: this.folder,
    OVS_SYSCONFDIR: this.folder,
  };
  private readonly daemons;

  constructor(readonly namespace: Namespace) {
    const database = join(this.folder, 'conf.db');
    this.tool('ovsdb-tool', ['create', database]);
    const server = this.daemon('ovsdb-server', [database, `--remote=punix:${join(this.folder, 'db.sock')}`]);
    this.vsctl('--retry', '--no-wait', 'init');
    this.daemons = [this.daemon('ovs-vswitchd', ['--disable-system']), server];
  }

  /** Returns once the switch has carried out the change. */
  vsctl(...args: string[]) {
    return this.tool('ovs-vsctl', [`--timeout=${TIMEOUT_SECONDS}`, ...args]);
  }

  /** Speaks OpenFlow 1.3. */
  ofctl(...args: string[]) {
    return this.tool('ovs-ofctl', [`--timeout=${TIMEOUT_SECONDS}`, '-O', 'OpenFlow13', ...args]);
  }

  /** A learning switch: it starts with one rule, `priority=0 actions=NORMAL`. */
  addBridge(name: string, dpid?: string) {
    const identity = dpid ? [`other-config:datapath-id=${dpid.padStart(16, '0')}`] : [];
    this.vsctl('add-br', name, '--', 'set', 'bridge', name, 'datapath_type=netdev', ...identity);
  }

  /** Makes a link of the namespace the bridge's OpenFlow port `number`. */
  addPort(bridge: string, link: string, number: number) {
    this.vsctl('add-port', bridge, link, '--', 'set', 'interface', link, `ofport_request=${number}`);
  }

  /** Call it before closing the namespace. */
  async close() {
    const running = this.daemons.filter((daemon) => daemon.exitCode === null && daemon.signalCode === null);
    await Promise.all(running.map((daemon) => daemon.kill('SIGKILL') && once(daemon, 'exit')));
    rmSync(this.folder, { recursive: true, force: true });
  }

  private daemon(command: string, args: string[]) {
    return this.namespace.spawn(command, [...args, '--pidfile', '--log-file', '-vsyslog:off'], {
      env: this.env,
      stdio: 'ignore',
    });
  }

  private tool(command: string, args: string[]) {
    return execFileSync(command, args, { env: this.env, encoding: 'utf8', stdio: 'pipe' });
  }
}
