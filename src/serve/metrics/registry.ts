import { collectDefaultMetrics, type Metric, Registry } from 'prom-client';

export type Labels = Record<string, string>;
/** A histogram's samples have a suffix: `_bucket`, `_sum` or `_count`. */
export type Sample = [labels: Labels, value: number, suffix?: string];

/** One metric family. Unless it is a histogram, a name that ends in `_total` is a counter, and any other a gauge. */
export interface MetricDefinition<State> {
  name: string;
  help: string;
  labels?: string[];
  isHistogram?: boolean;
  read(state: State): number | Sample[];
}

/** A family as prom-client's registry takes it. */
interface Family {
  name: string;
  help: string;
  type: 'counter' | 'gauge' | 'histogram';
  values: { metricName: string; labels: Labels; value: number }[];
}

const PREFIX = 'flowsift_';

/** Serves metrics whose values are kept elsewhere, and read afresh at each scrape. */
export class Metrics<State> {
  private readonly registry = new Registry();
  private readonly families: [MetricDefinition<State>, Family][];
  /** For each series, the last time at which it was known not to exist. */
  private births = new Map<string, number>();
  private lastScrape = 0;

  constructor(definitions: readonly MetricDefinition<State>[]) {
    collectDefaultMetrics({ register: this.registry });
    // The process's own figures stay. Node's describe only the main thread, and some break Prometheus's naming rules.
    for (const { name } of this.registry.getMetricsAsArray())
      if (!name.startsWith('process_')) this.registry.removeSingleMetric(name);
    this.families = definitions.map((definition) => {
      const { name, help, isHistogram } = definition;
      const type = isHistogram ? 'histogram' : name.endsWith('_total') ? 'counter' : 'gauge';
      const family: Family = { name: PREFIX + name, help, type, values: [] };
      this.registry.registerMetric({ name: family.name, get: async () => ({ ...family }) } as unknown as Metric);
      return [definition, family];
    });
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  /** A counter that did not exist before `shownBefore` is given as 0. See `scrapers.ts`. */
  scrape(state: State, now: number, shownBefore: number): Promise<string> {
    const births = new Map<string, number>();
    for (const [definition, family] of this.families) {
      const read = definition.read(state);
      const samples: Sample[] = typeof read === 'number' ? [[{}, read]] : read;
      family.values = samples.map(([labels, value, suffix = '']) => {
        const metricName = family.name + suffix;
        const series = [metricName, ...Object.values(labels)].join('\n');
        const birth = this.births.get(series) ?? this.lastScrape;
        births.set(series, birth);
        return { metricName, labels, value: family.type === 'gauge' || birth < shownBefore ? value : 0 };
      });
    }
    this.births = births;
    this.lastScrape = now;
    return this.registry.metrics();
  }
}
