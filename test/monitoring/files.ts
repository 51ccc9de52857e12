import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { packagePath } from '../../src/base/paths.js';

export const read = (path: string) => readFileSync(packagePath(path), 'utf8');

export const dashboard = JSON.parse(read('config/grafana/dashboards/flowsift.json'));
export const panels = dashboard.panels.filter((panel) => panel.type !== 'row');
export const rules = parse(read('config/prometheus/rules.yml')).groups.flatMap((group) => group.rules);

/** For a test's options. In CI the tests run regardless, and fail. */
export const needsPrometheus =
  process.env.CI !== 'true' && spawnSync('promtool', ['--version']).error ? 'Prometheus is not installed' : false;

/** Answers the exit code and all that was printed. */
export function promtool(args: string[], input?: string) {
  const options = { cwd: packagePath('config/prometheus'), encoding: 'utf8', input } as const;
  const { status, stdout, stderr } = spawnSync('promtool', args, options);
  return { status, output: stdout + stderr };
}
