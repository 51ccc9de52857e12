import { writeFileSync } from 'node:fs';
import { type Chart, lineChart } from '../../src/base/format/plot.js';

export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function savePlot(name: string, chart: Chart): void {
  writeFileSync(new URL(`../../docs/design/plots/${name}.svg`, import.meta.url), lineChart(chart));
}
