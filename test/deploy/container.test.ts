import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'yaml';
import { packagePath } from '../../src/base/paths.js';
import { unitSetting } from './support.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');
const { services, volumes } = parse(read('compose.yaml'), { merge: true });

test('everything that Compose mounts exists', () => {
  for (const mount of Object.keys(services).flatMap((name) => services[name].volumes)) {
    const [source] = mount.split(':');
    assert.ok(source in volumes || existsSync(packagePath(source)), mount);
  }
});

test('Compose listens on loopback, where the provisioned files look', () => {
  const prometheus = services.prometheus.command.at(-1).split('=')[1];
  const flowsift = services.flowsift.command.at(-1);
  for (const address of [prometheus, flowsift, services.grafana.environment.GF_SERVER_HTTP_ADDR]) {
    assert.equal(address.split(':')[0], '127.0.0.1');
  }
  assert.ok(read('config/prometheus/prometheus.yml').includes(flowsift));
  assert.ok(read('config/grafana/provisioning/datasources/flowsift.yaml').includes(`http://${prometheus}`));
});

test("the container has the unit's capabilities and no root", () => {
  const granted = services.flowsift.cap_add.map((name) => `CAP_${name}`);
  assert.deepEqual([services.flowsift.cap_drop, granted], [['ALL'], unitSetting('AmbientCapabilities')]);
  assert.ok(read('Dockerfile').includes(`setcap ${granted.join().toLowerCase()}=ep`));
  assert.match(read('Dockerfile'), /^USER [1-9]/m);
});
