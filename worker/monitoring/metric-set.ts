import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

/** Of a metric with one label, the series of the listed values start at 0, or rate() would miss their first rise. */
type Labels = Record<string, readonly string[]>;

let processRegistry: Registry | undefined;

/** Node's own metrics can be started but never stopped, so all workers and servers of a process share them. */
function processMetrics(): Registry {
  if (processRegistry !== undefined) return processRegistry;
  processRegistry = new Registry();
  collectDefaultMetrics({ register: processRegistry });
  // Prometheus keeps the ending _total for counters, and these are gauges.
  for (const kind of ['handles', 'requests', 'resources'])
    processRegistry.removeSingleMetric(`nodejs_active_${kind}_total`);
  return processRegistry;
}

/** What a worker's and a server's metrics have in common: the prefix, the label `queue`, and the process's own. */
export abstract class MetricSet {
  protected readonly registry: Registry = Registry.merge([processMetrics()]);
  readonly contentType: string = this.registry.contentType;

  private readonly droppedLines = this.counter('log_lines_dropped_total', 'Log lines that could not be written.');

  constructor(queue: string) {
    this.registry.setDefaultLabels({ queue });
  }

  countDroppedLogLines(lines: number): void {
    this.droppedLines.inc(lines);
  }

  protected counter(name: string, help: string, labels: Labels = {}): Counter {
    const counter = new Counter(this.configure(name, help, labels));
    for (const series of seriesOf(labels)) counter.inc(series, 0);
    return counter;
  }

  protected gauge(name: string, help: string, labels: Labels = {}): Gauge {
    return new Gauge(this.configure(name, help, labels));
  }

  protected histogram(name: string, help: string, buckets: number[], labels: Labels = {}): Histogram {
    const histogram = new Histogram({ ...this.configure(name, help, labels), buckets });
    for (const series of seriesOf(labels)) histogram.zero(series);
    return histogram;
  }

  private configure(
    name: string,
    help: string,
    labels: Labels,
  ): { name: string; help: string; labelNames: string[]; registers: Registry[] } {
    return { name: `biconnect_${name}`, help, labelNames: Object.keys(labels), registers: [this.registry] };
  }
}

function seriesOf(labels: Labels): Record<string, string>[] {
  return Object.entries(labels).flatMap(([label, values]) => values.map((value) => ({ [label]: value })));
}
