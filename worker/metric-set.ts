import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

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

  private readonly droppedLines = this.counter('log_lines_dropped_total', 'Log lines that could not be written.', []);

  constructor(queue: string) {
    this.registry.setDefaultLabels({ queue });
  }

  countDroppedLogLines(lines: number): void {
    this.droppedLines.inc(lines);
  }

  protected counter(name: string, help: string, labelNames: string[]): Counter {
    return new Counter({ name: `biconnect_${name}`, help, labelNames, registers: [this.registry] });
  }

  protected gauge(name: string, help: string, labelNames: string[]): Gauge {
    return new Gauge({ name: `biconnect_${name}`, help, labelNames, registers: [this.registry] });
  }

  protected histogram(name: string, help: string, buckets: number[], labelNames: string[]): Histogram {
    return new Histogram({ name: `biconnect_${name}`, help, buckets, labelNames, registers: [this.registry] });
  }
}
