import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'yaml';
import { DAEMON_METRICS } from '../../src/serve/metrics/definitions.js';
import { needsPrometheus, panels, promtool, read, rules } from './files.js';

for (const command of [
  'check config prometheus.yml',
  'check rules --lint-fatal rules.yml',
  'test rules rules.test.yml',
]) {
  test(`promtool ${command}`, { skip: needsPrometheus }, () => {
    const { status, output } = promtool(command.split(' '));
    assert.equal(status, 0, output);
  });
}

test('every rule has a test in which it gives something', () => {
  const tested = parse(read('config/prometheus/rules.test.yml'))
    .tests.flatMap((group) => group.alert_rule_test ?? group.promql_expr_test)
    .filter((check) => (check.exp_alerts ?? check.exp_samples).length > 0)
    .map((check) => check.alertname ?? check.expr);
  assert.deepEqual(
    tested,
    rules.map((rule) => rule.alert ?? rule.record),
  );
});

test('every alert says what to do, and the manual says the same', () => {
  const manual = read('docs/how-to/monitor.md').split('\n');
  for (const { alert, annotations } of rules.filter((rule) => rule.alert)) {
    assert.ok(manual.find((line) => line.startsWith(`| \`${alert}\``))?.endsWith(`| ${annotations.action} |`), alert);
  }
});

test("panels and rules name only the daemon's metrics, and panels follow the selector", () => {
  const exported = new Set(DAEMON_METRICS.map(({ name }) => `flowsift_${name}`));
  const queries = panels.flatMap((panel) => panel.targets.map((target) => target.expr));
  for (const query of [...queries, ...rules.map((rule) => rule.expr)]) {
    for (const name of query.match(/(?<!:)flowsift_\w+/g) ?? [])
      assert.ok(exported.has(name.replace(/_bucket$/, '')), name);
  }
  for (const query of queries) assert.doesNotMatch(query, /:flowsift_|flowsift_\w+\b(?!\{instance=~"\$sensor")/);
});
