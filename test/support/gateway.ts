// A router between a client and a server, in namespaces that have no other link.
//
//   client 10.1.0.2 ──lan── 10.1.0.1 router 100.64.0.1 ──wan── 100.64.0.2 server
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { CLI, RunningDaemon } from './cli.js';
import { Namespace, skip as noNamespaces, waitFor } from './netns.js';
import { removeFolder, temporaryFolder } from './temporary.js';

export const MIB = 1 << 20;
export const VIDEO = 'rr1.googlevideo.com';
export const MEETING = 'zoom.us';
export const OTHER = 'wikipedia.org';

const BODY = randomBytes(16 * MIB);
const PEER = packagePath('test/support/gateway-peer.mjs');
const SERVER = '100.64.0.2';
const SERVER_6 = '[2001:db8:2::2]';

export const example = (name: string) => packagePath(`config/inline/${name}`);

export function needs(...tools: string[]) {
  const missing = tools.find((tool) => spawnSync(tool, ['--version']).error);
  return missing !== undefined && process.env.CI !== 'true' && `this test needs ${missing}`;
}

export const skip = noNamespaces || needs('iptables', 'curl', 'openssl');

export interface Download {
  bytes?: number;
  /** The server's pause after each 64 KiB. */
  pauseMs?: number;
  ipv6?: boolean;
}

export class Gateway {
  readonly client = new Namespace();
  readonly router = new Namespace();
  readonly server = new Namespace();
  private readonly folder = temporaryFolder('gateway');
  private serial = 0;

  /** A gateway with these example files loaded, which is closed after the test. */
  static async for(context: TestContext, ...examples: string[]) {
    const gateway = new Gateway();
    context.after(() => gateway.close());
    await gateway.open(examples);
    return gateway;
  }

  async open(examples: string[]) {
    await this.link(this.client, 'lan', '10.1.0.', '2001:db8:1::');
    await this.link(this.server, 'wan', '100.64.0.', '2001:db8:2::');
    await this.router.run('sh', ['-c', 'cd /proc/sys/net; echo 1 | tee ipv4/ip_forward ipv6/conf/all/forwarding']);
    for (const name of examples) await this.load(name);
    await this.serve();
  }

  start(args: string[] = [], settings = example('flowsift.yaml'), cli = CLI) {
    return RunningDaemon.start(['--config', settings, ...args], this.router, cli);
  }

  async mangle(rule: string, command = 'iptables') {
    return (await this.router.run(command, ['-t', 'mangle', ...rule.split(' ')])).stdout;
  }

  /** Counts what the router forwards to `link` from now on that fits an iptables match. */
  async count(match: string, { link = 'lan', command = 'iptables' } = {}) {
    const name = `count-${this.serial++}-`;
    await this.mangle(`-A POSTROUTING -o ${link} ${match} -m comment --comment ${name}`, command);
    return async () => {
      const rules = (await this.mangle('-L POSTROUTING -nvx', command)).split('\n');
      const [packets, bytes] = (rules.find((rule) => rule.includes(name)) as string).trim().split(/ +/).map(Number);
      return { packets, bytes };
    };
  }

  /** The share of the TCP bytes sent to the client during `traffic` that carry `mark`, as VALUE/MASK. */
  async share(mark: string, traffic: () => Promise<unknown>, command = 'iptables') {
    const all = await this.count('-p tcp', { command });
    const marked = await this.count(`-p tcp -m mark --mark ${mark}`, { command });
    await traffic();
    return (await marked()).bytes / (await all()).bytes;
  }

  /** The kernel's view of the first queue: packets in it now, and packets ever put in it. */
  async queue() {
    const { stdout } = await this.router.run('cat', ['/proc/net/netfilter/nfnetlink_queue']);
    const [, , waiting, , , , , total] = stdout.trim().split(/\s+/).map(Number);
    return { waiting, total };
  }

