import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { scratch } from '../support/cli.js';
import { skip as noNamespaces, waitFor } from '../support/netns.js';
import { install, needs, signatureWithExample } from './support.js';

function ownControlGroup() {
  const mount = /^\S+ (\S+) cgroup2 rw/m.exec(readFileSync('/proc/mounts', 'utf8'))?.[1];
  return mount && mount + /^0::(.*)/m.exec(readFileSync('/proc/self/cgroup', 'utf8'))?.[1];
}

function removeControlGroup(path: string) {
  for (const entry of readdirSync(path, { withFileTypes: true }))
    if (entry.isDirectory()) removeControlGroup(`${path}/${entry.name}`);
  rmdirSync(path);
}

/** Boots systemd with the installed service, and answers the process id that it has outside its namespaces. */
async function boot(t) {
  const root = scratch('root');
  assert.equal(install(root, 'mirror0').status, 0);
  const group = `${ownControlGroup()}/flowsift-test-${process.pid}`;
  mkdirSync(group);
  const enter = `echo $$ > ${group}/cgroup.procs && exec unshare -mnpuiC --kill-child --mount-proc sh "$@"`;
  const script = packagePath('test/deploy/boot-systemd.sh');
  const child = spawn('sh', ['-c', enter, 'sh', script, root, process.execPath], { stdio: ['ignore', 'ignore', 2] });
  const exited = once(child, 'exit');
  t.after(async () => {
    child.kill('SIGKILL');
    await exited;
    await waitFor('its end', () => readFileSync(`${group}/cgroup.events`, 'utf8').includes('populated 0'));
    removeControlGroup(group);
  });
  const children = `/proc/${child.pid}/task/${child.pid}/children`;
  const pid = await waitFor('process 1', () => readFileSync(children, 'utf8').trim());
  await waitFor('systemd', () => readFileSync(`/proc/${pid}/comm`, 'utf8') === 'systemd\n');
  await waitFor('its socket', () => existsSync(`/proc/${pid}/root/run/systemd/private`));
  return pid;
}

const skip = noNamespaces || needs('systemctl', 'nsenter') || (!ownControlGroup() && 'needs a writable cgroup2');

test('under systemd', { skip }, async (t) => {
  const pid = await boot(t);
  const inside = (command: string) =>
    spawnSync('nsenter', ['-t', pid, '-a', ...command.split(' ')], { encoding: 'utf8' });
  const property = (name: string) => inside(`systemctl show --value -p ${name} flowsift`).stdout.trim();
  const log = () => inside('cat /run/log.txt').stdout;
  const write = (path: string, text: string) => writeFileSync(`/proc/${pid}/root/etc/flowsift/${path}`, text);

  await t.test('a boot brings the link up, and the daemon has CAP_NET_RAW alone', async () => {
    await waitFor('the service', () => property('ActiveState') === 'active').catch(() => {
      const { stdout, stderr } = inside('systemctl status flowsift');
      assert.fail(stdout + stderr + log());
    });
    assert.equal(property('StatusText'), 'capturing on mirror0', log());
    assert.match(inside(`cat /proc/${property('MainPID')}/status`).stdout, /Uid:\t[1-9].*CapPrm:\t0+2000\n/s);
  });

  await t.test('a reload fails only when the old set stays', () => {
    write('signatures/lab.yaml', signatureWithExample('LABX2'));
    assert.notEqual(inside('systemctl reload flowsift').status, 0);
    assert.match(log(), /not reloaded.*lab\.yaml:\d+: an example of lab matches no rule/);
    assert.doesNotMatch(log(), /"event":"reload"/);
    write('signatures/lab.yaml', signatureWithExample('LABX1'));
    assert.equal(inside('systemctl reload flowsift').status, 0, log());
    assert.match(log(), /"event":"reload","changed":true/);
    assert.deepEqual([property('ActiveState'), property('NRestarts')], ['active', '0']);
  });

  await t.test('an interface that appears late is brought up too', async () => {
    inside('systemctl stop flowsift');
    inside('ip link delete mirror0');
    inside('systemctl start --no-block flowsift');
    await waitFor('link-up', () => property('SubState') === 'start-pre');
    inside('ip link add mirror0 type veth peer name switch0');
    inside('ip link set switch0 up');
    await waitFor('the service', () => property('ActiveState') === 'active');
    assert.match(inside('ip link show mirror0').stdout, /state UP/);
  });
});
