import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src/base/paths.js';
import { type Namespace, waitFor } from './netns.js';

const EXAMPLE = packagePath('config/steer/cache');

/** Squid's shared memory, store, logs and pid file lie on mounts that only it sees, and vanish with it. */
const START = `set -e
for folder in /dev/shm /var/spool/squid /var/log/squid; do mount -t tmpfs -o mode=1777 tmpfs $folder; done
squid -N -f "$0" -z
exec squid -N -f "$0" -d 1`;

/** Makes a namespace a cache host, with the example files that the package ships. Squid ends with the namespace. */
export async function startSquid(host: Namespace, name: string, addresses: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'flowsift-squid-'));
  try {
    await host.run('nft', ['-f', join(EXAMPLE, 'redirect.nft')]);
    const squid = host.spawn('unshare', ['--mount', 'sh', '-c', START, configure(folder, name, addresses)]);
    let log = '';
    squid.stderr?.on('data', (text) => {
      log += text;
    });
    await waitFor(`Squid ${name} to listen`, () => {
      if (squid.exitCode !== null || squid.signalCode !== null) throw new Error(`Squid ${name} exited: ${log}`);
      return log.includes('Accepting NAT intercepted');
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Adds to the example what a host without DNS needs, and answers the file's path. */
function configure(folder: string, name: string, addresses: Record<string, string>) {
  const [hosts, config] = [join(folder, 'hosts'), join(folder, 'squid.conf')];
  const additions = [
    `visible_hostname ${name}`,
    // Squid caches an intercepted reply only if the Host name resolves to the address that the client used.
    `hosts_file ${hosts}`,
    'dns_nameservers 127.0.0.1',
    'pid_filename /var/log/squid/squid.pid',
  ];
  const entries = Object.entries(addresses).map(([hostname, address]) => `${address} ${hostname}\n`);
  writeFileSync(hosts, entries.join(''));
  writeFileSync(config, `${readFileSync(join(EXAMPLE, 'squid.conf'), 'utf8')}${additions.join('\n')}\n`);
  // Squid gives up root before it reads the hosts.
  chmodSync(folder, 0o755);
  chmodSync(hosts, 0o644);
  return config;
}