  /** Downloads from the test server under the name in `origin`, checks every byte, and answers bit/s. */
  async download(origin: string, options: Download = {}) {
    const { bytes = 4 * MIB } = options;
    const path = join(this.folder, `download-${this.serial++}`);
    const rate = await this.fetch(origin, path, { ...options, bytes });
    assert.ok(readFileSync(path).equals(BODY.subarray(0, bytes)), `the download from ${origin} is not whole`);
    return rate;
  }

  /** Answers bit/s. */
  async fetch(origin: string, path: string, { bytes, pauseMs = 0, ipv6 }: Download) {
    const { stdout } = await this.client.run('curl', [
      ...['--disable', '--silent', '--show-error', '--fail', '--max-time', '60', '--noproxy', '*'],
      ...['--connect-to', `::${ipv6 ? SERVER_6 : SERVER}:`, '--cacert', join(this.folder, 'cert.pem')],
      ...['--output', path, '--write-out', '%{speed_download}', `${origin}/${bytes}/${pauseMs}`],
    ]);
    return Number(stdout) * 8;
  }

  /** Answers the datagrams' numbers as they came back, and each burst's round trip. */
  async echo(rounds: number, burst: number, restMs = 0): Promise<{ numbers: number[]; micros: number[] }> {
    const { stdout } = await this.client.run(process.execPath, [
      PEER,
      'echo',
      SERVER,
      `${rounds}`,
      `${burst}`,
      `${restMs}`,
    ]);
    return JSON.parse(stdout);
  }

  async flood(count: number) {
    await this.client.run(process.execPath, [PEER, 'flood', SERVER, `${count}`]);
  }

  /** Sends each burst as a new flow, and answers the source ports with which its datagrams reached the server. */
  async bursts(bursts: Uint8Array[][], address: string): Promise<number[][]> {
    const path = join(this.folder, `bursts-${this.serial++}`);
    writeFileSync(path, JSON.stringify(bursts.map((burst) => burst.map((data) => Buffer.from(data).toString('hex')))));
    return JSON.parse((await this.client.run(process.execPath, [PEER, 'bursts', address, path])).stdout);
  }

  async close() {
    for (const namespace of [this.client, this.router, this.server]) await namespace.close();
    removeFolder(this.folder);
  }

  private async load(name: string) {
    if (name.endsWith('.nft')) await this.router.run('nft', ['-f', example(name)]);
    else for (const family of ['ip', 'ip6']) await this.router.run(`${family}tables-restore`, ['-n', example(name)]);
  }

  private async link(host: Namespace, link: string, prefix: string, prefix6: string) {
    this.router.ip(`link add ${link} type veth peer name ${link} netns ${host.name}`);
    for (const [index, end] of [this.router, host].entries()) {
      const steps = [
        `cd /proc/sys/net/ipv6/conf/${link}; echo 0 | tee accept_dad disable_ipv6`,
        `ip address add ${prefix}${index + 1}/24 dev ${link}`,
        `ip address add ${prefix6}${index + 1}/64 dev ${link} nodad`,
        `ip link set ${link} up`,
      ];
      await end.run('sh', ['-ec', steps.join('\n')]);
    }
    for (const network of [prefix, prefix6]) host.ip(`route add default via ${network}1`);
    for (const end of [this.router, host]) await waitFor(link, () => end.ip(`link show ${link}`).includes('state UP'));
  }

  private async serve() {
    const names = [VIDEO, MEETING, OTHER].map((name) => `DNS:${name}`).join();
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test';
    const args = `${request} -addext subjectAltName=${names} -keyout key.pem -out cert.pem`.split(' ');
    execFileSync('openssl', args, { cwd: this.folder, stdio: 'pipe' });
    writeFileSync(join(this.folder, 'body'), BODY);
    const { stdout } = this.server.spawn(process.execPath, [PEER, 'serve', this.folder]);
    await waitFor('the server to listen', () => stdout?.read());
  }
}
